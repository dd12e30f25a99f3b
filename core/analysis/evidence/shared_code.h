#pragma once

// The passages that the members of a group share. Aligning every pair would be quadratic, and would give each passage
// many times over, so each member is aligned with one: the best connected. What that member lacks is not found.

#include "analysis/analysis.h"

namespace kindred {

/// The passages of the group's best-connected member that others in the group have, the most widely held first.
/// The holders include that member.
std::vector<CommonPassage> passagesSharedIn(const Analysis& analysis, const Group& group, const Control& control = {});

} // namespace kindred
