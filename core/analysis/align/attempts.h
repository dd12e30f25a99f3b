#pragma once

// A student may hand in a file ten times, and copy only once. Matching all the attempts at once would scatter the match
// over near-equal files and count the others as unmatched. So one attempt stands for each file: that which has the most
// m-grams in common with the other side.

#include "analysis/alignment.h"

namespace kindred {

/// The side, with the other attempts masked whole.
Side withClosestAttempts(Side side, const Side& other);

} // namespace kindred
