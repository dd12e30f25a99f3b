#include "ui/pages/parts/levels.h"

#include "report/content/wording.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"

#include <QCoreApplication>
#include <QGridLayout>
#include <QPainter>

namespace kindred::ui {
namespace {

class LevelSwatch : public QWidget {
public:
    explicit LevelSwatch(Level level) : level_(level) { setFixedSize(30, 14); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(0, 2, 10, 10, levelColour(level_));
        levelIcon(level_).paint(&painter, {16, 0, 14, 14});
    }

private:
    Level level_;
};

} // namespace

QColor levelColour(Level level) {
    const Theme& colours = theme();
    return level == Level::Strong    ? colours.strong
           : level == Level::Flagged ? colours.flagged
                                     : colours.tint(colours.muted, 0.5F);
}

QIcon levelIcon(Level level) {
    switch (level) {
    case Level::Strong:
        return icon("strong", &Theme::strong);
    case Level::Flagged:
        return icon("flag", &Theme::flagged);
    case Level::Borderline:
        return icon("borderline", &Theme::muted);
    case Level::Usual:
        break;
    }
    return {};
}

Cell scoreCell(float score, Level level) {
    return {.text = scoreWords(score),
            .order = score,
            .icon = levelIcon(level),
            .tone = level >= Level::Flagged ? Cell::Tone::Plain : Cell::Tone::Quiet,
            .below = level == Level::Usual ? QString() : wordsFor(level),
            .description = scoreWords(score) + ", " + wordsFor(level) + ". " + meaningOf(level)};
}

QString flagCountWords(FlagCounts counts) {
    const QString students = countWords(counts.students, "student", "students");
    return counts.groups == 0 ? students
                              : QCoreApplication::translate("Levels", "%1, %2")
                                    .arg(students, countWords(counts.groups, "group", "groups"));
}

LevelLegend::LevelLegend() : grid_(new QGridLayout(this)) {
    setObjectName("legend");
    grid_->setContentsMargins(6, 4, 6, 2);
    grid_->setVerticalSpacing(1);
    grid_->setHorizontalSpacing(10);
    grid_->setColumnStretch(3, 1);
}

void LevelLegend::showLevels(const Analysis& analysis) {
    qDeleteAll(findChildren<QWidget*>(QString(), Qt::FindDirectChildrenOnly));
    int row = 0;
    for (const LegendEntry& entry : legendOf(analysis)) {
        auto* meaning = new ElidedLabel;
        meaning->setText(entry.meaning);
        setRole(meaning, "muted");
        grid_->addWidget(new LevelSwatch(entry.level), row, 0);
        grid_->addWidget(makeLabel(entry.name, Text::Strong), row, 1);
        grid_->addWidget(makeLabel(entry.scores), row, 2);
        grid_->addWidget(meaning, row++, 3);
    }
}

} // namespace kindred::ui
