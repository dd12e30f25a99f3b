#pragma once

#include "analysis/alignment.h"
#include "base/control.h"

namespace kindred {

/// Each submission's files, by SubmissionId, with what remains in them of the cohort's starter code masked.
std::vector<Side> maskStarterCode(const Cohort& cohort, const Control& control);

} // namespace kindred
