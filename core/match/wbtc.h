#pragma once

// WBTC, the word-based tagged code. Words are ranked by falling frequency and coded 01, 10, 0001, 0010, 1101, 1110,
// and so on: any number of 00 or 11 pairs, closed by 01 or 10. So the end of a code can be seen from anywhere.
// Libraries store these bytes: the first bit is the lowest of the first byte, and the last byte is filled with 0.

#include "match/hit.h"

#include <limits>
#include <vector>

namespace kindred {

/// A word's place in a WbtcVocabulary, from 0 for the most frequent.
using WordRank = std::uint32_t;

struct WbtcCode {
    std::uint64_t bits = 0; ///< The first is the lowest.
    unsigned length = 0;
};

WbtcCode wbtcCode(WordRank rank);

std::vector<std::uint8_t> wbtcEncode(std::span<const WordRank> ranks);

/// Up to `most` codes, from the first that starts at or after `fromBit`. Throws Error for a code that no rank has.
std::vector<WordRank> wbtcDecode(Bytes coded, std::size_t fromBit = 0,
                                 std::size_t most = std::numeric_limits<std::size_t>::max());

/// In pairs of bits that are read together, the lower bit of each pair that closes a code.
constexpr std::uint64_t wbtcEnds(std::uint64_t pairs) {
    return (pairs ^ (pairs >> 1)) & 0x5555555555555555ULL;
}

} // namespace kindred
