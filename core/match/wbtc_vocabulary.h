#pragma once

#include "match/wbtc.h"

#include <optional>

namespace kindred {

/// The different words of a text by falling frequency; ties go by first appearance. A word is any 64 bits.
class WbtcVocabulary {
public:
    WbtcVocabulary() = default;
    /// Also replaces `ranks` by the rank of each word of the text, ready for wbtcEncode().
    WbtcVocabulary(std::span<const std::uint64_t> text, std::vector<WordRank>& ranks);

    /// By rank.
    const std::vector<std::uint64_t>& words() const { return words_; }
    std::optional<WordRank> rankOf(std::uint64_t word) const;

private:
    std::size_t slotOf(std::uint64_t word) const;
    void rehash(std::size_t slots);

    std::vector<std::uint64_t> words_;
    std::vector<std::uint32_t> slots_{0, 0}; ///< Open addressing: a position in words_ plus 1, or 0.
};

} // namespace kindred
