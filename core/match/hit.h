#pragma once

#include "base/control.h"
#include "base/ids.h"

#include <span>
#include <string_view>

namespace kindred {

using PatternId = Id<struct PatternTag>;

/// An occurrence of a pattern. The position counts the text's own letters: bytes, symbols or bits.
struct Hit {
    std::size_t position = 0;
    PatternId pattern;
    friend auto operator<=>(const Hit&, const Hit&) = default;
};

/// Takes the hits of one part of a search, in order. It is called on the thread that found them.
using HitSink = std::function<void(Task, std::span<const Hit>)>;

using Bytes = std::span<const std::uint8_t>;

inline Bytes asBytes(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

} // namespace kindred
