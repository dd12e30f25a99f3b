#pragma once

// Where two sequences differ, by Myers' "An O(ND) difference algorithm" (1986). Copies differ little, so it is quick.

#include "base/ids.h"

#include <span>
#include <vector>

namespace kindred::clones {

/// A part of one sequence, and what the other has in its place. One of the two may be empty.
template <class Part>
struct Gap {
    Part a;
    Part b;
};

using Positions = Range<struct PositionTag>;

/// In order. Between the gaps the two are equal. Past a thousand differences, all that is left is one gap.
std::vector<Gap<Positions>> diff(std::span<const std::uint32_t> a, std::span<const std::uint32_t> b);

} // namespace kindred::clones
