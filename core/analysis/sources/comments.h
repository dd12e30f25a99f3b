#pragma once

#include "analysis/analysis.h"

namespace kindred {

/// The comments that came with the set-aside sources, each as hashComment() gives it, sorted. Half of a source's
/// holders have such a comment next to masked code. Any other amid that code is the student's own.
std::vector<std::uint64_t> commentsSetAside(const Analysis& analysis);

} // namespace kindred
