#pragma once

// The figures that the scorers of the corpora report, and the loss that the weights are fitted to. The loss knows
// nothing of the targets, which only judge the result.

#include "tests/bench/fit/classes.h"

namespace kindred::bench {

struct Goal {
    std::string set;
    std::string figure; ///< found, others, ap, pooled_ap or auc.
    double target = 0;
};

/// From a table such as flags.json.
std::vector<Goal> readGoals(const std::filesystem::path& file);

struct Outcome {
    Goal goal;
    double value = 0;

    bool isShort() const { return goal.figure == "others" ? value > goal.target : value < goal.target; }
};

/// For each goal whose set is among the classes.
std::vector<Outcome> outcomesOf(std::span<const Goal> goals, std::span<const MeasuredClass> classes,
                                const Weights& weights);

/// The share of copiers missed and that of other students flagged, and what the ranking lacks in average precision,
/// summed over the sets.
double lossOf(std::span<const MeasuredClass> classes, const Weights& weights);

} // namespace kindred::bench
