#pragma once

// Several markers each review a copy of one case. Joining the copies loses nobody's word: where they disagree, the pair
// is to be discussed, and its note says who decided what.

#include "store/case_file.h"

#include <span>

namespace kindred {

struct MergedReview {
    Review review;
    std::vector<PairKey> disputedPairs;
    std::vector<std::string> disputedOutcomes; ///< By id. Each holds both wordings.
    std::vector<std::string> warnings;
};

/// `review` joined with those of these cases. Throws Error if one is not a copy of the cohort's case. The window
/// applies stepBetween() the two, which can be undone.
MergedReview mergedReview(const Cohort& cohort, Review review, std::span<const std::filesystem::path> copies,
                          const Control& control = {});

/// Saves the copy that has the most work, with all the reviews joined. The target may be one of the copies.
MergedReview mergeCases(std::span<const std::filesystem::path> copies, const std::filesystem::path& target,
                        const Control& control = {});

} // namespace kindred
