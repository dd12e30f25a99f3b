#pragma once

#include "analysis/analysis.h"

#include <span>

namespace kindred {

/// Gathers flagged pairs, which must be best first, into rings. The group with the best pair comes first.
/// A reference answer is nobody, and is in no group.
std::vector<Group> groupsOf(std::span<const Pair> pairs, const Cohort& cohort);

struct FlagCounts {
    std::size_t pairs = 0;
    std::size_t students = 0; ///< In a flagged pair. Prior work is no student.
    std::size_t groups = 0;
    friend bool operator==(const FlagCounts&, const FlagCounts&) = default;
};

/// What withFlagLine() would flag. It aligns and copies nothing, so it can follow a line that is being dragged.
FlagCounts countAtLine(const Analysis& analysis, float line);

} // namespace kindred
