#pragma once

#include "analysis/evidence/rarity.h"
#include "ui/code/comparison.h"

#include <QWidget>

class QStackedWidget;
class QTabBar;

namespace kindred::ui {

class ExhibitList;
class FileMap;
class RowTable;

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

    QTabBar* tabs_;
    QStackedWidget* pages_;
    ComparisonPtr shown_;
    FileMap* map_;
    RowTable* matches_;
    RowTable* tasks_;
    bool filling_ = false; ///< The current row changes, but not at the reader's wish.
};

} // namespace kindred::ui
