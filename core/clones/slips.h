#pragma once

// A slip is one use of a name that was not renamed with its other uses: the classic copy-and-paste bug (Li and others,
// "CP-Miner", 2004). Statements of one shape are paired, and each name's partners are counted, in one pass.
//
// Most such differences are meant, so a slip is reported only where the two are otherwise a consistent renaming, and
// where nothing in the copy explains the odd name.

#include "clones/code_base.h"

namespace kindred::clones {

/// The most suspicious first. Their lines are not set.
std::vector<RenamingSlip> findSlips(const CodeBase& code, const Cluster& cluster);

} // namespace kindred::clones
