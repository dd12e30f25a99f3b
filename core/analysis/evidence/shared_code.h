#pragma once

// Code that the members of a group share.

#include "analysis/analysis.h"

namespace kindred {

/// The passages of the group's best-connected member that others in the group have, the most widely held first.
/// The holders include that member.
std::vector<CommonPassage> passagesSharedIn(const Analysis& analysis, const Group& group, const Control& control = {});

} // namespace kindred
