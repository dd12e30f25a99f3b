#pragma once

#include "base/ids.h"

#include <span>

namespace kindred {

using PatternId = Id<struct PatternTag>;

/// An occurrence of a pattern. The position counts the text's own letters: bytes, symbols or bits.
struct Hit {
    std::size_t position = 0;
    PatternId pattern;
    friend auto operator<=>(const Hit&, const Hit&) = default;
};

using Bytes = std::span<const std::uint8_t>;

} // namespace kindred
