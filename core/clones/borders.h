#pragma once

// Where clones begin and end. A repeat knows nothing of nesting, and stops at the first edit. So it is cut where it
// leaves a block, extended across small edits, and joined with the clones that follow it in all its places.

#include "clones/code_base.h"

namespace kindred::clones {

/// Pieces that each stay in the block where they begin. A function that is only begun is a piece of its own.
/// None begins or ends with a bracket that belongs to code outside it.
std::vector<Fragment> cutAtBlocks(const CodeBase& code, Fragment fragment);

/// Lengthens fragments of one shape across small edits, within their functions, for as long as all of them agree
/// again afterwards. They must be in order, and stay apart. They may then need cutting.
void extendAcrossEdits(const CodeBase& code, std::span<Fragment> fragments);

/// A body within a list, as an object's method is, ends a statement but not the element. So this is the fragment
/// without the ends of elements that begin before it, and without the start of one that ends after it.
Passage wholeElementsOf(const CodeBase& code, Fragment fragment);

/// A file that was copied and then edited here and there is one clone, and not one for each stretch between edits.
void joinNeighbours(const CodeBase& code, std::vector<Cluster>& clusters);

} // namespace kindred::clones
