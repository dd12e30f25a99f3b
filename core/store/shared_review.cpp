#include "store/shared_review.h"

#include "store/exhibits.h"

namespace kindred {

Review withoutNotes(Review review) {
    ReviewStep step{review.entries()};
    for (auto& [key, entry] : step.pairs) {
        entry.note.clear();
        for (EarlierDecision& earlier : entry.earlier) {
            earlier.note.clear();
        }
        std::erase_if(entry.earlier, [](const EarlierDecision& one) { return one.decision == Decision::Undecided; });
    }
    review.apply(step);
    return review;
}

// The fingerprints of judged work go too: they are of the old text, and would let a guess at an id be checked.
Review rewritten(const Review& review, const Cohort& from, const Cohort& to, const Rewording& reworded) {
    ReviewStep step{.invitation = review.invitation()};
    for (auto& [members, entry] : reviewsIn(from, review)) {
        const Pair pair{.a = members.a, .b = members.b};
        entry.note = reworded(entry.note, members);
        entry.judged.clear();
        for (EarlierDecision& earlier : entry.earlier) {
            earlier.note = reworded(earlier.note, members);
            earlier.judged.clear();
        }
        std::vector<PlacedExhibit> exhibits = placedExhibits(from, pair, entry);
        entry.exhibits.clear();
        for (PlacedExhibit& exhibit : exhibits) {
            exhibit.reason = reworded(exhibit.reason, members);
            entry.exhibits.push_back(pinned(to, pair, exhibit));
        }
        if ((from[pair.a].id < from[pair.b].id) != (to[pair.a].id < to[pair.b].id)) {
            for (MatchKey& key : entry.dismissedMatches) {
                std::swap(key.a, key.b);
            }
        }
        step.pairs[keyOf(to, pair)] = std::move(entry);
    }
    for (SubmissionId student; student.value < from.submissions.size(); ++student.value) {
        if (StudentOutcome outcome = review.outcomeOf(from[student].id); !outcome.empty()) {
            for (std::string* text : {&outcome.role, &outcome.response, &outcome.outcome}) {
                *text = reworded(*text, {student, student});
            }
            outcome.judged.clear();
            step.outcomes[to[student].id] = std::move(outcome);
        }
    }
    Review result;
    result.apply(step);
    return result;
}

} // namespace kindred
