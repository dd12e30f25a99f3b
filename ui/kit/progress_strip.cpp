#include "ui/kit/progress_strip.h"

#include "ui/kit/elided_label.h"
#include "ui/kit/jobs.h"
#include "ui/kit/widgets.h"

#include <QBoxLayout>
#include <QProgressBar>
#include <QPushButton>
#include <QTimer>

namespace kindred::ui {
namespace {

constexpr int barSteps = 1000;
constexpr std::chrono::milliseconds delayBeforeShowing(120);

QString stageWords(Stage stage) {
    switch (stage) {
    case Stage::Reading:
        return ProgressStrip::tr("Reading the files…");
    case Stage::Indexing:
        return ProgressStrip::tr("Going through the code…");
    case Stage::Ranking:
        return ProgressStrip::tr("Comparing every pair…");
    case Stage::Aligning:
        return ProgressStrip::tr("Lining up the matches…");
    case Stage::Searching:
        return ProgressStrip::tr("Searching…");
    case Stage::Writing:
        return ProgressStrip::tr("Writing…");
    }
    return {};
}

} // namespace

ProgressStrip::ProgressStrip(Job& job)
    : title_(new ElidedLabel(true)), stage_(makeLabel({}, Text::Muted)), bar_(new QProgressBar) {
    setRole(this, "footer");
    bar_->setTextVisible(false);
    bar_->setFixedWidth(220);
    bar_->setAccessibleName(tr("Progress"));
    QPushButton* cancel = makeButton(tr("Cancel"));
    cancel->setObjectName("cancel");
    cancel->setFocusPolicy(Qt::TabFocus); // A click hides it, and would leave the focus on some other button.
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(14, 6, 10, 6);
    row->setSpacing(12);
    row->addWidget(title_);
    row->addWidget(stage_, 1);
    row->addWidget(bar_);
    row->addWidget(cancel);
    hide();

    auto* delay = new QTimer(this);
    delay->setSingleShot(true);
    connect(delay, &QTimer::timeout, this, &QWidget::show);
    connect(&job, &Job::objectNameChanged, title_, &QLabel::setText);
    connect(cancel, &QPushButton::clicked, &job, &Job::cancel);
    connect(&job, &Job::runningChanged, this, [this, delay](bool running) {
        stage_->clear();
        bar_->setRange(0, 0);
        if (running) {
            delay->start(delayBeforeShowing);
        } else {
            delay->stop();
            hide();
        }
    });
    connect(&job, &Job::progressed, this, [this](Progress progress) {
        stage_->setText(stageWords(progress.stage));
        bar_->setRange(0, progress.total == 0 ? 0 : barSteps);
        bar_->setValue(static_cast<int>(progress.done * barSteps / std::max<std::size_t>(progress.total, 1)));
    });
}

} // namespace kindred::ui
