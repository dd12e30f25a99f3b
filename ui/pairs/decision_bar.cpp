#include "ui/pairs/decision_bar.h"

#include "report/content/wording.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/widgets.h"
#include "ui/pairs/decision_icon.h"
#include "ui/review/open_case.h"

#include <QAction>
#include <QBoxLayout>
#include <QToolButton>

namespace kindred::ui {

DecisionBar::DecisionBar(OpenCase& openCase)
    : case_(openCase), score_(makeLabel({}, Text::Heading)), flag_(new ElidedLabel), tools_(new QHBoxLayout) {
    score_->setObjectName("score");
    score_->setToolTip(tr("The strength of the evidence, from 0 to 1. It is not a probability."));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(10, 6, 10, 6);
    row->addWidget(score_);
    row->addSpacing(4);
    row->addWidget(flag_, 1);
    row->addLayout(tools_);
    row->addSpacing(12);
    const auto offer = [&](Decision decision, const QString& text, Qt::Key key, const char* name) {
        QAction* action = addAction(decisionIcon(decision), text, key, this, [this, decision] { decide(decision); });
        action->setCheckable(true);
        action->setAutoRepeat(false);
        action->setObjectName(name);
        choices_[decision] = action;
        QToolButton* button = makeToolButton(action, true);
        setRole(button, "choice");
        row->addWidget(button);
    };
    offer(Decision::Confirmed, tr("&Confirm"), Qt::Key_C, "confirm");
    offer(Decision::Discuss, tr("&To discuss"), Qt::Key_T, "discuss");
    offer(Decision::Dismissed, tr("&Dismiss"), Qt::Key_D, "dismiss");
    connect(&openCase, &OpenCase::reviewChanged, this, &DecisionBar::showDecision);
}

void DecisionBar::addTool(QWidget* tool) {
    tools_->addWidget(tool);
}

void DecisionBar::setPair(const std::optional<Pair>& pair) {
    key_ = pair ? std::optional(case_.keyOf(*pair)) : std::nullopt;
    showDecision();
    if (!pair) {
        return;
    }
    const Analysis& analysis = *case_.analysis();
    const bool unranked = pair->score == 0 && analysis.pairs.size() < analysis.figures.scoringPairs;
    score_->setText(unranked ? tr("Low score") : tr("Score %1").arg(scoreWords(pair->score)));
    flag_->setText(pair->flagged ? tr("Flagged: worth a look") : tr("Not flagged"));
    setRole(flag_, pair->flagged ? "warning" : "muted");
}

void DecisionBar::decide(Decision decision) {
    if (key_) {
        PairReview review = case_.review().of(*key_);
        review.decision = review.decision == decision ? Decision::Undecided : decision;
        case_.change(*key_, std::move(review), tr("the decision"));
    }
    showDecision();
}

void DecisionBar::showDecision() {
    for (const auto& [decision, action] : choices_) {
        action->setChecked(key_ && case_.review().of(*key_).decision == decision);
    }
}

} // namespace kindred::ui
