#pragma once

#include "analysis/analysis.h"

namespace kindred {

/// What is left of the set-aside sources outside their masks.
struct GivenCode {
    /// As hashComment() gives them, sorted. Half of a source's holders have such a comment next to masked code. Any
    /// other amid that code is the student's own.
    std::vector<std::uint64_t> comments;
    /// The sources that a third of the class has. Once they are masked, edited bits of them would seem rare.
    Side heldByMany;
};

GivenCode givenCodeOf(const Analysis& analysis);

} // namespace kindred
