#pragma once

#include "analysis/analysis.h"

#include <span>

namespace kindred {

struct Ranking {
    std::vector<Pair> pairs; ///< Best first; not yet flagged or aligned.
    ClassFigures figures;
};

/// Scores every pair but those within prior work, a row at a time, so memory follows the pairs kept and not all pairs.
/// The first `classSize` sides are the class.
Ranking rankPairs(std::span<const Side> sides, std::uint32_t classSize, const Side& starter, const Settings& settings,
                  const Control& control);

} // namespace kindred
