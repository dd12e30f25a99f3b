#include "match/wbtc.h"

#include "base/error.h"

#include <bit>

namespace kindred {

// Read the first bit of each pair, put a 1 in front, and you have rank + 2.
WbtcCode wbtcCode(WordRank rank) {
    const std::uint64_t number = std::uint64_t{rank} + 2;
    const auto pairs = static_cast<unsigned>(std::bit_width(number) - 1);
    std::uint64_t bits = (number & 1) != 0 ? 0b01 : 0b10;
    for (unsigned digit = 1; digit < pairs; ++digit) {
        bits = bits << 2 | (number >> digit & 1) * 0b11;
    }
    return {bits, 2 * pairs};
}

std::vector<std::uint8_t> wbtcEncode(std::span<const WordRank> ranks) {
    std::size_t length = 0;
    for (const WordRank rank : ranks) {
        length += 2 * (std::bit_width(std::uint64_t{rank} + 2) - 1);
    }
    std::vector<std::uint8_t> coded((length + 7) / 8);
    std::size_t position = 0;
    for (const WordRank rank : ranks) {
        const WbtcCode code = wbtcCode(rank);
        std::size_t byte = position / 8;
        coded[byte] |= static_cast<std::uint8_t>(code.bits << position % 8);
        for (std::uint64_t rest = code.bits >> (8 - position % 8); rest != 0; rest >>= 8) {
            coded[++byte] = static_cast<std::uint8_t>(rest);
        }
        position += code.length;
    }
    return coded;
}

std::vector<WordRank> wbtcDecode(Bytes coded, std::size_t fromBit, std::size_t most) {
    const auto pairAt = [coded](std::size_t pair) { return coded[pair / 4] >> pair % 4 * 2 & 3U; };
    const std::size_t pairs = coded.size() * 4;
    std::size_t pair = fromBit / 2 + fromBit % 2;
    while (pair > 0 && pair < pairs && wbtcEnds(pairAt(pair - 1)) == 0) {
        ++pair;
    }
    std::vector<WordRank> ranks;
    for (std::uint64_t number = 1; pair < pairs && ranks.size() < most; ++pair) {
        number = number << 1 | (pairAt(pair) & 1);
        if (number > std::uint64_t{std::numeric_limits<WordRank>::max()} + 2) {
            throw Error("the coded tokens are damaged");
        }
        if (wbtcEnds(pairAt(pair)) != 0) {
            ranks.push_back(static_cast<WordRank>(number - 2));
            number = 1;
        }
    }
    return ranks;
}

} // namespace kindred
