#pragma once

#include "store/review.h"

#include <QFrame>

#include <map>

class QHBoxLayout;
class QLabel;

namespace kindred::ui {

class OpenCase;

/// A pair's score and flag, and the buttons that decide it, which are its actions().
class DecisionBar : public QFrame {
    Q_OBJECT
public:
    explicit DecisionBar(OpenCase& openCase);

    void setPair(const std::optional<Pair>& pair);
    void addTool(QWidget* tool);

private:
    void decide(Decision decision);
    void showDecision();

    OpenCase& case_;
    std::optional<PairKey> key_;
    QLabel* score_;
    QLabel* flag_;
    QHBoxLayout* tools_;
    std::map<Decision, QAction*> choices_;
};

} // namespace kindred::ui
