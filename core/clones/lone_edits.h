#pragma once

// Changed here, but not in its copy. Each old instance is compared with what it is now, which gives its edits, and with
// what its siblings were, which gives the place of each edit in them. A sibling lacks an edit if it had the same code
// there, and has it still. Tests are passed over, since they are edited one by one as a matter of course.

#include "clones/lineage.h"

namespace kindred::clones {

/// By file and line.
std::vector<LoneEdit> findLoneEdits(const CloneBaseline& baseline, const Lineage& lineage, const Control& control);

} // namespace kindred::clones
