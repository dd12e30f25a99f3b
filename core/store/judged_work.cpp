#include "store/judged_work.h"

#include "base/hash.h"
#include "base/lists.h"

#include <algorithm>
#include <unordered_map>

namespace kindred {
namespace {

/// Fingerprints each student's files once, when they are first asked for.
class WorkFingerprints {
public:
    explicit WorkFingerprints(const Cohort& cohort) {
        for (const Submission& submission : cohort.submissions) {
            students_[submission.id].submission = &submission;
        }
    }

    /// Empty for one who is not in the class.
    JudgedWork of(const std::string& id) {
        Student& student = students_[id];
        if (student.submission != nullptr && student.work.empty()) {
            for (const FilePtr& file : student.submission->files) {
                // With the id, or one who later hands in the other's very file would have nothing new.
                student.work.push_back(combine(hashText(id), textFingerprint(file->text)));
            }
            student.work = distinct(std::move(student.work));
        }
        return student.work;
    }

    JudgedWork of(const PairKey& key) {
        JudgedWork both;
        std::ranges::merge(of(key.a), of(key.b), std::back_inserter(both));
        return both;
    }

private:
    struct Student {
        const Submission* submission = nullptr;
        JudgedWork work;
    };

    std::unordered_map<std::string, Student> students_;
};

bool saysAnything(const PairReview& review) {
    return review.decision != Decision::Undecided || !review.note.empty();
}

bool wasAllJudged(const JudgedWork& present, const JudgedWork& judged) {
    return std::ranges::includes(judged, present);
}

void carryOver(PairReview& review, const JudgedWork& present) {
    if (saysAnything(review) && !wasAllJudged(present, review.judged)) {
        review.earlier.push_back({std::exchange(review.decision, {}), std::exchange(review.note, {}),
                                  std::exchange(review.decided, {}), std::exchange(review.judged, {})});
    }
    const auto fits = [&](const EarlierDecision& old) { return wasAllJudged(present, old.judged); };
    const auto latest = std::ranges::find_if(review.earlier.rbegin(), review.earlier.rend(), fits);
    if (!saysAnything(review) && latest != review.earlier.rend()) {
        review.decision = latest->decision;
        review.note = latest->note;
        review.decided = latest->decided;
        review.judged = latest->judged;
        review.earlier.erase(std::next(latest).base());
    }
}

} // namespace

std::uint64_t textFingerprint(std::string_view text) {
    std::uint64_t hash = emptyTextHash;
    for (const char byte : text) {
        hash = byte > ' ' && byte <= '~' ? hashStep(hash, byte) : hash;
    }
    return hash;
}

std::vector<SubmissionId> withWorkMissing(const Cohort& from, const Cohort& to) {
    WorkFingerprints before(from);
    WorkFingerprints now(to);
    std::vector<SubmissionId> students;
    for (SubmissionId student; student.value < from.submissions.size(); ++student.value) {
        if (!std::ranges::includes(now.of(from[student].id), before.of(from[student].id))) {
            students.push_back(student);
        }
    }
    return students;
}

Signature signedNow(std::string reviewer) {
    return {std::move(reviewer), std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now())};
}

ReviewStep signedStep(ReviewStep step, const Review& review, const Cohort& cohort, const Signature& signature) {
    WorkFingerprints work(cohort);
    for (auto& [key, entry] : step.pairs) {
        const PairReview& old = review.of(key);
        if (entry.decision != old.decision) {
            entry.decided = entry.decision == Decision::Undecided ? Signature() : signature;
        }
        if (entry.decision != old.decision || !saysAnything(old) || !saysAnything(entry)) {
            entry.judged = saysAnything(entry) ? work.of(key) : JudgedWork();
        }
    }
    for (auto& [id, outcome] : step.outcomes) {
        if (const StudentOutcome& old = review.outcomeOf(id); outcome.outcome != old.outcome || old.empty()) {
            outcome.decided = outcome.outcome.empty() ? Signature() : signature;
            outcome.judged = work.of(id);
            outcome.aboutEarlierWork = false;
        }
    }
    return step;
}

Review carriedOver(Review review, const Cohort& from, const Cohort& to) {
    if (review.empty()) {
        return review;
    }
    WorkFingerprints before(from);
    WorkFingerprints now(to);
    ReviewStep step{review.entries(), review.outcomes()};
    for (auto& [key, entry] : step.pairs) {
        const JudgedWork present = now.of(key);
        const bool unnamed = saysAnything(entry) && entry.judged.empty();
        if (unnamed && before.of(key) == present) {
            continue;
        }
        entry.judged = unnamed ? before.of(key) : entry.judged;
        if (!now.of(key.a).empty() && !now.of(key.b).empty()) {
            carryOver(entry, present);
        }
    }
    for (auto& [id, outcome] : step.outcomes) {
        const JudgedWork present = now.of(id);
        if (!outcome.judged.empty()) {
            outcome.aboutEarlierWork = !wasAllJudged(present, outcome.judged);
        } else if (!outcome.aboutEarlierWork && before.of(id) != present) {
            outcome.judged = before.of(id);
            outcome.aboutEarlierWork = !wasAllJudged(present, outcome.judged);
        }
    }
    review.apply(step);
    return review;
}

} // namespace kindred
