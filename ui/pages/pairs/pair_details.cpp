#include "ui/pages/pairs/pair_details.h"

#include "analysis/rank/one_task.h"
#include "ingest/cells.h"
#include "report/content/wording.h"
#include "ui/pages/pairs/exhibit_list.h"
#include "ui/pages/parts/levels.h"

#include <algorithm>

namespace kindred::ui {
namespace {

QString briefWords(const Spread& spread) {
    switch (spread.rarity()) {
    case Rarity::OnlyThePair:
        return tr("Nobody");
    case Rarity::OnlyTheGroup:
        return tr("Their group");
    case Rarity::Rare:
        return countWords(spread.others(), "other", "others");
    case Rarity::Common:
        break;
    }
    return tr("Common");
}

QString placeWords(const Comparison& comparison, MatchId id) {
    const Hand hand =
        comparison.side(Hand::Left).size() == 1 && comparison.side(Hand::Right).size() > 1 ? Hand::Right : Hand::Left;
    const SourceFile& file = comparison.fileOf(hand, id);
    const QString place = file.cells.empty() ? lineWords(comparison.linesOf(hand, id))
                                             : fromUtf8(cellWords(file, on(hand, comparison.detail(id)).bytes));
    return comparison.side(hand).size() == 1 ? place : fromUtf8(file.path).section('/', -1) + ", " + place;
}

} // namespace

PairDetails::PairDetails(QWidget* reasons, ExhibitList* exhibits) {
    matches_->makeCompact();
    tasks_->makeCompact();
    QStackedWidget* pages = makeDeck({makeScrolling(map_), matches_, tasks_, reasons, exhibits});
    pages->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    stack(this, {makeBar(Frame::Header, {tabs_}, {2, 4, 0, 0}), grow(pages)});

    connect(exhibits, &ExhibitList::exhibitPinned, this, [this] { tabs_->setCurrentIndex(Exhibits); });
    connect(map_, &FileMap::matchChosen, this, &PairDetails::matchChosen);
    connect(tabs_, &QTabBar::currentChanged, pages, &QStackedWidget::setCurrentIndex);
    connect(tasks_, &RowTable::picked, this, [this](std::size_t id) { Q_EMIT taskChosen(TaskId(id)); });
    connect(matches_, &RowTable::picked, this, [this](std::size_t id) { Q_EMIT matchChosen(MatchId(id)); });
}

void PairDetails::showPair(const Analysis& analysis, const Pair& pair, const ComparisonPtr& shown,
                           std::span<const Spread> spreads, const Shading& shading) {
    const Comparison& comparison = *shown;
    if (std::exchange(shown_, shown) != shown) {
        map_->setComparison(shown);
        tabs_->setTabVisible(Files, hasMap());
    }
    std::vector<Row> rows;
    for (const std::size_t index : strongestFirst(comparison.alignment(), spreads)) {
        const MatchId id(index);
        const bool dismissed = shading.dismissed.contains(id);
        rows.push_back(
            {.id = index,
             .cells = {{countWords(index + 1), index},
                       {placeWords(comparison, id)},
                       {countWords(comparison.match(id).sharedTokens()), comparison.match(id).sharedTokens()},
                       {dismissed         ? tr("Dismissed")
                        : spreads.empty() ? QString("…")
                                          : briefWords(spreads[index])}},
             .quiet = dismissed || shading.common.contains(id)});
    }

    matches_->setRows(std::move(rows));
    listTasks(analysis, pair, comparison.alignment());
}

void PairDetails::listTasks(const Analysis& analysis, const Pair& pair, const Alignment& alignment) {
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

    tabs_->setTabVisible(Tasks, !rows.empty());
    tasks_->setRows(std::move(rows));
}

bool PairDetails::hasMap() const {
    return shown_ &&
           (filesToList(shown_->side(Hand::Left)).size() > 1 || filesToList(shown_->side(Hand::Right)).size() > 1);
}

void PairDetails::showFirstTab() {
    tabs_->setCurrentIndex(hasMap() ? Files : Reasons);
}

void PairDetails::showNothing() {
    shown_.reset();
    map_->setComparison(nullptr);
    for (RowTable* table : {matches_, tasks_}) {
        table->forgetChoice();
        table->setRows({});
    }
}

void PairDetails::markCurrent(MatchId match) {
    matches_->choose(match.value);
    if (shown_) {
        map_->markCurrent(match);
    }
}

} // namespace kindred::ui
