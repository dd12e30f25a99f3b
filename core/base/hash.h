#pragma once

// Hashes that are the same in every run and on every machine. Stored tokens depend on hashText(), so it is fixed.

#include <cstdint>
#include <string_view>

namespace kindred {

/// Spreads every bit of the value over the whole word.
constexpr std::uint64_t scramble(std::uint64_t value) {
    value = (value ^ (value >> 32)) * 0xd6e8feb86659fd93ULL;
    value = (value ^ (value >> 32)) * 0xd6e8feb86659fd93ULL;
    return value ^ (value >> 32);
}

/// Appends a value to a running hash. The high bits of the result are the well-mixed ones.
constexpr std::uint64_t combine(std::uint64_t hash, std::uint64_t value) {
    return (((hash << 23) | (hash >> 41)) ^ value) * 0x9e3779b97f4a7c15ULL;
}

constexpr std::uint64_t emptyTextHash = 0x243f6a8885a308d3ULL;

/// Appends one byte to the hash of a text, for callers that hash as they scan.
constexpr std::uint64_t hashStep(std::uint64_t hash, char byte) {
    return (hash ^ static_cast<unsigned char>(byte)) * 0x9e3779b97f4a7c15ULL;
}

/// The high bits of the result are the well-mixed ones.
constexpr std::uint64_t hashText(std::string_view text) {
    std::uint64_t hash = emptyTextHash;
    for (const char byte : text) {
        hash = hashStep(hash, byte);
    }
    return hash;
}

} // namespace kindred
