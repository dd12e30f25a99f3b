#include "analysis/rank/feature_index.h"

#include "match/processor.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kindred {

struct FeatureIndex::Entry {
    std::uint32_t next = 0;      ///< The next posting to write, or its column.
    std::uint32_t rest : 22 = 0; ///< The postings still to write.
    std::uint32_t weight : 8 = 0;
    std::uint32_t isColumn : 1 = 0;
    std::uint32_t isReferenced : 1 = 0;
};

namespace {

/// The tables are larger than the processor's cache, so each loop asks for what it will need this many steps on.
constexpr std::size_t lookAhead = 16;

struct Holders {
    std::uint32_t last = 0; ///< Its AnswerId + 1.
    std::uint32_t count = 0;
    Vote votes = 0;
    Vote libraryVotes = 0;

    FeatureWeight weightAmong(std::uint64_t allVotes) const {
        constexpr float libraryDiscount = 0.85F; // Not all of it: the search for library code can be wrong.
        const float library = libraryVotes == 0 ? 0 : static_cast<float>(libraryVotes) / static_cast<float>(votes);
        return static_cast<FeatureWeight>(fullWeight * rarityOf(votes, allVotes) * (1 - libraryDiscount * library));
    }
};

/// Counts one answer, and leaves it the numbers of its distinct features. Each came with its library bit.
void addHolder(std::span<Holders> holders, std::vector<FeatureKey>& numbers, AnswerId answer, Vote vote) {
    std::size_t distinct = 0;
    for (std::size_t index = 0; index < numbers.size(); ++index) {
        prefetch(&holders[numbers[std::min(index + lookAhead, numbers.size() - 1)] >> 1]);
        const std::uint32_t number = numbers[index] >> 1;
        Holders& entry = holders[number];
        const std::uint32_t isFirstUse = entry.last == answer.value + 1 ? 0 : 1;
        entry.last = answer.value + 1;
        entry.count += isFirstUse;
        entry.votes += isFirstUse * vote;
        entry.libraryVotes += (isFirstUse & numbers[index]) * vote;
        numbers[distinct] = number;
        distinct += isFirstUse;
    }
    numbers.resize(distinct);
}

} // namespace

float rarityOf(std::uint64_t votes, std::uint64_t allVotes) {
    // Up to this share, rarer is no better evidence: honest answers share very rare features too, by chance.
    constexpr double rareShare = 0.18;
    const auto size = static_cast<double>(allVotes + fullVote);
    const double rare = std::max(2.0 * fullVote, rareShare * size);
    const auto held = static_cast<double>(votes);
    return held <= rare ? 1 : static_cast<float>(std::log(size / held) / std::log(size / rare));
}

/// Turns each answer's keys into the numbers of its distinct features, and weighs those.
std::vector<FeatureIndex::Entry> FeatureIndex::count(std::span<std::vector<FeatureKey>> keys,
                                                     std::span<const Vote> votes, const Control& control) {
    const std::size_t classSize = tails_.size();
    Vocabulary<FeatureKey> numbers;
    Vocabulary<FeatureKey> outside; // Of one piece of prior work: what nobody in the class has needs no number.
    std::vector<FeatureKey> words;  // By number.
    std::vector<Holders> holders;
    std::vector<Entry> entries;
    for (std::size_t answer = 0; answer < keys.size(); ++answer) {
        control.checkpoint();
        std::vector<FeatureKey>& own = keys[answer];
        if (answer >= classSize) {
            outside = {};
        }
        words.resize(std::max(words.size(), numbers.size() + own.size()));
        std::size_t counted = 0;
        for (std::size_t index = 0; index < own.size(); ++index) {
            numbers.expect(own[std::min(index + lookAhead, own.size() - 1)] & ~libraryBit);
            const FeatureKey word = own[index] & ~libraryBit;
            words[numbers.size()] = word;
            if (const WordNumber number = answer < classSize ? numbers.add(word) : numbers.find(word);
                number != noWord) {
                own[counted++] = number << 1 | (own[index] & libraryBit);
            } else if (word == own[index]) {
                outside.add(word);
            }
        }
        own.resize(counted);
        totals_[answer] = outside.size() * fullWeight;
        holders.resize(numbers.size());
        addHolder(holders, own, AnswerId(answer), votes[answer]);

        if (answer + 1 == classSize || answer + 1 == keys.size()) {
            const std::uint64_t allVotes = std::reduce(votes.begin(), votes.begin() + answer + 1, std::uint64_t{0});
            entries.resize(holders.size(), {.weight = fullWeight});
            for (std::size_t number = 0; number < holders.size(); ++number) {
                entries[number].rest = holders[number].count;
                entries[number].weight =
                    std::min<std::uint32_t>(entries[number].weight, holders[number].weightAmong(allVotes));
            }
        }
    }
    for (std::size_t number = 0; number < entries.size(); ++number) {
        if (entries[number].rest > 1 && entries[number].weight < fullWeight) {
            discounted_.add(words[number]);
            discountedWeights_.push_back(entries[number].weight);
        }
    }
    return entries;
}

