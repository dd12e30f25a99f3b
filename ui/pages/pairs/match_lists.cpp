#include "ui/pages/pairs/match_lists.h"

#include "analysis/rank/one_task.h"
#include "ingest/cells.h"
#include "report/content/wording.h"
#include "ui/kit/row_table.h"
#include "ui/kit/widgets.h"
#include "ui/pages/parts/levels.h"

#include <QHeaderView>
#include <QScopedValueRollback>
#include <QStackedWidget>
#include <QTabBar>

#include <algorithm>

namespace kindred::ui {
namespace {

QString briefWords(const Spread& spread) {
    switch (spread.rarity()) {
    case Rarity::OnlyThePair:
        return MatchLists::tr("Nobody");
    case Rarity::OnlyTheGroup:
        return MatchLists::tr("Their group");
    case Rarity::Rare:
        return countWords(spread.others(), "other", "others");
    case Rarity::Common:
        break;
    }
    return MatchLists::tr("Common");
}

QString placeWords(const Comparison& comparison, MatchId id) {
    const Hand hand =
        comparison.side(Hand::Left).size() == 1 && comparison.side(Hand::Right).size() > 1 ? Hand::Right : Hand::Left;
    const SourceFile& file = comparison.fileOf(hand, id);
    const QString place = file.cells.empty() ? lineWords(comparison.linesOf(hand, id))
                                             : fromUtf8(cellWords(file, on(hand, comparison.detail(id)).bytes));
    return fromUtf8(file.path).section('/', -1) + ", " + place;
}

} // namespace

MatchLists::MatchLists()
    : tabs_(new QTabBar), pages_(new QStackedWidget),
      matches_(new RowTable(tr("Matches, the strongest first"),
                            {tr("Match"), tr("Where"), tr("Tokens"), tr("Who else")}, 1)),
      tasks_(new RowTable(tr("Tasks that both did"), {tr("Task"), tr("Score"), tr("Matched")})) {
    matches_->setObjectName("matches");
    tasks_->setObjectName("pairTasks");
    tabs_->setObjectName("pairLists");
    tabs_->setAccessibleName(tr("Lists of this pair"));
    tabs_->setExpanding(false);
    setRole(tabs_, "small");
    for (RowTable* table : {matches_, tasks_}) {
        table->makeCompact();
        table->setTextElideMode(Qt::ElideMiddle);
        pages_->addWidget(table);
        tabs_->addTab(QString());
    }
    pages_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    stack(this, {tabs_, pages_}, pages_);
    tabs_->hide();
    setMinimumWidth(fontMetrics().averageCharWidth() * 42);

    const auto chooseTask = [this] {
        if (!filling_ && tasks_->chosenId()) {
            Q_EMIT taskChosen(TaskId(*tasks_->chosenId()));
        }
    };
    const auto chooseMatch = [this] {
        if (!filling_ && matches_->chosenId()) {
            Q_EMIT matchChosen(MatchId(*matches_->chosenId()));
        }
    };
    connect(tabs_, &QTabBar::currentChanged, pages_, &QStackedWidget::setCurrentIndex);
    connect(tasks_, &RowTable::chosenChanged, this, chooseTask);
    connect(tasks_, &RowTable::clicked, this, chooseTask);
    connect(matches_, &RowTable::chosenChanged, this, chooseMatch);
    connect(matches_, &RowTable::clicked, this, chooseMatch);
}

void MatchLists::showPair(const Analysis& analysis, const Pair& pair, const Comparison& comparison,
                          std::span<const Spread> spreads, const QuietMatches& quiet) {
    const QScopedValueRollback guard(filling_, true);
    std::vector<Row> rows;
    for (const std::size_t index : strongestFirst(comparison.alignment(), spreads)) {
        const MatchId id(index);
        const bool dismissed = quiet.dismissed.contains(id);
        rows.push_back({.id = index,
                        .cells = {{countWords(index + 1)},
                                  {placeWords(comparison, id)},
                                  {countWords(comparison.match(id).sharedTokens())},
                                  {dismissed         ? tr("Dismissed")
                                   : spreads.empty() ? QString("…")
                                                     : briefWords(spreads[index])}},
                        .quiet = dismissed || quiet.common.contains(id)});
    }
    tabs_->setTabText(0, countWords(rows.size(), "match", "matches"));
    matches_->setRows(std::move(rows));
    listTasks(analysis, pair, comparison.alignment());
}

void MatchLists::listTasks(const Analysis& analysis, const Pair& pair, const Alignment& alignment) {
    std::vector<TaskStanding> standings = tasksOf(analysis, pair);
    std::ranges::stable_sort(standings, std::greater{}, &TaskStanding::score);
    std::vector<Row> rows;
    for (const TaskStanding& standing : standings) {
        const ClassTask& task = analysis.tasks[standing.task.value];
        const Alignment within = alignmentWithin(alignment, task, pair);
        const Level level = analysis.levelOf({.score = standing.score, .flagged = standing.flagged});
        rows.push_back(
            {standing.task.value,
             {{fromUtf8(task.name)},
              {scoreWords(standing.score) + (level == Level::Usual ? QString() : ' ' + wordsFor(level).toLower())},
              {percentWords(within.coverageA) + " · " + percentWords(within.coverageB)}},
             levelIcon(level),
             !standing.flagged});
    }
    tabs_->setTabText(1, countWords(rows.size(), "task", "tasks"));
    tabs_->setVisible(!rows.empty());
    pages_->setCurrentIndex(rows.empty() ? 0 : tabs_->currentIndex());
    tasks_->setRows(std::move(rows));
}

QSize MatchLists::sizeHint() const {
    constexpr int rowsInSight = 4;
    return {300, (tabs_->isHidden() ? 0 : tabs_->sizeHint().height()) +
                     matches_->horizontalHeader()->sizeHint().height() +
                     rowsInSight * matches_->verticalHeader()->defaultSectionSize()};
}

void MatchLists::showNothing() {
    const QScopedValueRollback guard(filling_, true);
    for (RowTable* table : {matches_, tasks_}) {
        table->forgetChoice();
        table->setRows({});
    }
}

void MatchLists::markCurrent(MatchId match) {
    const QScopedValueRollback guard(filling_, true);
    matches_->choose(match.value);
}

} // namespace kindred::ui
