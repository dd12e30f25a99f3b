#pragma once

#include "store/review.h"

#include <QFrame>

class QHBoxLayout;
class QLabel;
class QToolButton;

namespace kindred::ui {

class DecisionButtons;
class OpenCase;

/// A pair's score, level and group, and the buttons that decide it. Its actions() decide the pair's whole group.
class PairHeader : public QFrame {
    Q_OBJECT
public:
    explicit PairHeader(OpenCase& openCase);

    void setPair(const std::optional<Pair>& pair);
    /// While there are any, the buttons decide all of these in place of the pair.
    void setSelection(std::vector<Pair> pairs);
    void addTool(QWidget* tool);
    QList<QAction*> pairActions() const;

Q_SIGNALS:
    void groupRequested(std::size_t group);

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
    QLabel* score_;
    QLabel* level_;
    QToolButton* group_;
    QHBoxLayout* tools_;
    DecisionButtons* decisions_;
};

} // namespace kindred::ui
