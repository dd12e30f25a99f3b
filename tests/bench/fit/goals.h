#pragma once

// The figures that the scorers of the corpora report, and how far they are from their targets. For fitting, a flag
// or a rank is blurred, so that the figures change smoothly with the weights.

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
    double shortfall = 0; ///< In units of the figure's sampling error. Below 0 where the goal is met.
};

enum class Blur : bool { Off, On };

/// For each goal whose set is among the classes.
std::vector<Outcome> outcomesOf(std::span<const Goal> goals, std::span<const MeasuredClass> classes,
                                const Weights& weights, Blur blur);

/// Grows in step with each shortfall, and gives a little for room to spare.
double lossOf(std::span<const Outcome> outcomes);

} // namespace kindred::bench
