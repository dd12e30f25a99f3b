#pragma once

// Where a layout was not recognised, one student's versions are read as several students, and then top the list.
// Joining them on a guess could hide a copy between namesakes, so they stay apart, with a warning.

#include "analysis/analysis.h"

namespace kindred {

/// The analysis, with a warning in its cohort for each top pair whose names differ only as versions' names do.
Analysis withOnePersonWarnings(Analysis analysis);

} // namespace kindred
