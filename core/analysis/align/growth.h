#pragma once

// Grows a seed into a match, in both directions, across edits. Tokens that agree earn points and gaps cost some;
// growth stops once the total has fallen well below its best, and is cut back to that best. A name earns most when
// it keeps the partner that it had earlier in the match, so look-alike code with other data flow does not join.

#include "analysis/align/stream.h"

namespace kindred {

struct Chain {
    std::vector<Run> runs; ///< In the streams, in order on both sides.
    int points = 0;
};

class Grower {
public:
    Grower(const Stream& a, const Stream& b);

    /// The seed's tokens must not be taken. Unless it may cross scopes, the match ends where they clash.
    Chain grow(Run seed, bool crossesScopes);

    /// Finds statements that the two passages of a chain have in a different order, among the tokens between its runs.
    std::vector<Run> movedStatements(std::span<const Run> runs);

private:
    struct Position {
        std::int64_t a = 0;
        std::int64_t b = 0;
    };
    struct Step {
        Position start;
        std::uint32_t length = 0;
        int points = 0;
    };
    struct Partner {
        std::uint32_t name = 0;
        std::uint32_t round = 0; ///< The entry counts only in this round, which spares clearing the tables.
    };

    bool mayPair(Position at) const;
    int pointsAt(Position at) const;
    void pairNames(Run run);
    Step follow(Position from, int direction) const;
    Step jump(Position from, int direction);
    void extend(Chain& chain, Position from, int direction);

    const Stream& a_;
    const Stream& b_;
    std::vector<Partner> partnerOfA_;
    std::vector<Partner> partnerOfB_;
    std::vector<std::uint64_t> placesInB_; ///< During a jump, by key, a bit for each place ahead that has it.
    std::uint32_t round_ = 0;
    bool crossesScopes_ = false;
};

} // namespace kindred
