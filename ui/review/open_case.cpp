#include "ui/review/open_case.h"

#include "analysis/rank/one_task.h"
#include "report/content/wording.h"
#include "ui/kit/jobs.h"

#include <algorithm>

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
    Change(OpenCase& openCase, ReviewChanges after, const QString& description)
        : QUndoCommand(description), case_(openCase), after_(std::move(after)) {
        for (const auto& [key, entry] : after_) {
            before_[key] = openCase.review_.of(key);
        }
    }

    int id() const override { return before_.begin()->second.note != after_.begin()->second.note ? 1 : -1; }

    bool mergeWith(const QUndoCommand* command) override {
        const auto* next = static_cast<const Change*>(command);
        if (!std::ranges::equal(next->after_, after_,
                                [](const auto& x, const auto& y) { return x.first == y.first; })) {
            return false;
        }
        after_ = next->after_;
        return true;
    }

    void undo() override {
        case_.apply(before_);
        Q_EMIT case_.revisited(before_);
    }

    void redo() override {
        case_.apply(after_);
        if (std::exchange(done_, true)) {
            Q_EMIT case_.revisited(after_);
        }
    }

private:
    OpenCase& case_;
    ReviewChanges before_;
    ReviewChanges after_; ///< Never empty.
    bool done_ = false;
};

OpenCase::OpenCase(JobRunner& runner) : runner_(runner) {}

void OpenCase::open(Results results, Review review) {
    Q_EMIT aboutToChange();
    undo_.clear();
    task_.reset();
    review_ = std::move(review);
    auto old = std::make_shared<Results>(results_);
    adopt(std::move(results));
    Q_EMIT opened();
    Q_EMIT analysisChanged();
    runner_.discard(std::move(old));
}

void OpenCase::replace(Results results) {
    Q_EMIT aboutToChange();
    auto old = std::make_shared<Results>(results_);
    adopt(std::move(results));
    Q_EMIT analysisChanged();
    if (namesHidden() && !old->anonymised) {
        Q_EMIT namesWereHidden();
    }
    runner_.discard(std::move(old));
}

void OpenCase::replaceReview(Review review) {
    if (review != review_) {
        Q_EMIT aboutToChange();
        undo_.clear();
        review_ = std::move(review);
        adopt(results_);
        Q_EMIT analysisChanged();
    }
}

void OpenCase::narrowTo(std::optional<TaskId> task) {
    if (task != task_) {
        Q_EMIT aboutToChange();
        task_ = task;
        narrow();
        Q_EMIT analysisChanged();
    }
}

void OpenCase::adopt(Results results) {
    if (task_) {
        const std::vector<ClassTask>& tasks = results.analysis->tasks;
        const auto same = std::ranges::find(tasks, results_.analysis->tasks[task_->value].name, &ClassTask::name);
        task_ = same == tasks.end() ? std::nullopt : std::optional(TaskId(same - tasks.begin()));
    }
    results_ = std::move(results);
    narrow();
}

void OpenCase::narrow() {
    const auto narrowed = [this](const AnalysisPtr& whole) {
        return task_ ? std::make_shared<const Analysis>(narrowedTo(*whole, *task_)) : whole;
    };
    named_ = narrowed(results_.analysis);
    shown_ = namesHidden() ? narrowed(results_.anonymised) : named_;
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

void OpenCase::change(ReviewChanges changes, const QString& description) {
    std::erase_if(changes, [this](const auto& entry) { return entry.second == review_.of(entry.first); });
    if (!changes.empty()) {
        undo_.push(new Change(*this, std::move(changes), description));
    }
}

void OpenCase::apply(const ReviewChanges& changes) {
    for (const auto& [key, entry] : changes) {
        review_.set(key, entry);
    }
    regroup();
    Q_EMIT reviewChanged(changes);
}

} // namespace kindred::ui
