#pragma once

// How rare a match is. "Also in 3 others" weakens the evidence if the three are strangers, and strengthens it if they
// are the rest of the same ring, so those who have a match are counted in two parts. SpreadIndex finds them.
// A long match may be nobody else's as a whole though each part of it is everybody's, so its statements are counted
// too.

#include "analysis/evidence/standing.h"
#include "analysis/search/spread.h"

namespace kindred {

enum class Rarity : std::uint8_t {
    OnlyThePair,
    OnlyTheGroup,
    Rare,
    Common, ///< So many have it that it says little. Views fade it.
};

/// The student with no tie to the pair who has most of a match.
struct Nearest {
    HeldShare holding;
    float shareInPair = 0; ///< The share of the same wording that the other of the pair has.
    bool ofB = false;      ///< The wording is that of side b.
};

/// Who else has a match.
struct Spread {
    std::uint32_t inGroup = 0; ///< Members of the pair's group, but for the two.
    Headcount outside;
    bool common = false;
    std::uint32_t tokens = 0;       ///< Those that the two share. The next three are parts of it.
    std::uint32_t pairsTokens = 0;  ///< In statements that both have, and nobody else. A reference is nobody.
    std::uint32_t rareTokens = 0;   ///< The same, but others of their group may have them too.
    std::uint32_t commonTokens = 0; ///< In statements that both have, and many outside their group.
    std::vector<TokenRange> rareA;  ///< The rare statements, in order.
    std::vector<TokenRange> rareB;
    std::optional<Nearest> nearest;

    std::uint32_t others() const { return inGroup + outside.total(); }
    Rarity rarity() const;
};

/// Reads a SpreadIndex in the light of who is flagged and grouped with whom. It points into the analysis.
class Rarities {
public:
    /// Linear in the kept pairs.
    Rarities(const Analysis& analysis, SpreadIndex index);

    /// For each match.
    std::vector<Spread> spreadsOf(const Pair& pair, const Alignment& alignment) const;
    /// Whether each of those is common. There must be a match.
    bool isAllCommon(const Pair& pair, const Alignment& alignment) const;
    /// How many students are flagged with neither of the pair, and are not in its group.
    std::size_t unrelatedTo(const Pair& pair) const;

private:
    enum class Tie : std::uint8_t { None, Flagged, Group, Pair };
    struct Others;
    struct Wording;

    /// By SubmissionId.
    std::vector<Tie> tiesTo(const Pair& pair) const;
    Wording wordingOf(SubmissionId owner, Passage passage, SubmissionId partner, const Others& others) const;
    bool isCommon(const Pair& pair, const Match& match, std::span<const HeldShare> holdings, SubmissionId partner,
                  const std::vector<Tie>& ties) const;
    Spread spreadOf(const Pair& pair, const Match& match, const Others& others) const;

    const Analysis& analysis_;
    SpreadIndex index_;
    std::vector<std::vector<SubmissionId>> partners_;
    std::size_t many_;
};

/// Positions in Alignment::matches, those with most rare code first. Without spreads, the longest first.
std::vector<std::size_t> strongestFirst(const Alignment& alignment, std::span<const Spread> spreads = {});

} // namespace kindred
