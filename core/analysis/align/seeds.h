#pragma once

// Runs from which matches grow. Each search looks only at tokens that are not yet taken, tries a bounded number of
// places for each position and then skips past the run that it found, so repetitive code costs linear time too.

#include "analysis/align/stream.h"

namespace kindred {

/// Whole files that are the same, or else the same under a renaming. A file is in one run at most.
std::vector<Run> wholeFileSeeds(const Stream& a, const Stream& b);

/// Runs of the same tokens, found by SBI. Sees every run of twice `block` tokens.
std::vector<Run> exactSeeds(const Stream& a, const Stream& b, std::uint32_t block);

/// Runs that are the same under one renaming, which start at a prev-encoded m-gram that both sides have.
std::vector<Run> renamedSeeds(const Stream& a, const Stream& b, std::uint32_t m);

} // namespace kindred
