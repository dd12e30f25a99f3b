#include "match/wbtc_vocabulary.h"

#include <algorithm>
#include <numeric>

namespace kindred {

WbtcVocabulary::WbtcVocabulary(std::span<const std::uint64_t> text, std::vector<WordRank>& ranks) {
    ranks.resize(text.size());
    std::ranges::transform(text, ranks.begin(), [this](std::uint64_t word) { return numbers_.add(word); });
    ranks_.resize(numbers_.size());
    words_.resize(numbers_.size());

    // A counting sort, which is stable: nextRank[c] is the rank of the next word that occurs c times.
    std::vector<std::uint32_t> counts(numbers_.size());
    std::uint32_t highest = 0;
    for (const WordNumber number : ranks) {
        highest = std::max(highest, ++counts[number]);
    }
    std::vector<WordRank> nextRank(highest + 1);
    for (const std::uint32_t count : counts) {
        ++nextRank[count - 1];
    }
    std::partial_sum(nextRank.rbegin(), nextRank.rend(), nextRank.rbegin());
    std::ranges::transform(counts, ranks_.begin(), [&](std::uint32_t count) { return nextRank[count]++; });

    for (std::size_t index = 0; index < text.size(); ++index) {
        ranks[index] = ranks_[ranks[index]];
        words_[ranks[index]] = text[index];
    }
}

} // namespace kindred
