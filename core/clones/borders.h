#pragma once

// Where a repeat's clones begin and end.

#include "clones/code_base.h"

namespace kindred::clones {

/// The end of one function, then whole functions, then the start of another; any of them may be empty.
/// None begins or ends with a bracket that belongs to code outside it.
std::array<Fragment, 3> cutAtFunctions(const CodeBase& code, Fragment fragment);

/// Lengthens fragments of one shape across small edits, within their functions, for as long as all of them agree
/// again afterwards. They must be in order, and stay apart.
void growAcrossEdits(const CodeBase& code, std::span<Fragment> members);

} // namespace kindred::clones
