#include "ui/pages/parts/levels.h"

#include "report/content/wording.h"
#include "ui/kit/widgets.h"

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
    return counts.groups == 0 ? students : tr("%1, %2").arg(students, countWords(counts.groups, "group", "groups"));
}

QWidget* makeLevelLegend(const Analysis& analysis) {
    auto* grid = new QGridLayout;
    grid->setContentsMargins(6, 4, 6, 2);
    grid->setVerticalSpacing(1);
    grid->setHorizontalSpacing(10);
    grid->setColumnStretch(3, 1);
    for (int row = 0; const LegendEntry& entry : legendOf(analysis)) {
        grid->addWidget(new LevelSwatch(entry.level), row, 0);
        grid->addWidget(makeLabel(entry.name, Text::Strong), row, 1);
        grid->addWidget(makeLabel(entry.scores), row, 2);
        grid->addWidget(makeLine(Text::Muted, entry.meaning), row++, 3);
    }
    return named(makeWidget(grid), "legend");
}

} // namespace kindred::ui
