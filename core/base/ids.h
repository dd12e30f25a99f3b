#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>

namespace kindred {

/// A position in one particular list. The tag keeps positions in different lists apart.
template <class Tag>
struct Id {
    std::uint32_t value = 0;

    constexpr Id() = default;
    constexpr explicit Id(std::size_t index) : value(static_cast<std::uint32_t>(index)) {}
    friend constexpr auto operator<=>(Id, Id) = default;
};

/// The half-open range [begin, end), in the unit that the tag names.
template <class Tag>
struct Range {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    constexpr std::uint32_t size() const { return end - begin; }
    constexpr bool empty() const { return begin == end; }
    constexpr bool contains(std::uint32_t position) const { return begin <= position && position < end; }
    constexpr bool overlaps(Range other) const { return begin < other.end && other.begin < end; }
    friend constexpr auto operator<=>(Range, Range) = default;
};

using ByteRange = Range<struct ByteTag>;
using TokenRange = Range<struct TokenTag>;

} // namespace kindred
