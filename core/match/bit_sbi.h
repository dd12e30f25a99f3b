#pragma once

// SBI for patterns that may start at any bit. A pattern can lie in eight ways against the text's bytes. The whole
// bytes that each way covers go into one byte index, which is the paper's 8·J offsets; the odd bits are then compared.

#include "match/sbi.h"

namespace kindred {

/// Bits run from the most significant of each byte. A pattern may have any length; an empty one matches nowhere.
class BitSbi {
public:
    using Bits = std::vector<bool>;

    explicit BitSbi(std::span<const Bits> patterns, SbiIndex index = SbiIndex::Direct);

    /// Every occurrence, by position in bits and then pattern. Safe to call from several threads.
    std::vector<Hit> findAll(Bytes text) const;

private:
    /// The bits that a pattern has of one byte.
    struct Part {
        std::uint8_t bits = 0;
        std::uint8_t mask = 0;

        bool fits(unsigned byte) const { return (byte & mask) == bits; }
    };
    struct Placing {
        PatternId pattern;
        std::uint8_t firstBit = 0;
        std::uint8_t lead = 0; ///< Bytes before the indexed ones: 0 or 1.
        std::size_t bytes = 0;
        Part first;
        Part last;
    };

    void place(PatternId id, const Bits& pattern, std::uint8_t firstBit,
               std::vector<std::vector<std::uint8_t>>& indexed);

    Sbi<std::uint8_t> wholeBytes_;
    std::vector<Placing> placings_; ///< By the numbers of wholeBytes_.
};

} // namespace kindred
