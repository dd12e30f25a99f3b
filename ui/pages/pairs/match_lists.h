#pragma once

#include "analysis/evidence/rarity.h"
#include "ui/code/comparison.h"

#include <QWidget>

class QStackedWidget;
class QTabBar;

namespace kindred::ui {

class RowTable;

/// A pair's matches, the strongest first. If the assignment has tasks, a second list gives the pair's figures for each.
class MatchLists : public QWidget {
    Q_OBJECT
public:
    MatchLists();

    /// `spreads` is empty until they are known.
    void showPair(const Analysis& analysis, const Pair& pair, const Comparison& comparison,
                  std::span<const Spread> spreads, const QuietMatches& quiet);
    void showNothing();
    QSize sizeHint() const override;
    void markCurrent(MatchId match);

Q_SIGNALS:
    void matchChosen(kindred::ui::MatchId match);
    void taskChosen(kindred::TaskId task);

private:
    void listTasks(const Analysis& analysis, const Pair& pair, const Alignment& alignment);

    QTabBar* tabs_;
    QStackedWidget* pages_;
    RowTable* matches_;
    RowTable* tasks_;
    bool filling_ = false; ///< The current row changes, but not at the reader's wish.
};

} // namespace kindred::ui
