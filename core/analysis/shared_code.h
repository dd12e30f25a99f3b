#pragma once

// Code that more than two students have.

#include "analysis/analysis.h"

namespace kindred {

/// The passages of the group's best-connected member that others in the group have, the most widely held first.
/// The holders include that member.
std::vector<CommonPassage> passagesSharedIn(const Analysis& analysis, const Group& group, const Control& control = {});

/// The passage as a file to add to Cohort::starter.
FilePtr asStarterFile(const Cohort& cohort, const CommonPassage& common);

} // namespace kindred
