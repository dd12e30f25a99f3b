#include "analysis/rank/vocabulary.h"

#include "base/numbering.h"

#include <algorithm>
#include <bit>

namespace kindred {

struct Vocabulary::Entry {
    std::uint32_t holders = 0;
    std::uint32_t next = 0;      ///< While counting, the last holder + 1; then the next posting, or the feature's bit.
    std::uint32_t rest : 23 = 0; ///< While counting, the holders in the class; then the postings still to write.
    std::uint32_t weight : 8 = 0;
    std::uint32_t isBit : 1 = 0;
};

namespace {

/// The tables are larger than the processor's cache, so each loop asks for what it will need this many steps on.
constexpr std::size_t lookAhead = 16;

[[gnu::always_inline]] inline void addSharedBits(std::uint64_t own, std::uint32_t weight, const std::uint64_t* words,
                                                 std::uint32_t* shared, std::size_t count) {
    for (std::size_t index = 0; index < count; ++index) {
        shared[index] += weight * static_cast<std::uint32_t>(std::popcount(own & words[index]));
    }
}

using AddSharedBits = void (*)(std::uint64_t, std::uint32_t, const std::uint64_t*, std::uint32_t*, std::size_t);

// The baseline x86-64 has no instruction that counts bits, so the loop is compiled again for those that do.
#if defined(__x86_64__) && defined(__GNUC__)
[[gnu::target("popcnt")]] void addWithPopcnt(std::uint64_t own, std::uint32_t weight, const std::uint64_t* words,
                                             std::uint32_t* shared, std::size_t count) {
    addSharedBits(own, weight, words, shared, count);
}

[[gnu::target("avx512f,avx512vl,avx512dq,avx512vpopcntdq")]] void addWithAvx512(std::uint64_t own, std::uint32_t weight,
                                                                                const std::uint64_t* words,
                                                                                std::uint32_t* shared,
                                                                                std::size_t count) {
    addSharedBits(own, weight, words, shared, count);
}

AddSharedBits fastestAdder() {
    if (__builtin_cpu_supports("avx512vpopcntdq") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512dq")) {
        return addWithAvx512;
    }
    return __builtin_cpu_supports("popcnt") ? addWithPopcnt : addSharedBits;
}
#else
AddSharedBits fastestAdder() {
    return addSharedBits;
}
#endif

} // namespace

Vocabulary::Vocabulary(std::vector<std::vector<FeatureKey>> keys, std::uint32_t classSize, const WeightOf& weightOf,
                       const Control& control)
    : classSize_(classSize), totals_(keys.size()), tails_(classSize) {
    const auto size = static_cast<std::uint32_t>(keys.size());
    std::vector<std::uint8_t> weights(size + 1);
    for (std::uint32_t holders = 1; holders <= size; ++holders) {
        weights[holders] = weightOf(holders);
    }

    // Count, and turn each submission's keys into the numbers of its distinct features.

    std::vector<Entry> entries;
    Numbering numbers;
    Numbering outside;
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
            if (number == Numbering::none) {
                outside.add(own[index]);
            } else {
                own[counted++] = number;
            }
        }
        entries.resize(numbers.count());
        std::size_t distinct = 0;
        for (std::size_t index = 0; index < counted; ++index) {
            prefetch(&entries[own[std::min(index + lookAhead, counted - 1)]]);
            const std::uint32_t number = own[index];
            Entry& entry = entries[number];
            const std::uint32_t isFirstUse = entry.next == submission + 1 ? 0 : 1;
            entry.next = submission + 1;
            entry.holders += isFirstUse;
            entry.rest = inClass ? entry.holders : entry.rest;
            own[distinct] = number;
            distinct += isFirstUse;
        }
        own.resize(distinct);
        totals_[submission] = outside.count() * weights[1];
    }
    numbers = {};
    for (Entry& entry : entries) {
        entry.weight = weights[entry.holders];
    }
    place(entries);

    std::vector<Tail> tails;
    for (std::uint32_t submission = 0; submission < size; ++submission) {
        control.checkpoint();
        tails.clear();
        const std::span<const std::uint32_t> own = keys[submission];
        for (std::size_t index = 0; index < own.size(); ++index) {
            prefetch(&entries[own[std::min(index + lookAhead, own.size() - 1)]]);
            Entry& entry = entries[own[index]];
            totals_[submission] += entry.weight;
            if (entry.isBit != 0) {
                words_[std::size_t{entry.next / 64} * size + submission] |= std::uint64_t{1} << (entry.next % 64);
            } else if (entry.rest > 0) {
                postings_[entry.next++] = submission;
                if (--entry.rest > 0) {
                    tails.push_back({entry.next, entry.rest, entry.weight});
                }
            }
        }
        if (submission < classSize) {
            tails_[submission] = tails;
        }
        keys[submission] = std::vector<FeatureKey>();
    }
}

/// Gives each shared feature its postings or its bit, whichever is cheaper to rank with.
void Vocabulary::place(std::span<Entry> entries) {
    constexpr std::uint64_t pairsPerPosting = 400; // A bit costs every pair a little; a posting costs its holders.
    const auto pairsAmong = [](std::uint64_t inClass, std::uint64_t all) {
        return inClass * (2 * all - inClass - 1) / 2;
    };
    const std::uint64_t mostPostings =
        std::max<std::uint64_t>(pairsAmong(classSize_, totals_.size()) / pairsPerPosting, 16);

    std::array<std::uint32_t, 256> nextBit{};
    std::uint32_t postings = 0;
    for (Entry& entry : entries) {
        const bool counts = entry.holders > 1 && entry.weight > 0;
        entry.isBit = counts && pairsAmong(entry.rest, entry.holders) > mostPostings ? 1 : 0;
        if (entry.isBit != 0) {
            std::uint32_t& bit = nextBit[entry.weight];
            if (bit % 64 == 0) {
                bit = static_cast<std::uint32_t>(wordWeights_.size() * 64);
                wordWeights_.push_back(entry.weight);
            }
            entry.next = bit++;
        } else {
            entry.rest = counts ? entry.holders : 0;
            entry.next = postings;
            postings += entry.rest;
        }
    }
    postings_.resize(postings);
    words_.resize(wordWeights_.size() * totals_.size());
}

void Vocabulary::sharedWith(SubmissionId a, std::span<std::uint32_t> shared) const {
    static const AddSharedBits addBits = fastestAdder();
    const std::size_t size = totals_.size();
    const std::size_t first = a.value + 1;
    std::ranges::fill(shared.subspan(first), 0);
    for (const Tail tail : tails_[a.value]) {
        const std::uint32_t weight = tail.weight;
        for (const std::uint32_t b : std::span(postings_).subspan(tail.begin, tail.count)) {
            shared[b] += weight;
        }
    }
    for (std::size_t word = 0; word < wordWeights_.size(); ++word) {
        const std::uint64_t* column = &words_[word * size];
        if (column[a.value] != 0) {
            addBits(column[a.value], wordWeights_[word], column + first, shared.data() + first, size - first);
        }
    }
}

} // namespace kindred
