#include "ui/pages/pairs/pair_header.h"

#include "report/content/wording.h"
#include "ui/workspace/open_case.h"

namespace kindred::ui {

PairHeader::PairHeader(OpenCase& openCase, Links& links, QLayout* tools) : case_(openCase) {
    setRole(this, "bar");
    score_->setToolTip(tr("The strength of the evidence, from 0 to 1. It is not a probability."));
    addAction(tr("Open this pair's &group"), Qt::Key_G, this, [this, &links] {
        if (const std::optional<std::size_t> position = group()) {
            Q_EMIT links.toGroup(*position);
        }
    });
    const auto offer = [this](Decision decision, const QString& text, Qt::Key key) {
        addAction(decisionIcon(decision), text, Qt::SHIFT | key, this, [this, decision] {
            decideGroup(decision);
        })->setAutoRepeat(false);
    };
    offer(Decision::Confirmed, tr("Confirm its whole group"), Qt::Key_C);
    offer(Decision::Discuss, tr("Mark its whole group to discuss"), Qt::Key_T);
    offer(Decision::Dismissed, tr("Dismiss its whole group"), Qt::Key_D);
    offerWhileShown(this, actions());
    group_->setPopupMode(QToolButton::InstantPopup);
    group_->setMenu(new QMenu(group_));
    group_->menu()->addActions(actions());
    group_->setToolTip(tr("Open the group, or decide all of it at once"));
    group_->setMinimumWidth(fontMetrics().horizontalAdvance(tr("Group %1").arg(10)) + 30);
    setRole(group_, "choice");

    setLayout(inRow({score_, gap(4), grow(level_), tools, group_, decisions_}, {10, 6, 10, 4}));
    connect(decisions_, &DecisionButtons::decided, this, &PairHeader::decide);
    connect(&openCase, &OpenCase::reviewChanged, this, &PairHeader::showState);
    connect(&openCase, &OpenCase::aboutToChange, this, [this] { selection_.clear(); });
}

void PairHeader::setPair(const std::optional<Pair>& pair) {
    pair_ = pair;
    showState();
}

void PairHeader::setSelection(std::vector<Pair> pairs) {
    selection_ = std::move(pairs);
    showState();
}

std::vector<Pair> PairHeader::subjects() const {
    return selection_.empty() && pair_ ? std::vector{*pair_} : selection_;
}

std::optional<std::size_t> PairHeader::group() const {
    return pair_ ? case_.groupOf(case_.keyOf(*pair_)) : std::nullopt;
}

void PairHeader::decide(Decision decision) {
    ReviewChanges changes;
    for (const Pair& pair : subjects()) {
        (changes[case_.keyOf(pair)] = case_.reviewOf(pair)).decision = decision;
    }
    case_.change({std::move(changes)}, tr("the decision"));
}

void PairHeader::decideGroup(Decision decision) {
    if (const std::optional<std::size_t> position = group()) {
        decideGroups(case_, {*position},
                     case_.groups()[*position].decision == decision ? Decision::Undecided : decision, this);
    }
}

void PairHeader::showState() {
    std::vector<Decision> decisions;
    for (const Pair& pair : subjects()) {
        decisions.push_back(case_.reviewOf(pair).decision);
    }
    decisions_->showDecision(agreedDecision(decisions));
    if (!pair_) {
        return;
    }
    const Analysis& analysis = *case_.analysis();
    const bool unranked = pair_->score == 0 && analysis.pairs.size() < analysis.figures.scoringPairs;
    score_->setText(unranked ? tr("Low score") : tr("Score %1").arg(scoreWords(pair_->score)));
    const QString level = wordsFor(analysis.levelOf(*pair_));
    const QString tasks = flaggedTaskWords(analysis, *pair_);
    level_->setText(!selection_.empty() ? tr("Deciding %1 selected pairs").arg(countWords(selection_.size()))
                    : tasks.isEmpty()   ? level
                                        : tr("%1, for %2").arg(level, tasks));
    setRole(level_, pair_->flagged || !selection_.empty() ? "warning" : "muted");

    const std::optional<std::size_t> position = group();
    const ReviewedGroup* whole = position ? &case_.groups()[*position] : nullptr;
    group_->setVisible(whole != nullptr && whole->links.size() + whole->dropped.size() > 1);
    if (whole != nullptr) {
        const bool roomy = width() > fontMetrics().averageCharWidth() * 120 && !whole->loose;
        group_->setText(groupTitle(case_, *position) +
                        (roomy ? ": " + countWords(whole->members.size(), "student", "students") : QString()) + " ▾");
    }
}

void PairHeader::resizeEvent(QResizeEvent* /*event*/) {
    showState();
}

} // namespace kindred::ui