FeatureIndex::FeatureIndex(std::vector<std::vector<FeatureKey>> keys, std::span<const Vote> votes,
                           std::size_t classSize, const Control& control)
    : totals_(keys.size()), referenced_(classSize), tails_(classSize), columns_(classSize) {
    const auto size = static_cast<std::uint32_t>(keys.size());
    std::vector<Entry> entries = count(keys, votes, control);
    for (std::size_t answer = classSize; answer < size; ++answer) {
        for (const std::uint32_t number : votes[answer] == 0 ? std::span(keys[answer]) : std::span<std::uint32_t>()) {
            entries[number].isReferenced = 1;
        }
    }
    place(entries);

    std::vector<Tail> tails;
    std::vector<Column> columns;
    for (std::uint32_t answer = 0; answer < size; ++answer) {
        control.checkpoint();
        tails.clear();
        columns.clear();
        std::uint32_t referenced = 0;
        const std::span<const std::uint32_t> own = keys[answer];
        for (std::size_t index = 0; index < own.size(); ++index) {
            prefetch(&entries[own[std::min(index + lookAhead, own.size() - 1)]]);
            Entry& entry = entries[own[index]];
            totals_[answer] += entry.weight;
            referenced += entry.isReferenced * entry.weight;
            if (entry.isColumn != 0) {
                bits_[answer / blockSize * columnCount_ + entry.next][answer % lanes] |=
                    1U << (answer % blockSize / lanes);
                columns.push_back({entry.next, entry.weight});
            } else if (entry.rest > 0) {
                postings_[entry.next++] = answer;
                if (--entry.rest > 0) {
                    tails.push_back({entry.next, entry.rest, entry.weight});
                }
            }
        }
        if (answer < classSize) {
            referenced_[answer] = referenced;
            tails_[answer] = tails;
            columns_[answer] = columns;
        }
        keys[answer] = std::vector<FeatureKey>();
    }
}

/// Gives each shared feature its postings or its column, whichever is cheaper to rank with.
void FeatureIndex::place(std::span<Entry> entries) {
    constexpr std::size_t bitsPerPosting = 24; // So many bits of a column are added in the time of one posting.
    const std::size_t blocks = (totals_.size() + blockSize - 1) / blockSize;
    std::uint32_t postings = 0;
    for (Entry& entry : entries) {
        const bool counts = entry.rest > 1 && entry.weight > 0;
        entry.isColumn = counts && std::size_t{entry.rest} * bitsPerPosting > blocks * blockSize ? 1 : 0;
        if (entry.isColumn != 0) {
            entry.next = static_cast<std::uint32_t>(columnCount_++);
        } else {
            entry.rest = counts ? entry.rest : 0;
            entry.next = postings;
            postings += entry.rest;
        }
    }
    postings_.resize(postings);
    bits_.resize(blocks * columnCount_);
}

FeatureWeight FeatureIndex::weightOf(FeatureKey key) const {
    const WordNumber number = discounted_.find(key & ~libraryBit);
    return number == noWord ? fullWeight : discountedWeights_[number];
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

void FeatureIndex::sharedWith(AnswerId a, std::span<std::uint32_t> shared) const {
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
