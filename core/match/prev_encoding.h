#pragma once

// Prev-encoding replaces each parameter by the distance to its previous occurrence, or 0 at its first. Two strings
// match under some renaming exactly when their encodings are equal.

#include "base/hash.h"
#include "match/symbol.h"

#include <span>
#include <vector>

namespace kindred {

/// A fixed symbol as it is, or parameterBit | distance.
using PrevCode = std::uint32_t;

/// Linear time.
std::vector<PrevCode> prevEncode(std::span<const Symbol> text);

/// A code as it reads at `offset` from the start of a window: a distance that leaves the window becomes 0.
constexpr PrevCode inWindow(PrevCode code, std::uint32_t offset) {
    return code > (parameterBit | offset) ? parameterBit : code;
}

/// How many codes at the start of two windows match under one renaming.
std::size_t commonPrefixUnderRenaming(std::span<const PrevCode> a, std::span<const PrevCode> b);

/// The same for all windows that match under a renaming. Clone baselines store it, so it must not change.
constexpr std::uint64_t hashWindow(std::span<const PrevCode> window, std::uint64_t seed) {
    for (std::uint32_t offset = 0; offset < window.size(); ++offset) {
        seed = combine(seed, inWindow(window[offset], offset));
    }
    return scramble(seed);
}

/// Replaces `hashes` by the hash of each m-gram of `codes`, each encoded as a window of its own, so that m-grams
/// that match under a renaming hash alike. The high bits are the well-mixed ones. Linear time, whatever m is.
void hashGrams(std::span<const PrevCode> codes, std::uint32_t m, std::vector<std::uint64_t>& hashes);

/// The same in 32 bits. It takes time in step with m, but eight m-grams go at a step, so it is the faster up to
/// about 30.
void hashShortGrams(std::span<const PrevCode> codes, std::uint32_t m, std::vector<std::uint32_t>& hashes);

} // namespace kindred
