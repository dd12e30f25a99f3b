#pragma once

// Who has each passage, and how. The passages are cut into pieces of whole statements, which are the
// patterns of two searches of the class: SBI finds them as they are written, and MPM under any renaming. The difference
// is evidence, since handed-out code is kept as it is, and a copy is disguised.

#include "analysis/sources/passages.h"

namespace kindred {

/// Some or all of a passage, in one file.
struct Holding {
    FileOwner owner;
    std::vector<TokenRange> ranges; ///< In order, and apart.
    float share = 0;                ///< Of the passage.
    bool isUnchanged = false;       ///< It has the passage's own names and values.
};

/// For each passage, in the order of the class's files. `coded` has the files of `cohort`.
std::vector<std::vector<Holding>> holdingsOf(std::span<const SharedPassage> passages, const Cohort& cohort,
                                             const CodedFiles& coded, const Control& control);

} // namespace kindred
