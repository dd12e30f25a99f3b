#pragma once

// One signal's features over a whole class: how many submissions have each, and which. A rare feature lists its
// holders (postings). A frequent one would cost the square of its count that way, so it is a bit in each submission's
// words instead, and 64 of one weight are compared at once. Weights are whole numbers: sums do not depend on order.

#include "analysis/rank/features.h"
#include "base/control.h"

#include <functional>
#include <span>

namespace kindred {

/// The weight of a feature from the number of submissions that have it.
using WeightOf = std::function<std::uint8_t(std::uint32_t holders)>;

class Vocabulary {
public:
    Vocabulary() = default;

    /// `keys` is by submission; the first `classSize` are the class, and the rest prior work. A feature that nobody
    /// in the class has is not counted, and weighs as much as a unique one.
    Vocabulary(std::vector<std::vector<FeatureKey>> keys, std::uint32_t classSize, const WeightOf& weightOf,
               const Control& control);

    /// The weight of all of each submission's features.
    std::span<const std::uint32_t> totals() const { return totals_; }

    /// For each b above a, sets shared[b] to the weight of the features that both have. Thread-safe.
    void sharedWith(SubmissionId a, std::span<std::uint32_t> shared) const;

private:
    struct Entry;
    /// The holders of a feature that come after one submission.
    struct Tail {
        std::uint32_t begin = 0;
        std::uint32_t count : 24 = 0;
        std::uint32_t weight : 8 = 0;
    };

    void place(std::span<Entry> entries);

    std::uint32_t classSize_ = 0;
    std::vector<std::uint32_t> totals_;
    std::vector<std::uint32_t> postings_;
    std::vector<std::vector<Tail>> tails_; ///< By submission of the class.
    std::vector<std::uint64_t> words_;     ///< By word, then by submission.
    std::vector<std::uint8_t> wordWeights_;
};

} // namespace kindred
