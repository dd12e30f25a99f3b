#pragma once

// Other ways to find bytes. Each is prepared when it is made, so only its search is timed.

#include "race.h"

namespace kindred::bench {

/// These two take one pass for each pattern.
Search standardBoyerMoore(Bytes text, std::span<const Bytes> patterns);
Search libraryMemmem(Bytes text, std::span<const Bytes> patterns);

/// A full table of transitions: one load for each byte. The patterns must differ and have one length.
Search ahoCorasick(Bytes text, std::span<const Bytes> patterns);

/// Literal mode, tuned for this processor. None if the benchmark was built without Hyperscan.
std::optional<Runner> hyperscan(Bytes text, std::span<const Bytes> patterns);

} // namespace kindred::bench
