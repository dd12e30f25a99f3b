#pragma once

#include "analysis/evidence/rarity.h"
#include "ui/code/comparison.h"
#include "ui/code/file_map.h"
#include "ui/kit/row_table.h"

namespace kindred::ui {

class ExhibitList;

/// All that there is to say of a pair: the map of its files, its matches, its figures for each task, the reasons and
/// the exhibits.
class PairDetails : public QWidget {
    Q_OBJECT
public:
    PairDetails(QWidget* reasons, ExhibitList* exhibits);

    /// `spreads` is empty until they are known.
    void showPair(const Analysis& analysis, const Pair& pair, const ComparisonPtr& comparison,
                  std::span<const Spread> spreads, const Shading& shading);
    void showNothing();
    /// Either student has several files.
    bool hasMap() const;
    /// The map, or without one the reasons.
    void showFirstTab();
    void markCurrent(MatchId match);

Q_SIGNALS:
    void matchChosen(kindred::ui::MatchId match);
    void taskChosen(kindred::TaskId task);

private:
    enum Tab { Files, Matches, Tasks, Reasons, Exhibits };

    void listTasks(const Analysis& analysis, const Pair& pair, const Alignment& alignment);

    QTabBar* tabs_ = makeTabs("pairLists", tr("Lists of this pair"),
                              {tr("Files"), tr("Matches"), tr("Tasks"), tr("Reasons"), tr("Exhibits")}, "small");
    ComparisonPtr shown_;
    FileMap* map_ = new FileMap;
    RowTable* matches_ = new RowTable("matches", tr("Matches, the strongest first"),
                                      {tr("No."), tr("Where"), tr("Tokens"), tr("Who else")}, 1);
    RowTable* tasks_ = new RowTable("pairTasks", tr("Tasks that both did"), {tr("Task"), tr("Score"), tr("Matched")});
};

} // namespace kindred::ui
