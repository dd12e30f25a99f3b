#pragma once

#include "ui/code/comparison.h"

#include <QFrame>

class QHBoxLayout;
class QLabel;

namespace kindred::ui {

class RenameChips;

/// Says what the current match is and how it was renamed, with the buttons that move between matches.
class MatchBar : public QFrame {
    Q_OBJECT
public:
    MatchBar(QAction* previous, QAction* next, QAction* fold);

    void showMatch(const Comparison* comparison, std::optional<MatchId> match);
    /// At the end of the upper row, which describes the match.
    void addFact(QWidget* fact);
    void addTool(QWidget* tool);
    RenameChips* chips() const { return chips_; }

private:
    QLabel* position_;
    QLabel* summary_;
    QHBoxLayout* top_;
    QHBoxLayout* tools_;
    RenameChips* chips_;
};

} // namespace kindred::ui
