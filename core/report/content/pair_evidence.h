#pragma once

// All that a report says of each pair.

#include "analysis/evidence/telltales.h"
#include "report/content/exhibits.h"
#include "report/content/listing.h"
#include "report/content/side_by_side.h"
#include "report/content/summary.h"

namespace kindred {

struct MatchEvidence {
    SideBySide view;
    bool dismissed = false;
    Spread spread;
};

/// How the nearest unrelated student wrote the pair's strongest match.
struct ThirdVersion {
    QString title;
    QString words;
    bool found = false;
    FilePtr file;                   ///< Theirs, with all but the passage's code blanked, so that it names nobody.
    std::optional<SideBySide> view; ///< Against side a. Only if Report::nearestVersion asks for it.
};

struct PairEvidence {
    const Pair* pair = nullptr;
    AlignmentPtr alignment;
    PairSummary summary;
    std::vector<Telltale> telltales;
    std::vector<ShownExhibit> exhibits; ///< In a report on a whole class, only the pinned ones.
    std::vector<MatchEvidence> matches;
    std::vector<std::size_t> strongestFirst;  ///< Positions in `matches`.
    std::optional<ThirdVersion> thirdVersion; ///< Only in a report on this one pair.

    /// Those of the alignment that are not in `matches`, as they lie outside the tasks that the pair is flagged for.
    std::size_t matchesLeftOut() const { return alignment->matches.size() - matches.size(); }
    /// That the teacher has dismissed matches, or empty.
    QString dismissalWords() const;
};

/// For each of the pairs, in their order. Listing::evidence() keeps that on its detailed pairs.
std::vector<PairEvidence> evidenceOn(const Listing& listing, std::span<const Pair* const> pairs,
                                     const Control& control);

} // namespace kindred
