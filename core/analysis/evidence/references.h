#pragma once

// Who resembles a reference answer. To resemble one is to be flagged with it, by the same line as any other pair, so
// this only sorts what the analysis found. Each function reads the kept pairs once at most.

#include "analysis/analysis.h"

namespace kindred {

struct ReferenceResemblance {
    SubmissionId student;
    PairId closest;               ///< With the reference that scores highest, which is the pair's b.
    std::uint32_t references = 0; ///< How many the student is flagged with. 0 if the closest is only borderline.
};

/// The students who are flagged or borderline with a reference, the closest first.
std::vector<ReferenceResemblance> resemblancesIn(const Analysis& analysis);

/// The references that two students resemble: the same one where there is one, or else each student's closest.
struct CommonSource {
    SubmissionId ofA;
    SubmissionId ofB;
};

/// None unless both of the pair resemble a reference.
std::optional<CommonSource> commonSourceOf(const Analysis& analysis, const Pair& pair);

} // namespace kindred
