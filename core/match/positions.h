#pragma once

// Choosing among tokens and hashes without a branch. No processor predicts what kind of token comes next, so in a
// loop over all the code of a class these are several times as fast as an `if`.

#include <cstdint>
#include <vector>

namespace kindred {

/// `a && b`, with both worked out.
constexpr bool both(bool a, bool b) {
    return (int{a} & int{b}) != 0;
}

/// `a || b`, with both worked out.
constexpr bool either(bool a, bool b) {
    return (int{a} | int{b}) != 0;
}

/// The positions below `size` that are wanted.
template <class Wanted>
std::vector<std::uint32_t> positionsWhere(std::size_t size, Wanted wanted) {
    std::vector<std::uint32_t> positions(size);
    std::size_t count = 0;
    for (std::uint32_t at = 0; at < size; ++at) {
        positions[count] = at;
        count += wanted(at) ? 1 : 0;
    }
    positions.resize(count);
    return positions;
}

/// Drops the values that are not wanted, and keeps the order of the rest.
template <class Value, class Wanted>
void keepWhere(std::vector<Value>& values, Wanted wanted) {
    Value* next = values.data();
    for (const Value value : values) {
        *next = value;
        next += wanted(value) ? 1 : 0;
    }
    values.resize(next - values.data());
}

} // namespace kindred
