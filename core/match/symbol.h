#pragma once

#include <cstdint>

namespace kindred {

/// A letter of a parameterized string. With the top bit set it is a parameter, which may be renamed; else it is fixed.
using Symbol = std::uint32_t;

constexpr Symbol parameterBit = 1U << 31;

constexpr bool isParameter(Symbol symbol) {
    return (symbol & parameterBit) != 0;
}

} // namespace kindred
