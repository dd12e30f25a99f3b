#pragma once

#include "analysis/analysis.h"
#include "analysis/rank/model.h"

namespace kindred {

struct Ranking {
    std::vector<Pair> pairs; ///< Best first; not yet flagged or aligned.
    ClassFigures figures;
};

/// Scores every pair but those within prior work, a row at a time, so memory follows the pairs kept and not all pairs.
/// Reads the cohort, settings, sides and tasks of `analysis`.
Ranking rankPairs(const Analysis& analysis, const Weights& weights, const Control& control);

} // namespace kindred
