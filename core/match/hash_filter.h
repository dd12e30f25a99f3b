#pragma once

// One bit for each of some hashes, in a table that is nearly empty. It stays in the processor's cache, and says without
// a branch that most other hashes are not among them, so it goes before a look-up that mostly fails.

#include <bit>
#include <cstdint>
#include <vector>

namespace kindred {

class HashFilter {
public:
    /// With so many hashes in it, at most one other in 32 passes.
    explicit HashFilter(std::size_t hashes) : words_(std::bit_ceil(hashes + 1)) {}

    void add(std::uint32_t hash) { words_[hash >> 5 & (words_.size() - 1)] |= 1U << (hash & 31); }
    bool mayHave(std::uint32_t hash) const { return (words_[hash >> 5 & (words_.size() - 1)] >> (hash & 31) & 1) != 0; }

private:
    std::vector<std::uint32_t> words_;
};

} // namespace kindred
