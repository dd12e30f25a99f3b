#pragma once

// What a panel asks of a match: how did others write this? The answer is the closest passage in the work of a student
// who has no tie to the pair. If that is as close as the two are, the task may leave little choice.

#include "analysis/evidence/rarity.h"

namespace kindred {

struct NearestVersion {
    SubmissionId student;
    Passage passage;
    std::vector<Match> matches; ///< Side a is the pair's a, and side b this student. Never empty.
    float share = 0;            ///< As in Spread::nearest.
    float shareInPair = 0;
    std::uint32_t unrelated = 0; ///< How many students were looked at.
};

/// Finds Spread::nearest in that student's file. None if no unrelated student has anything like the passage.
std::optional<NearestVersion> nearestVersionOf(const Analysis& analysis, const Rarities& rarities, const Pair& pair,
                                               const Match& match);

} // namespace kindred
