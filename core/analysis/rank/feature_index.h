#pragma once

// One signal's features over a whole class: which answers have each, and what it weighs. A feature weighs in full
// unless it is common or is library code. A rare feature lists its holders (postings). A frequent one has a column of
// bits instead. Weights are whole numbers, so sums do not depend on order.

#include "analysis/rank/features.h"
#include "analysis/rank/model.h"
#include "base/control.h"
#include "index/bit_column.h"
#include "match/vocabulary.h"

#include <span>

namespace kindred {

using AnswerId = Id<struct AnswerTag>; ///< A position among the answers to one task: the class's, then prior work.

/// How much an answer counts towards making its features common, out of `fullVote`.
using Vote = std::uint32_t;

constexpr Vote fullVote = 1 << 12;

/// What a feature weighs, out of `fullWeight`.
using FeatureWeight = std::uint8_t;

constexpr FeatureWeight fullWeight = 200;

/// From 1, for a feature whose holders have a small share of all the votes, to about 0 for one that everyone has.
float rarityOf(std::uint64_t votes, std::uint64_t allVotes, Commonness commonness = Commonness::InAFifth);

class FeatureIndex {
public:
    FeatureIndex() = default;

    /// `keys` and `votes` are by answer. Prior work can show that a feature is common, but never makes one rare that
    /// is common in the class: a library may be mostly of other tasks.
    FeatureIndex(std::vector<std::vector<FeatureKey>> keys, std::span<const Vote> votes, std::size_t classSize,
                 Commonness commonness, const Control& control);

    /// The weight of all of each answer's features.
    std::span<const std::uint32_t> totals() const { return totals_; }

    /// By student, the weight of their features that some answer without a vote has too.
    std::span<const std::uint32_t> referenced() const { return referenced_; }

    /// A feature that fewer than two answers have weighs in full here.
    FeatureWeight weightOf(FeatureKey key) const;

    /// For each b above a, sets shared[b] to the weight of the features that both have. The places up to a are left
    /// with no meaning. Thread-safe.
    void sharedWith(AnswerId a, std::span<std::uint32_t> shared) const;

private:
    struct Entry;
    /// The holders of a feature that come after one answer.
    struct Tail {
        std::uint32_t begin = 0;
        std::uint32_t count : 24 = 0;
        std::uint32_t weight : 8 = 0;
    };

    /// A frequent feature that one answer has.
    struct Column {
        std::uint32_t number : 24 = 0;
        std::uint32_t weight : 8 = 0;
    };

    std::vector<Entry> count(std::span<std::vector<FeatureKey>> keys, std::span<const Vote> votes,
                             const Control& control);
    void place(std::span<Entry> entries);
    void addColumns(std::span<const Column> columns, std::size_t block, std::span<std::uint32_t> shared) const;

    Commonness commonness_ = Commonness::InAFifth;
    std::vector<std::uint32_t> totals_;
    std::vector<std::uint32_t> referenced_;
    Vocabulary<FeatureKey> discounted_; ///< The shared features that do not weigh in full.
    std::vector<FeatureWeight> discountedWeights_;
    std::vector<std::uint32_t> postings_;
    std::vector<std::vector<Tail>> tails_;     ///< By answer of the class.
    std::vector<std::vector<Column>> columns_; ///< By answer of the class.
    std::size_t columnCount_ = 0;
    std::vector<BitBlock> bits_; ///< By block, then by column.
};

} // namespace kindred
