#pragma once

// Turns the weight of shared features into a score. docs/scores.md explains the formula and how it was chosen.

#include "analysis/rank/vocabulary.h"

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
    Scorer(std::span<const Side> sides, std::uint32_t classSize, const Control& control);

    /// Thread-safe. Reusing the row reuses its memory.
    void score(SubmissionId a, ScoreRow& row) const;

private:
    BySignal<Vocabulary> vocabularies_;
    BySignal<std::vector<float>> inverseRoots_; ///< 1 / √total, by submission.
    std::vector<std::uint64_t> identities_;
    float tokensPerWeight_ = 0;
};

/// The score from which a pair is worth a look, in a class with this median.
float flagLineFor(float medianScore, std::uint64_t comparedPairs);

/// Whether so much rare code is unlikely to be shared by chance.
bool isSubstantial(float rareTokens);

} // namespace kindred
