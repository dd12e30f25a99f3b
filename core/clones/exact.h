#pragma once

// The search of CPD and jscpd, for those who compare with them: runs of equal tokens, wherever they begin and end, and
// however dull they are. It is Rabin-Karp. Each window of the least length is looked up among the earlier ones, and a
// hit is extended as far as it goes. Time is linear, and memory is a vocabulary entry for each different window.

#include "clones/code_base.h"

namespace kindred::clones {

/// Each class has the earliest place first. Only the passages of its instances are set.
std::vector<CloneClass> findExactCopies(const CodeBase& code, const Control& control);

} // namespace kindred::clones
