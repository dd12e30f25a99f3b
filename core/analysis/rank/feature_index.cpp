#include "analysis/rank/feature_index.h"

#include "match/processor.h"
#include "match/vocabulary.h"

#include <algorithm>

namespace kindred {

struct FeatureIndex::Entry {
    std::uint32_t holders = 0;
    std::uint32_t next = 0;      ///< While counting, the last holder + 1; then the next posting, or its column.
    std::uint32_t rest : 23 = 0; ///< The postings still to write.
    std::uint32_t weight : 8 = 0;
    std::uint32_t isColumn : 1 = 0;
};

namespace {

/// The tables are larger than the processor's cache, so each loop asks for what it will need this many steps on.
constexpr std::size_t lookAhead = 16;

} // namespace

FeatureIndex::FeatureIndex(std::vector<std::vector<FeatureKey>> keys, std::uint32_t classSize, const WeightOf& weightOf,
                           const Control& control)
    : totals_(keys.size()), tails_(classSize), columns_(classSize) {
    const auto size = static_cast<std::uint32_t>(keys.size());
    std::vector<std::uint8_t> weights(size + 1);
    for (std::uint32_t holders = 1; holders <= size; ++holders) {
        weights[holders] = weightOf(holders);
    }

    // Count, and turn each submission's keys into the numbers of its distinct features.

    std::vector<Entry> entries;
    Vocabulary<FeatureKey> numbers;
    Vocabulary<FeatureKey> outside;
    for (std::uint32_t submission = 0; submission < size; ++submission) {
        control.checkpoint();
        std::vector<FeatureKey>& own = keys[submission];
        const bool inClass = submission < classSize;
        if (!inClass) {
            outside = {};
        }
        std::size_t counted = 0;
        for (std::size_t index = 0; index < own.size(); ++index) {
            numbers.expect(own[std::min(index + lookAhead, own.size() - 1)]);
            const std::uint32_t number = inClass ? numbers.add(own[index]) : numbers.find(own[index]);
            if (number == noWord) {
                outside.add(own[index]);
            } else {
                own[counted++] = number;
            }
        }
        entries.resize(numbers.size());
        std::size_t distinct = 0;
        for (std::size_t index = 0; index < counted; ++index) {
            prefetch(&entries[own[std::min(index + lookAhead, counted - 1)]]);
            const std::uint32_t number = own[index];
            Entry& entry = entries[number];
            const std::uint32_t isFirstUse = entry.next == submission + 1 ? 0 : 1;
            entry.next = submission + 1;
            entry.holders += isFirstUse;
            own[distinct] = number;
            distinct += isFirstUse;
        }
        own.resize(distinct);
        totals_[submission] = outside.size() * weights[1];
    }
    numbers = {};
    for (Entry& entry : entries) {
        entry.weight = weights[entry.holders];
    }
    place(entries);

    std::vector<Tail> tails;
    std::vector<Column> columns;
    for (std::uint32_t submission = 0; submission < size; ++submission) {
        control.checkpoint();
        tails.clear();
        columns.clear();
        const std::span<const std::uint32_t> own = keys[submission];
        for (std::size_t index = 0; index < own.size(); ++index) {
            prefetch(&entries[own[std::min(index + lookAhead, own.size() - 1)]]);
            Entry& entry = entries[own[index]];
            totals_[submission] += entry.weight;
            if (entry.isColumn != 0) {
                bits_[submission / blockSize * columnCount_ + entry.next][submission % lanes] |=
                    1U << (submission % blockSize / lanes);
                columns.push_back({entry.next, entry.weight});
            } else if (entry.rest > 0) {
                postings_[entry.next++] = submission;
                if (--entry.rest > 0) {
                    tails.push_back({entry.next, entry.rest, entry.weight});
                }
            }
        }
        if (submission < classSize) {
            tails_[submission] = tails;
            columns_[submission] = columns;
        }
        keys[submission] = std::vector<FeatureKey>();
    }
}

/// Gives each shared feature its postings or its column, whichever is cheaper to rank with.
void FeatureIndex::place(std::span<Entry> entries) {
    constexpr std::size_t bitsPerPosting = 24; // So many bits of a column are added in the time of one posting.
    const std::size_t blocks = (totals_.size() + blockSize - 1) / blockSize;
    std::uint32_t postings = 0;
    for (Entry& entry : entries) {
        const bool counts = entry.holders > 1 && entry.weight > 0;
        entry.isColumn = counts && entry.holders * bitsPerPosting > blocks * blockSize ? 1 : 0;
        if (entry.isColumn != 0) {
            entry.next = static_cast<std::uint32_t>(columnCount_++);
        } else {
            entry.rest = counts ? entry.holders : 0;
            entry.next = postings;
            postings += entry.rest;
        }
    }
    postings_.resize(postings);
    bits_.resize(blocks * columnCount_);
}

void FeatureIndex::addColumns(std::span<const Column> columns, std::size_t block,
                              std::span<std::uint32_t> shared) const {
    std::array<std::uint16_t, blockSize> sums{};
    for (const Column column : columns) {
        const Bits& bits = bits_[block * columnCount_ + column.number];
        const auto weight = static_cast<std::uint16_t>(column.weight);
#pragma GCC unroll 1 // Unrolled, this loop would not become one vector step.
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            std::uint16_t rest = bits[lane];
#pragma GCC unroll 16
            for (std::size_t bit = 0; bit < blockSize / lanes; ++bit, rest >>= 1) {
                sums[bit * lanes + lane] += static_cast<std::uint16_t>((rest & 1) * weight);
            }
        }
    }
    const std::span<std::uint32_t> part = shared.subspan(block * blockSize);
    for (std::size_t index = 0; index < std::min(part.size(), blockSize); ++index) {
        part[index] += sums[index];
    }
}

void FeatureIndex::sharedWith(SubmissionId a, std::span<std::uint32_t> shared) const {
    const std::size_t first = a.value + 1;
    std::ranges::fill(shared.subspan(first), 0);
    for (const Tail tail : tails_[a.value]) {
        const std::uint32_t weight = tail.weight;
        for (const std::uint32_t b : std::span(postings_).subspan(tail.begin, tail.count)) {
            shared[b] += weight;
        }
    }
    constexpr std::size_t mostInOneSum = UINT16_MAX / UINT8_MAX;
    const std::span<const Column> columns = columns_[a.value];
    runFastest([&] {
        for (std::size_t block = first / blockSize; block * blockSize < shared.size(); ++block) {
            for (std::size_t done = 0; done < columns.size(); done += mostInOneSum) {
                addColumns(columns.subspan(done, std::min(mostInOneSum, columns.size() - done)), block, shared);
            }
        }
    });
}

} // namespace kindred
