#pragma once

// Statements that correspond in two languages. The shared form is a string of fixed symbols and names like any other,
// so the ordinary aligner runs on it, renamings and edits included. Two statements then correspond if most of the terms
// of each were matched with the other's.

#include "analysis/alignment.h"

namespace kindred {

/// Between the two sides' main languages; none if that is the same. Each has at least `minTokens` shared tokens.
std::vector<Match> translatedMatches(const Side& a, const Side& b, std::uint32_t minTokens,
                                     const Control& control = {});

} // namespace kindred
