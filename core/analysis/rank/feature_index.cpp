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

    FeatureWeight weightAmong(std::uint64_t allVotes, Commonness commonness) const {
        constexpr float libraryDiscount = 0.85F; // Not all of it: the search for library code can be wrong.
        const float library = libraryVotes == 0 ? 0 : static_cast<float>(libraryVotes) / static_cast<float>(votes);
        return static_cast<FeatureWeight>(fullWeight * rarityOf(votes, allVotes, commonness) *
                                          (1 - libraryDiscount * library));
    }
};

/// Replaces each key by its number and its library bit. `words` are the keys by number.
void numberAll(std::span<FeatureKey> keys, Vocabulary<FeatureKey>& numbers, std::vector<FeatureKey>& words) {
    words.resize(std::max(words.size(), numbers.size() + keys.size()));
    for (std::size_t index = 0; index < keys.size(); ++index) {
        numbers.expect(keys[std::min(index + lookAhead, keys.size() - 1)] & ~libraryBit);
        const FeatureKey key = keys[index];
        words[numbers.size()] = key & ~libraryBit;
        keys[index] = numbers.add(key & ~libraryBit) << 1 | (key & libraryBit);
    }
}

/// The same for prior work, where what nobody in the class has needs no number. Returns how many such it left out.
std::uint32_t numberKnown(std::vector<FeatureKey>& keys, const Vocabulary<FeatureKey>& numbers) {
    Vocabulary<FeatureKey> unknown;
    std::size_t known = 0;
    for (const FeatureKey key : keys) {
        if (const WordNumber number = numbers.find(key & ~libraryBit); number != noWord) {
            keys[known++] = number << 1 | (key & libraryBit);
        } else if ((key & libraryBit) == 0) {
            unknown.add(key);
        }
    }
    keys.resize(known);
    return unknown.size();
}

