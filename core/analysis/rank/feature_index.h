#pragma once

// One signal's features over a whole class: how many submissions have each, and which. A rare feature lists its
// holders (postings). A frequent one has a column of bits instead, one for each submission, which is added to 16 sums
// at a step. Weights are whole numbers: sums do not depend on order.

#include "analysis/rank/features.h"
#include "base/control.h"

#include <functional>
#include <span>

namespace kindred {

/// The weight of a feature from the number of submissions that have it.
using WeightOf = std::function<std::uint8_t(std::uint32_t holders)>;

class FeatureIndex {
public:
    FeatureIndex() = default;

    /// `keys` is by submission; the first `classSize` are the class, and the rest prior work. A feature that nobody
    /// in the class has is not counted, and weighs as much as a unique one.
    FeatureIndex(std::vector<std::vector<FeatureKey>> keys, std::uint32_t classSize, const WeightOf& weightOf,
                 const Control& control);

    /// The weight of all of each submission's features.
    std::span<const std::uint32_t> totals() const { return totals_; }

    /// For each b above a, sets shared[b] to the weight of the features that both have. The places up to a are left
    /// with no meaning. Thread-safe.
    void sharedWith(SubmissionId a, std::span<std::uint32_t> shared) const;

private:
    struct Entry;
    /// The holders of a feature that come after one submission.
    struct Tail {
        std::uint32_t begin = 0;
        std::uint32_t count : 24 = 0;
        std::uint32_t weight : 8 = 0;
    };

    /// A frequent feature that one submission has.
    struct Column {
        std::uint32_t number : 24 = 0;
        std::uint32_t weight : 8 = 0;
    };
    static constexpr std::size_t lanes = 16;
    static constexpr std::size_t blockSize = lanes * 16;
    /// A column's bits for one block of submissions. The nth of them is bit n / lanes of element n % lanes.
    using Bits = std::array<std::uint16_t, lanes>;

    void place(std::span<Entry> entries);
    void addColumns(std::span<const Column> columns, std::size_t block, std::span<std::uint32_t> shared) const;

    std::vector<std::uint32_t> totals_;
    std::vector<std::uint32_t> postings_;
    std::vector<std::vector<Tail>> tails_;     ///< By submission of the class.
    std::vector<std::vector<Column>> columns_; ///< By submission of the class.
    std::size_t columnCount_ = 0;
    std::vector<Bits> bits_; ///< By block, then by column.
};

} // namespace kindred
