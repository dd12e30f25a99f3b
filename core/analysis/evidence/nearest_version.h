#pragma once

// What a panel asks of a match: how did others write this? The answer is the closest passage in the work of a student
// who has no tie to the pair. If that is as close as the two are, the task may leave little choice.
// Work done apart shares few long runs, so passages are found by their short m-grams with names and literals left out,
// and only the best few are aligned. That is one pass over the class's tokens.

#include "analysis/analysis.h"

namespace kindred {

struct NearestVersion {
    SubmissionId student;
    Passage passage;
    std::vector<Match> matches;  ///< Side a is the pair's a, and side b this student. There may be none.
    float share = 0;             ///< Of the match's side a, in those matches.
    float shareInPair = 0;       ///< The same for the pair's own b.
    std::uint32_t unrelated = 0; ///< How many students were looked at.
};

/// The students of the class who are flagged with neither of the pair, and are in no group of theirs.
std::vector<SubmissionId> unrelatedTo(const Analysis& analysis, const Pair& pair);

/// None if no unrelated student has anything like the passage.
std::optional<NearestVersion> nearestVersionOf(const Analysis& analysis, const Pair& pair, const Match& match,
                                               const Control& control = {});

} // namespace kindred
