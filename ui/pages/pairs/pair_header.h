#pragma once

#include "ui/pages/parts/decisions.h"
#include "ui/pages/parts/view.h"

namespace kindred::ui {

/// A pair's score, level and group, and the buttons that decide it. Its actions() decide the pair's whole group.
class PairHeader : public QFrame {
    Q_OBJECT
public:
    PairHeader(OpenCase& openCase, Links& links, QLayout* tools);

    void setPair(const std::optional<Pair>& pair);
    /// While there are any, the buttons decide all of these in place of the pair.
    void setSelection(std::vector<Pair> pairs);
    QList<QAction*> pairActions() const { return decisions_->actions(); }

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    std::vector<Pair> subjects() const;
    std::optional<std::size_t> group() const;
    void decide(Decision decision);
    void decideGroup(Decision decision);
    void showState();

    OpenCase& case_;
    std::optional<Pair> pair_;
    std::vector<Pair> selection_;
    QLabel* score_ = named(makeLabel({}, Text::Heading), "score");
    QLabel* level_ = named(makeLine(), "level");
    QToolButton* group_ = named(new QToolButton, "pairGroup");
    DecisionButtons* decisions_ = new DecisionButtons({}, {Qt::NoModifier});
};

} // namespace kindred::ui
