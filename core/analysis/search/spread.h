#pragma once

// Who else has what a pair shares. "Only these two" counts against a student, so it must not be said just because a
// third copy differs in a token. The shared code is therefore cut into pieces of about 12 tokens, each is sought under
// any renaming, and whoever has three quarters of it close together in one file has the match.

#include "analysis/analysis.h"

#include <span>

namespace kindred {

/// A submission, other than the pair's own two, that has a match. It may be prior work.
struct Holder {
    SubmissionId submission;
    Passage passage;
    bool whole = false; ///< It has every piece, not just most of them.
    friend bool operator==(const Holder&, const Holder&) = default;
};

/// Each call takes one pass over the class. Copies are cheap, and calls are safe from several threads.
class SpreadIndex {
public:
    explicit SpreadIndex(const Cohort& cohort);

    /// For each match of the pair's alignment, its holders in order.
    std::vector<std::vector<Holder>> holdersOf(const Pair& pair, const Alignment& alignment,
                                               const Control& control = {}) const;

    /// A position among the pairs that were asked about, and one among that pair's matches.
    struct MatchOfPair {
        std::size_t pair = 0;
        std::size_t match = 0;
    };
    using Visit = std::function<void(MatchOfPair, std::span<const Holder>)>;

    /// The same for each match of each Pair::alignment, all in one pass. `visit` is called from several
    /// threads. Matches with the same code share one list, so it may hold the pair's own two.
    void forEachMatch(std::span<const Pair> pairs, const Visit& visit, const Control& control = {}) const;

private:
    struct Index;
    std::shared_ptr<const Index> index_;
};

} // namespace kindred
