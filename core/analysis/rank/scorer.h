#pragma once

// Turns the weight of shared features into a score. docs/scores.md explains the formula and how it was chosen.

#include "analysis/rank/feature_index.h"

namespace kindred {

/// One submission against each that comes after it, by SubmissionId.
struct ScoreRow {
    std::vector<float> scores;
    std::vector<float> rareTokens;
    BySignal<std::vector<std::uint32_t>> shared;
};

class Scorer {
public:
    /// The first `classSize` sides are the class, and the rest prior work.
    Scorer(std::span<const Side> sides, std::uint32_t classSize, const Side& starter, const Control& control);

    /// Thread-safe. Reusing the row reuses its memory.
    void score(SubmissionId a, ScoreRow& row) const;

private:
    void findTwins(std::span<const std::uint64_t> identities);

    std::uint32_t sampling_ = 1;
    BySignal<FeatureIndex> indexes_;
    BySignal<float> tokensPerWeight_{};
    // By submission:
    BySignal<std::vector<float>> inverseRoots_;    ///< 1 / √(the weight of all its features).
    std::vector<float> stringShares_;              ///< How much of it is long strings.
    std::vector<std::vector<SubmissionId>> twins_; ///< The later ones that are identical, if hardly anyone else is.
};

/// The score from which a pair is worth a look, in a class with this median.
float flagLineFor(float medianScore, std::uint64_t comparedPairs);

/// Whether so much rare code is unlikely to be shared by chance.
constexpr bool isSubstantial(float rareTokens) {
    return rareTokens >= 60;
}

} // namespace kindred
