// What views read of the open class, and the steps of its review. open_case.cpp loads, revises and saves it.

#include "analysis/rank/one_task.h"
#include "report/content/wording.h"
#include "store/judged_work.h"
#include "ui/kit/widgets.h"
#include "ui/workspace/open_case.h"
#include "workflow/merging.h"

#include <algorithm>
#include <ranges>

namespace kindred::ui {

namespace {

std::optional<PairMembers> positionsOf(const Cohort& cohort, const PairKey& key) {
    const auto a = std::ranges::find(cohort.submissions, key.a, &Submission::id);
    const auto b = std::ranges::find(cohort.submissions, key.b, &Submission::id);
    if (a == cohort.submissions.end() || b == cohort.submissions.end()) {
        return std::nullopt;
    }
    return PairMembers{SubmissionId(static_cast<std::size_t>(std::min(a, b) - cohort.submissions.begin())),
                       SubmissionId(static_cast<std::size_t>(std::max(a, b) - cohort.submissions.begin()))};
}

} // namespace

class OpenCase::Change : public QUndoCommand {
public:
    Change(OpenCase& openCase, ReviewStep step, const QString& description)
        : QUndoCommand(description), case_(openCase), step_(std::move(step)) {}

    int id() const override { return text() == OpenCase::tr("the note") ? 1 : -1; }

    bool mergeWith(const QUndoCommand* command) override {
        const ReviewStep& next = static_cast<const Change*>(command)->step_;
        if (!std::ranges::equal(std::views::keys(next.pairs), std::views::keys(step_.pairs))) {
            return false;
        }
        step_ = next;
        return true;
    }

    void undo() override {
        case_.apply(back_);
        Q_EMIT case_.revisited(back_);
    }

    void redo() override {
        const bool again = !back_.empty();
        back_ = case_.apply(step_);
        if (again) {
            Q_EMIT case_.revisited(step_);
        }
    }

private:
    OpenCase& case_;
    ReviewStep step_;
    ReviewStep back_;
};

void OpenCase::narrowTo(std::optional<TaskId> task) {
    if (task != task_) {
        Q_EMIT aboutToChange();
        task_ = task;
        narrow();
        Q_EMIT changed();
    }
}

void OpenCase::narrow() {
    const auto narrowed = [this](const AnalysisPtr& whole) {
        return task_ ? std::make_shared<const Analysis>(narrowedTo(*whole, *task_)) : whole;
    };
    named_ = narrowed(results_.analysis);
    shown_ = namesHidden() ? narrowed(whole_) : named_;
    regroup();
}

void OpenCase::regroup() {
    byMembers_.clear();
    groups_.clear();
    if (!named_) {
        return;
    }
    byMembers_ = reviewsIn(namedCohort(), review_);
    groups_ = reviewedGroups(*named_, review_);
    if (task_) {
        // These were confirmed for another task.
        std::erase_if(groups_, [](const ReviewedGroup& group) { return !group.links.front().flagged; });
    }
}

std::optional<std::size_t> OpenCase::groupOf(const PairKey& key) const {
    const std::optional<PairMembers> members = named_ ? positionsOf(namedCohort(), key) : std::nullopt;
    const auto isWanted = [&members](const Pair& pair) { return members == PairMembers{pair.a, pair.b}; };
    const auto found = std::ranges::find_if(groups_, [&](const ReviewedGroup& group) {
        return std::ranges::any_of(group.links, isWanted) || std::ranges::any_of(group.dropped, isWanted);
    });
    return found == groups_.end() ? std::nullopt : std::optional<std::size_t>(found - groups_.begin());
}

QString OpenCase::nameOf(SubmissionId id) const {
    return nameWords((*analysis()->cohort)[id]);
}

Pair OpenCase::pairOf(SubmissionId a, SubmissionId b) const {
    const std::optional<PairId> id = findPair(*analysis(), a, b);
    return id ? (*analysis())[*id] : Pair{.a = std::min(a, b), .b = std::max(a, b)};
}

std::optional<Pair> OpenCase::pairOf(const PairKey& key) const {
    const std::optional<PairMembers> members =
        results_.analysis ? positionsOf(*results_.analysis->cohort, key) : std::nullopt;
    return members ? std::optional(pairOf(members->a, members->b)) : std::nullopt;
}

PairKey OpenCase::keyOf(const Pair& pair) const {
    return kindred::keyOf(*results_.analysis->cohort, pair);
}

const PairReview& OpenCase::reviewOf(const Pair& pair) const {
    static const PairReview none;
    const auto found = byMembers_.find({pair.a, pair.b});
    return found == byMembers_.end() ? none : found->second;
}

void OpenCase::change(ReviewStep step, const QString& description) {
    std::erase_if(step.pairs, [this](const auto& entry) { return entry.second == review_.of(entry.first); });
    std::erase_if(step.outcomes, [this](const auto& entry) { return entry.second == review_.outcomeOf(entry.first); });
    if (!step.empty()) {
        undoStack().push(new Change(
            *this, signedStep(std::move(step), review_, namedCohort(), preferences().signature()), description));
    }
}

void OpenCase::merge(const Paths& copies) {
    merging_.start([cohort = results_.analysis->cohort, review = review_,
                    copies](const Control& control) { return mergedReview(*cohort, review, copies, control); },
                   [this, before = review_](const MergedReview& merged) {
                       // What was decided here meanwhile stays.
                       const ReviewStep step = stepBetween(review_, withChanges(merged.review, before, review_));
                       if (!step.empty()) {
                           undoStack().push(new Change(*this, step, tr("joining the copies")));
                       }
                       QStringList words{tr("The copies changed %1 and %2.")
                                             .arg(countWords(step.pairs.size(), "pair", "pairs"),
                                                  countWords(step.outcomes.size(), "outcome", "outcomes"))};
                       if (!merged.disputedPairs.empty()) {
                           words << tr("The markers disagree on %1, now to be discussed.")
                                        .arg(countWords(merged.disputedPairs.size(), "pair", "pairs"));
                       }
                       if (!merged.disputedOutcomes.empty()) {
                           words << tr("They disagree on %1; both wordings are kept.")
                                        .arg(countWords(merged.disputedOutcomes.size(), "outcome", "outcomes"));
                       }
                       std::ranges::transform(merged.warnings, std::back_inserter(words), fromUtf8);
                       banner()->say(Banner::Tone::Note, words.join(' '));
                   });
}

void OpenCase::borrow(const Review& review) {
    Q_EMIT aboutToChange();
    borrowed_ = true;
    store(stepBetween(review_, review));
    regroup();
    banner()->withdraw();
    Q_EMIT changed();
}

ReviewStep OpenCase::store(const ReviewStep& step) {
    if (!step.empty()) {
        file_->stageStep(step);
        flushing_ = true;
        if (!borrowed_ || keeper().onDisk() || keeper().saving()) {
            record();
        }
    }
    return review_.apply(step);
}

ReviewStep OpenCase::apply(const ReviewStep& step) {
    ReviewStep back = store(step);
    regroup();
    Q_EMIT reviewChanged(step);
    return back;
}

} // namespace kindred::ui
