#pragma once

// Where each student stands, over all of their pairs.

#include "store/review.h"

namespace kindred {

/// The gravest decision on any of someone's pairs: confirmed, then to discuss, then dismissed. Of equals, the latest.
struct GravestDecision {
    Decision decision = Decision::Undecided;
    Signature decided;
    bool onEarlierWork = false; ///< A pair of theirs was reviewed before their work changed, and not since.

    void add(const PairReview& review);
};

struct StudentStanding {
    Level level = Level::Usual;         ///< Of their best pair.
    std::vector<SubmissionId> partners; ///< Best first: those of the pairs that isLive() is true of.
    GravestDecision gravest;
};

/// Whether there is something to answer: the pair is confirmed, to be discussed, or flagged and not dismissed.
bool isLive(bool flagged, Decision decision);

/// By SubmissionId.
std::vector<StudentStanding> standingsOf(const Analysis& analysis, const Review& review);

} // namespace kindred
