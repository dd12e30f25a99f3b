#include "ui/review/open_case.h"

#include "report/content/wording.h"
#include "ui/kit/jobs.h"

#include <algorithm>

namespace kindred::ui {
namespace {

std::optional<PairMembers> membersOf(const Cohort& cohort, const PairKey& key) {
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
    Change(OpenCase& openCase, const PairKey& key, PairReview after, const QString& description)
        : QUndoCommand(description), case_(openCase), key_(key), before_(openCase.review_.of(key)),
          after_(std::move(after)) {}

    int id() const override { return before_.note != after_.note ? 1 : -1; }

    bool mergeWith(const QUndoCommand* command) override {
        const auto* next = static_cast<const Change*>(command);
        if (next->key_ != key_) {
            return false;
        }
        after_ = next->after_;
        return true;
    }

    void undo() override {
        case_.apply(key_, before_);
        Q_EMIT case_.revisited(key_);
    }

    void redo() override {
        case_.apply(key_, after_);
        if (std::exchange(done_, true)) {
            Q_EMIT case_.revisited(key_);
        }
    }

private:
    OpenCase& case_;
    PairKey key_;
    PairReview before_;
    PairReview after_;
    bool done_ = false;
};

OpenCase::OpenCase(JobRunner& runner) : runner_(runner) {}

void OpenCase::open(Results results, Review review) {
    Q_EMIT aboutToChange();
    undo_.clear();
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

void OpenCase::adopt(Results results) {
    results_ = std::move(results);
    byMembers_.clear();
    if (results_.analysis) {
        byMembers_ = reviewsIn(*results_.analysis->cohort, review_);
    }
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
        results_.analysis ? membersOf(*results_.analysis->cohort, key) : std::nullopt;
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

void OpenCase::change(const PairKey& key, PairReview review, const QString& description) {
    if (review != review_.of(key)) {
        undo_.push(new Change(*this, key, std::move(review), description));
    }
}

void OpenCase::apply(const PairKey& key, PairReview review) {
    if (const std::optional<PairMembers> members = membersOf(*results_.analysis->cohort, key)) {
        byMembers_[*members] = review;
    }
    review_.set(key, std::move(review));
    Q_EMIT reviewChanged(key);
}

OpenCase::Tally OpenCase::tally() const {
    Tally tally;
    for (const Pair& pair : analysis()->pairs) {
        if (pair.flagged) {
            ++tally.flagged;
            tally.decided += reviewOf(pair).decision != Decision::Undecided ? 1 : 0;
        }
    }
    return tally;
}

} // namespace kindred::ui
