#pragma once

#include <cstdint>
#include <vector>

namespace kindred {

/// The positions below `size` that are wanted. No processor predicts what kind of token comes next, so listing them
/// first, without a branch, is several times as fast as testing each in the loop that uses it.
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

} // namespace kindred
