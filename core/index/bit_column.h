#pragma once

// Which texts have something, as a bit for each. Where many do, that is quicker to read than a list of them: the bits
// are laid out so that a weight is added to 16 sums in one vector step.

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace kindred {

/// The nth of its bits is bit n / lanes of lane n % lanes.
struct BitBlock {
    static constexpr std::size_t lanes = 16;
    static constexpr std::size_t size = lanes * 16;

    /// One for each bit. They have room for `mostInSums` weights.
    using Sums = std::array<std::uint16_t, size>;
    static constexpr std::size_t mostInSums = UINT16_MAX / UINT8_MAX;

    /// The position may be in the whole column.
    void set(std::size_t position) { bits[position % lanes] |= 1U << (position % size / lanes); }
    bool has(std::size_t position) const { return (bits[position % lanes] >> (position % size / lanes) & 1) != 0; }

    /// Adds the weight to the sum of each bit that is set.
    void addTo(Sums& sums, std::uint8_t weight) const {
#pragma GCC unroll 1 // Unrolled, this loop would not become one vector step.
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            std::uint16_t rest = bits[lane];
#pragma GCC unroll 16
            for (std::size_t bit = 0; bit < size / lanes; ++bit, rest >>= 1) {
                sums[bit * lanes + lane] += static_cast<std::uint16_t>((rest & 1) * weight);
            }
        }
    }

    std::array<std::uint16_t, lanes> bits{};
};

/// Two that are used together must have the same size.
class BitColumn {
public:
    explicit BitColumn(std::size_t size) : blocks_(size / BitBlock::size + 1) {}

    std::span<const BitBlock> blocks() const { return blocks_; }
    bool has(std::size_t position) const { return blocks_[position / BitBlock::size].has(position); }
    void set(std::size_t position) { blocks_[position / BitBlock::size].set(position); }
    void clear() { std::ranges::fill(blocks_, BitBlock()); }

    void setAll(const BitColumn& other) {
        for (std::size_t block = 0; block < blocks_.size(); ++block) {
            Words words = wordsOf(block);
            std::ranges::transform(words, other.wordsOf(block), words.begin(), std::bit_or{});
            blocks_[block] = std::bit_cast<BitBlock>(words);
        }
    }

    /// How many bits are set in both.
    std::size_t countShared(const BitColumn& other) const {
        std::size_t count = 0;
        for (std::size_t block = 0; block < blocks_.size(); ++block) {
            for (std::size_t word = 0; word < Words().size(); ++word) {
                count += std::popcount(wordsOf(block)[word] & other.wordsOf(block)[word]);
            }
        }
        return count;
    }

private:
    using Words = std::array<std::uint64_t, BitBlock::size / 64>;

    Words wordsOf(std::size_t block) const { return std::bit_cast<Words>(blocks_[block]); }

    std::vector<BitBlock> blocks_;
};

} // namespace kindred
