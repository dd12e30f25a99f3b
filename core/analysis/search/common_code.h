#pragma once

// Code that much of a class has: a leaked solution, or starter code that was not declared.

#include "analysis/analysis.h"

#include <span>

namespace kindred {

/// The passage as a file to add to Cohort::starter.
FilePtr asStarterFile(const Cohort& cohort, const CommonPassage& common);

} // namespace kindred
