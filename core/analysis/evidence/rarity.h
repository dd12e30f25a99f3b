#pragma once

// How rare a match is. "Also in 3 others" weakens the evidence if the three are strangers, and strengthens it if they
// are the rest of the same ring, so those who have a match are counted in two parts. SpreadIndex finds them.

#include "analysis/evidence/standing.h"
#include "analysis/search/spread.h"

namespace kindred {

enum class Rarity : std::uint8_t {
    OnlyThePair,
    OnlyTheGroup,
    Rare,
    Common, ///< So many have it that it says little. Views fade it.
};

/// Who else has a passage.
struct Spread {
    std::uint32_t inGroup = 0; ///< Members of the pair's group, but for the two.
    Headcount outside;
    bool common = false;

    std::uint32_t others() const { return inGroup + outside.total(); }
    Rarity rarity() const;
    friend bool operator==(const Spread&, const Spread&) = default;
};

/// `holders` may name the pair's own two, who are not counted.
Spread spreadOf(const Analysis& analysis, const Pair& pair, std::span<const Holder> holders);

/// For each match, from what SpreadIndex::holdersOf() gives.
std::vector<Spread> spreadsOf(const Analysis& analysis, const Pair& pair, std::span<const std::vector<Holder>> holders);

/// For each of the passages that passagesSharedIn() gives, who has it outside the group.
std::vector<Headcount> outsidersOf(const Analysis& analysis, const Group& group,
                                   std::span<const CommonPassage> passages, const SpreadIndex& index,
                                   const Control& control = {});

/// Positions in Alignment::matches, the longest and rarest first. Without spreads, the longest first.
std::vector<std::size_t> strongestFirst(const Alignment& alignment, std::span<const Spread> spreads = {});

} // namespace kindred
