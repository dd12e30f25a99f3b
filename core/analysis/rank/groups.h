#pragma once

#include "analysis/analysis.h"

#include <span>

namespace kindred {

/// Gathers flagged pairs, which must be best first, into rings. The group with the best pair comes first.
std::vector<Group> groupsOf(std::span<const Pair> pairs, std::size_t submissionCount);

} // namespace kindred
