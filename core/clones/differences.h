#pragma once

// What differs between two copies, in the units that a programmer would pass as an argument: a name, a literal, an
// expression or whole statements. Statements of one shape are paired first, and then those that begin and end alike.
// Within these, expressions are paired in the same way, from the outermost brackets inwards.

#include "clones/clones.h"
#include "clones/diff.h"

namespace kindred::clones {

using Difference = Gap<TokenRange>;

/// In order, as tokens of the two files. All others of the two instances are spelt the same.
std::vector<Difference> differencesBetween(const Clones& clones, const CloneInstance& a, const CloneInstance& b);

} // namespace kindred::clones
