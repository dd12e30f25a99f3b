#pragma once

#include "match/prev_encoding.h"

#include <bit>

namespace kindred {

/// One number for a window, the same for all that match it under a renaming. For up to 19 parameters it is the MPM
/// paper's index: position k takes the bits of k, the first highest. Fixed symbols are mixed in and longer windows
/// wrap around, which makes it a hash.
constexpr std::uint64_t gramIndex(std::span<const PrevCode> window) {
    std::uint64_t index = 0;
    for (std::uint32_t k = 0; k < window.size(); ++k) {
        const std::uint64_t value = inWindow(window[k], k) ^ parameterBit;
        const std::uint64_t fixedMask = 0 - (value >> 31);
        index =
            std::rotl(index, static_cast<int>(std::bit_width(k))) + value + (value * 0x9e3779b97f4a7c14ULL & fixedMask);
    }
    return index;
}

} // namespace kindred
