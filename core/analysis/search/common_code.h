#pragma once

// Code that much of a class has: a leaked solution, or starter code that was not declared.

#include "analysis/analysis.h"

#include <span>

namespace kindred {

/// Long passages, under any renaming, that at least four students have, and a quarter of the class or of those who
/// did one of the tasks. The most widely held come first. `sides` are the class's, without prior work.
std::vector<CommonPassage> commonCodeIn(std::span<const Side> sides, std::span<const ClassTask> tasks,
                                        const Control& control = {});

/// The passage as a file to add to Cohort::starter.
FilePtr asStarterFile(const Cohort& cohort, const CommonPassage& common);

} // namespace kindred
