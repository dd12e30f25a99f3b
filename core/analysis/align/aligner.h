#pragma once

// Finds the passages that two sides share, by seeding and extending. The best seeds are tried first. Each is grown at
// once and takes its tokens, before a short look-alike elsewhere can. Time is about linear in the two sides.

#include "analysis/align/stream.h"
#include "base/control.h"

namespace kindred {

/// In the order of side a, within each language family. A match is Exact or else Edited: renamings are not judged.
std::vector<Match> findMatches(const TaskedSide& a, const TaskedSide& b, std::uint32_t minTokens,
                               const Control& control = {});

} // namespace kindred
