#pragma once

// What differs between two copies, in the units that a programmer would pass as an argument: a name, a literal, an
// expression or whole statements. Statements of one shape are paired first, and then those that begin and end alike.
// Within these, expressions are paired in the same way, from the outermost brackets inwards.

#include "clones/diff.h"
#include "lex/token.h"

namespace kindred::clones {

using Difference = Gap<TokenRange>;

/// In order, as positions in the two spans. All other tokens are spelt the same.
std::vector<Difference> differencesBetween(std::span<const Token> a, std::span<const Token> b);

} // namespace kindred::clones
