#pragma once

// Sequences of statements that occur in several places and cannot be lengthened without losing one of them.

#include "clones/code_base.h"

namespace kindred::clones {

struct Repeat {
    std::span<const std::uint32_t> starts; ///< In no order. The places do not overlap.
    std::uint32_t first = 0;               ///< The least of the starts.
    std::uint32_t length = 0;              ///< In statements.
};

/// The starts of a longer repeat are a part of those of the shorter one that it extends, so all fit in linear space.
struct RepeatShard {
    std::vector<std::uint32_t> starts;
    std::vector<Repeat> all;
};

using Repeats = std::vector<RepeatShard>;

/// Those of at least `minTokens` tokens.
Repeats findRepeats(const CodeBase& code, StatementKey key, std::uint32_t minTokens, const Control& control);

} // namespace kindred::clones
