#pragma once

// Code that more than two students have.

#include "analysis/analysis.h"

#include <span>

namespace kindred {

/// Long passages, under any renaming, that at least a quarter of the class and four students have. The most widely
/// held come first, and there are 20 at most.
std::vector<CommonPassage> commonCodeIn(std::span<const Side> sides, const Control& control = {});

/// The passages of the group's best-connected member that others in the group have, the most widely held first.
/// The holders include that member.
std::vector<CommonPassage> passagesSharedIn(const Analysis& analysis, const Group& group, const Control& control = {});

/// The passage as a file to add to Cohort::starter.
FilePtr asStarterFile(const Cohort& cohort, const CommonPassage& common);

} // namespace kindred
