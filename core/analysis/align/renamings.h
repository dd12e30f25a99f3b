#pragma once

// Which renamings a pair bears out. Any two loops set some name opposite another, so one match proves little: x was
// renamed to y only if both are the students' own names, and they stand opposite each other in most of their uses.
// The rest are shown as differences. Each task is judged apart, since its names are its own. Time is linear.

#include "analysis/align/stream.h"

namespace kindred {

/// Renamed if the match is one run and describe() finds no difference in it.
MatchKind kindOf(const Match& match, const Side& a, const Side& b);

/// Fills in each Match::unrenamed, and sets its kind accordingly.
void settleRenamings(std::span<Match> matches, const TaskedSide& a, const TaskedSide& b, const Control& control = {});

} // namespace kindred