/// Counts one answer, and leaves it the numbers of its distinct features. Each came with its library bit.
void addHolder(std::span<Holders> holders, std::vector<FeatureKey>& numbers, AnswerId answer, Vote vote) {
    std::size_t distinct = 0;
    for (std::size_t index = 0; index < numbers.size(); ++index) {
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

float rarityOf(std::uint64_t votes, std::uint64_t allVotes, Commonness commonness) {
    // Up to this share, rarer is no better evidence: honest answers share very rare features too, by chance.
    constexpr double rareShare = 0.18;
    const auto size = static_cast<double>(allVotes + fullVote);
    const double rare = std::max(2.0 * fullVote, rareShare * size);
    const auto held = static_cast<double>(votes);
    const double rarity = held <= rare ? 1 : std::log(size / held) / std::log(size / rare);
    const double few = std::max(3.0 * fullVote, size / 50);
    return static_cast<float>(commonness == Commonness::InAFew && held > few ? rarity * few / held : rarity);
}

/// Turns each answer's keys into the numbers of its distinct features, and weighs those.
std::vector<FeatureIndex::Entry> FeatureIndex::count(std::span<std::vector<FeatureKey>> keys,
                                                     std::span<const Vote> votes, const Control& control) {
    const std::size_t classSize = tails_.size();
    std::size_t ofClass = 0;
    for (const std::vector<FeatureKey>& own : keys.first(classSize)) {
        ofClass += own.size();
    }
    Vocabulary<FeatureKey> numbers(ofClass / 4); // Seldom are more of them different.
    std::vector<FeatureKey> words;               // By number.
    std::vector<Holders> holders;
    std::vector<Entry> entries;
    for (std::size_t answer = 0; answer < keys.size(); ++answer) {
        control.checkpoint();
        std::vector<FeatureKey>& own = keys[answer];
        if (answer < classSize) {
            numberAll(own, numbers, words);
        } else {
            totals_[answer] = numberKnown(own, numbers) * fullWeight;
        }
        holders.resize(numbers.size());
        addHolder(holders, own, AnswerId(answer), votes[answer]);

        if (answer + 1 == classSize || answer + 1 == keys.size()) {
            const std::uint64_t allVotes = std::reduce(votes.begin(), votes.begin() + answer + 1, std::uint64_t{0});
            entries.resize(holders.size(), {.weight = fullWeight});
            for (std::size_t number = 0; number < holders.size(); ++number) {
                entries[number].rest = holders[number].count;
                entries[number].weight =
                    std::min<std::uint32_t>(entries[number].weight, holders[number].weightAmong(allVotes, commonness_));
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
                           std::size_t classSize, Commonness commonness, const Control& control)
    : commonness_(commonness), totals_(keys.size()), referenced_(classSize), tails_(classSize), columns_(classSize) {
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
    const auto nowhere = static_cast<std::uint32_t>(postings_.size() - 1);
    for (std::uint32_t answer = 0; answer < size; ++answer) {
        control.checkpoint();
        const std::span<const std::uint32_t> own = keys[answer];
        tails.resize(std::max(tails.size(), own.size()));
        columns.resize(tails.size());
        std::size_t tailCount = 0;
        std::size_t columnCount = 0;
        std::uint32_t total = 0;
        std::uint32_t referenced = 0;
        // Each feature is written as every kind, and counted as its own: which kind comes next cannot be predicted.
        for (const std::uint32_t number : own) {
            Entry entry = entries[number];
            total += entry.weight;
            referenced += entry.isReferenced * entry.weight;
            columns[columnCount] = {entry.next, entry.weight};
            columnCount += entry.isColumn;
            const std::uint32_t isPosted = entry.rest > 0 ? 1 : 0;
            postings_[std::min(entry.next | (isPosted - 1), nowhere)] = answer;
            entry.next += isPosted;
            entry.rest -= isPosted;
            entries[number] = entry;
            tails[tailCount] = {entry.next, entry.rest, entry.weight};
            tailCount += entry.rest > 0 ? 1 : 0;
        }
        totals_[answer] += total;
        for (const Column column : std::span(columns).first(columnCount)) {
            bits_[answer / BitBlock::size * columnCount_ + column.number].set(answer);
        }
        if (answer < classSize) {
            referenced_[answer] = referenced;
            tails_[answer].assign(tails.data(), tails.data() + tailCount);
            columns_[answer].assign(columns.data(), columns.data() + columnCount);
        }
        keys[answer] = std::vector<FeatureKey>();
    }
}

/// Gives each shared feature its postings or its column, whichever is cheaper to rank with.
void FeatureIndex::place(std::span<Entry> entries) {
    constexpr std::size_t bitsPerPosting = 24; // So many bits of a column are added in the time of one posting.
    const std::size_t blocks = (totals_.size() + BitBlock::size - 1) / BitBlock::size;
    std::uint32_t postings = 0;
    for (Entry& entry : entries) {
        const bool counts = entry.rest > 1 && entry.weight > 0;
        entry.isColumn = counts && std::size_t{entry.rest} * bitsPerPosting > blocks * BitBlock::size ? 1 : 0;
        entry.rest = counts && entry.isColumn == 0 ? entry.rest : 0;
        entry.next = entry.isColumn != 0 ? static_cast<std::uint32_t>(columnCount_++) : postings;
        postings += entry.rest;
    }
    postings_.resize(postings + 1);
    bits_.resize(blocks * columnCount_);
}

FeatureWeight FeatureIndex::weightOf(FeatureKey key) const {
    const WordNumber number = discounted_.find(key & ~libraryBit);
    return number == noWord ? fullWeight : discountedWeights_[number];
}

void FeatureIndex::addColumns(std::span<const Column> columns, std::size_t block,
                              std::span<std::uint32_t> shared) const {
    BitBlock::Sums sums{};
    for (const Column column : columns) {
        bits_[block * columnCount_ + column.number].addTo(sums, column.weight);
    }
    const std::span<std::uint32_t> part = shared.subspan(block * BitBlock::size);
    for (std::size_t index = 0; index < std::min(part.size(), BitBlock::size); ++index) {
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
    const std::span<const Column> columns = columns_[a.value];
    runFastest([&] {
        for (std::size_t block = first / BitBlock::size; block * BitBlock::size < shared.size(); ++block) {
            for (std::size_t done = 0; done < columns.size(); done += BitBlock::mostInSums) {
                addColumns(columns.subspan(done, std::min(BitBlock::mostInSums, columns.size() - done)), block, shared);
            }
        }
    });
}

} // namespace kindred
