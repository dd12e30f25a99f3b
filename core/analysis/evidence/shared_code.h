#pragma once

// The passages that the members of a group share. Aligning every pair would be quadratic, and would give each passage
// many times over, so each member is aligned with one: the best connected. What that member lacks is not found.

#include "analysis/evidence/standing.h"
#include "analysis/search/spread.h"

namespace kindred {

struct GroupPassage : CommonPassage {
    Headcount outside; ///< Those who have it, and are not in the group.
};

/// The passages of the group's best-connected member that others in the group have, the most widely held first.
/// The holders include that member.
std::vector<GroupPassage> passagesSharedIn(const Analysis& analysis, const Group& group, const SpreadIndex& index,
                                           const Control& control = {});

} // namespace kindred
