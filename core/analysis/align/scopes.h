#pragma once

// Like is aligned with like. Two loops over a matrix, or two classes of getters, match under a renaming though they
// have nothing to do with each other. So where both students have a task, a class or a function of one name, its
// tokens are first matched with their namesake's, and with another's only if they are left over. A name that only one
// side defines says nothing, since it may have been changed. The cost is an outline of each file.

#include "analysis/align/stream.h"

namespace kindred {

/// Fills in Stream::scopes, for the files that are not yet taken.
void markScopes(Stream& a, Stream& b, const Side& sideA, const Side& sideB);

} // namespace kindred
