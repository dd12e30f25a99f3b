#pragma once

// SBI's index: from a sample of the text to the places where a pattern could start. The paper lists every pattern
// and offset under a sample; one bit for each offset keeps a common sample as cheap as a rare one.

#include "match/fingerprint.h"
#include "match/sbi.h"

#include <algorithm>
#include <array>
#include <bit>

namespace kindred {

struct SamplingPlan {
    std::size_t letterBytes = 1;
    std::size_t sampleBytes = 1; ///< The paper's I.
    std::size_t jump = 1;        ///< The paper's J, in letters.

    std::size_t strideBytes() const { return jump * letterBytes; }
};

SamplingPlan planSampling(std::size_t shortestBytes, std::size_t letterBytes);

/// The paper's i for r·J entries.
unsigned indexBitsFor(std::size_t entries);

class SampleIndex {
public:
    static constexpr std::size_t blockSamples = 512;
    static constexpr std::size_t longestJump = 16;
    /// With room to write a few entries past the last.
    using Starts = std::array<std::uint16_t, blockSamples * longestJump + 8>;

    SampleIndex(SamplingPlan plan, SbiIndex kind, std::size_t capacity);

    const SamplingPlan& plan() const { return plan_; }
    void insert(std::span<const Bytes> patterns);

    /// Takes up to blockSamples samples from the start of `text`, each of which speaks for one stride. Writes the
    /// letters at which a pattern may start, rising, and returns their number.
    std::size_t findStarts(Bytes text, std::size_t samples, Starts& starts) const;

private:
    // Bit k of a mask says that a pattern may start at letter k of the sample's stride.
    using NarrowMask = std::uint8_t;
    using WideMask = std::uint16_t;
    struct PackedEntry {
        std::uint32_t key = 0;
        WideMask starts = 0;
    };

    void mergePacked(std::size_t sorted);
    template <class Mask>
    void mark(std::vector<Mask>& table, std::uint64_t hash, WideMask start) const;
    WideMask packedMask(std::uint64_t hash) const;
    template <class MaskAt>
    std::size_t findStarts(Bytes text, std::size_t samples, Starts& starts, MaskAt maskAt) const;

    SamplingPlan plan_;
    // One of these three is in use.
    std::vector<NarrowMask> narrow_;
    std::vector<WideMask> wide_;
    std::vector<PackedEntry> packed_;
    unsigned shift_ = 0;
    bool twoSlots_ = false; ///< In a crowded table a sample has two masks, and only what both say counts.
};

} // namespace kindred
