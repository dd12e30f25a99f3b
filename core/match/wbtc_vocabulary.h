#pragma once

#include "match/vocabulary.h"
#include "match/wbtc.h"

#include <optional>

namespace kindred {

/// A Vocabulary in the order that WBTC needs: by falling frequency, and ties by first appearance.
class WbtcVocabulary {
public:
    WbtcVocabulary() = default;
    /// Also replaces `ranks` by the rank of each word of the text, ready for wbtcEncode().
    WbtcVocabulary(std::span<const std::uint64_t> text, std::vector<WordRank>& ranks);

    /// By rank.
    const std::vector<std::uint64_t>& words() const { return words_; }

    std::optional<WordRank> rankOf(std::uint64_t word) const {
        const WordNumber number = numbers_.find(word);
        return number == noWord ? std::nullopt : std::optional(ranks_[number]);
    }

private:
    Vocabulary<std::uint64_t> numbers_;
    std::vector<WordRank> ranks_; ///< By WordNumber.
    std::vector<std::uint64_t> words_;
};

} // namespace kindred
