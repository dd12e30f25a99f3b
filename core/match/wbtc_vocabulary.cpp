#include "match/wbtc_vocabulary.h"

#include "base/hash.h"

#include <algorithm>
#include <numeric>

namespace kindred {

WbtcVocabulary::WbtcVocabulary(std::span<const std::uint64_t> text, std::vector<WordRank>& ranks) {
    std::vector<std::uint32_t> counts;
    ranks.resize(text.size());
    for (std::size_t i = 0; i < text.size(); ++i) {
        std::uint32_t& slot = slots_[slotOf(text[i])];
        if (slot == 0) {
            words_.push_back(text[i]);
            counts.push_back(0);
            slot = static_cast<std::uint32_t>(words_.size());
        }
        ranks[i] = slot - 1;
        ++counts[slot - 1];
        if (words_.size() * 2 > slots_.size()) {
            rehash(slots_.size() * 4);
        }
    }

    std::vector<std::uint32_t> byRank(words_.size());
    std::iota(byRank.begin(), byRank.end(), 0);
    std::ranges::stable_sort(byRank, std::greater(), [&counts](std::uint32_t word) { return counts[word]; });
    std::vector<WordRank> rankOfWord(words_.size());
    std::vector<std::uint64_t> ranked(words_.size());
    for (WordRank rank = 0; rank < byRank.size(); ++rank) {
        rankOfWord[byRank[rank]] = rank;
        ranked[rank] = words_[byRank[rank]];
    }
    words_ = std::move(ranked);
    for (WordRank& rank : ranks) {
        rank = rankOfWord[rank];
    }
    for (std::uint32_t& slot : slots_) {
        slot = slot == 0 ? 0 : rankOfWord[slot - 1] + 1;
    }
}

std::optional<WordRank> WbtcVocabulary::rankOf(std::uint64_t word) const {
    const std::uint32_t slot = slots_[slotOf(word)];
    return slot == 0 ? std::nullopt : std::optional(slot - 1);
}

std::size_t WbtcVocabulary::slotOf(std::uint64_t word) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = scramble(word) & mask;
    while (slots_[slot] != 0 && words_[slots_[slot] - 1] != word) {
        slot = (slot + 1) & mask;
    }
    return slot;
}

void WbtcVocabulary::rehash(std::size_t slots) {
    slots_.assign(slots, 0);
    for (std::uint32_t word = 0; word < words_.size(); ++word) {
        slots_[slotOf(words_[word])] = word + 1;
    }
}

} // namespace kindred
