#pragma once

#include "analysis/analysis.h"
#include "analysis/code/class_grams.h"
#include "analysis/rank/model.h"

namespace kindred {

struct Ranking {
    std::vector<Pair> pairs; ///< Best first; not yet flagged or aligned.
    ClassFigures figures;
};

/// Scores every pair but those within prior work, a row at a time, so memory follows the pairs kept and not all pairs.
/// Reads the cohort, settings, sides, tasks and sources of `analysis`.
Ranking rankPairs(const Analysis& analysis, const ClassGrams& shapes, const Weights& weights, const Control& control);

} // namespace kindred
