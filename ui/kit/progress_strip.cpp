#include "ui/kit/progress_strip.h"

#include "ui/kit/widgets.h"

#include <QProgressBar>
#include <QTimer>

namespace kindred::ui {
namespace {

constexpr int barSteps = 1000;
constexpr std::chrono::milliseconds delayBeforeShowing(120);

QString stageWords(Stage stage) {
    switch (stage) {
    case Stage::Reading:
        return tr("Reading the files…");
    case Stage::Indexing:
        return tr("Going through the code…");
    case Stage::Ranking:
        return tr("Comparing every pair…");
    case Stage::Aligning:
        return tr("Lining up the matches…");
    case Stage::Searching:
        return tr("Searching…");
    case Stage::Writing:
        return tr("Writing…");
    }
    return {};
}

} // namespace

QWidget* makeProgressStrip(Job& job) {
    QLabel* title = makeLine(Text::Strong);
    QLabel* stage = makeLabel({}, Text::Muted);
    auto* bar = named(new QProgressBar, "", tr("Progress"));
    bar->setTextVisible(false);
    bar->setFixedWidth(220);
    QPushButton* cancel = makeButton(tr("Cancel"), "cancel", [&job] { job.cancel(); });
    cancel->setFocusPolicy(Qt::TabFocus); // A click hides it, and would leave the focus on some other button.
    QFrame* strip = makeFrame(Frame::Footer, inRow({title, grow(stage), bar, cancel}, {14, 6, 10, 6}, 12));
    strip->hide();

    auto* delay = new QTimer(strip);
    delay->setSingleShot(true);
    QObject::connect(delay, &QTimer::timeout, strip, &QWidget::show);
    QObject::connect(&job, &Job::objectNameChanged, title, &QLabel::setText);
    QObject::connect(&job, &Job::runningChanged, strip, [=](bool running) {
        stage->clear();
        bar->setRange(0, 0);
        if (running) {
            delay->start(delayBeforeShowing);
        } else {
            delay->stop();
            strip->hide();
        }
    });
    QObject::connect(&job, &Job::progressed, strip, [=](Progress progress) {
        stage->setText(stageWords(progress.stage));
        bar->setRange(0, progress.total == 0 ? 0 : barSteps);
        bar->setValue(static_cast<int>(progress.done * barSteps / std::max<std::size_t>(progress.total, 1)));
    });
    return strip;
}

} // namespace kindred::ui
