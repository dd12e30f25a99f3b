#pragma once

// All that a report says of each pair. Asking who else has a match searches the whole class, so many pairs ask
// together; they are made a batch at a time, so that thousands of pairs are never in memory at once.

#include "analysis/evidence/telltales.h"
#include "report/content/listing.h"
#include "report/content/side_by_side.h"
#include "report/content/summary.h"

namespace kindred {

struct MatchEvidence {
    SideBySide view;
    bool dismissed = false;
    Spread spread;
};

struct PairEvidence {
    const Pair* pair = nullptr;
    AlignmentPtr alignment;
    PairSummary summary;
    std::vector<Telltale> telltales;
    std::vector<MatchEvidence> matches;
};

/// Calls `use` for each pair in order, on this thread. It works ahead on all threads, a batch at a time.
void forEachEvidence(const Listing& listing, std::span<const Pair* const> pairs, const Control& control,
                     const std::function<void(const PairEvidence&)>& use);

} // namespace kindred
