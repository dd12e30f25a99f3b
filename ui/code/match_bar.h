#pragma once

#include "ui/code/comparison.h"
#include "ui/code/rename_chips.h"
#include "ui/kit/widgets.h"

namespace kindred::ui {

/// Says what the current match is and how it was renamed, with the buttons that move between matches.
class MatchBar : public QFrame {
    Q_OBJECT
public:
    MatchBar(QAction* previous, QAction* next, QAction* fold);

    void showMatch(const Comparison* comparison, std::optional<MatchId> match);
    /// At the end of the upper row, which describes the match.
    void addFact(QWidget* fact) { top_->addWidget(fact); }
    void addTool(QWidget* tool) { tools_->addWidget(tool); }
    RenameChips* chips() const { return chips_; }

private:
    QLabel* position_ = named(makeLabel({}, Text::Strong), "matchPosition");
    QLabel* summary_ = makeLine(Text::Muted);
    QBoxLayout* top_ = nullptr;
    QBoxLayout* tools_ = inRow({});
    RenameChips* chips_ = new RenameChips;
};

} // namespace kindred::ui
