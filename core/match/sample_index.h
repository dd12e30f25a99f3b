#pragma once

// SBI's index: from a sample of the text to the places where a pattern could start. The paper lists every pattern
// and offset under a sample; one bit for each offset keeps a common sample as cheap as a rare one.

#include "match/fingerprint.h"
#include "match/sbi.h"

namespace kindred {

/// All in bytes, but for `jump`.
struct SamplingPlan {
    std::size_t letterBytes = 1;
    std::size_t sampleBytes = 1; ///< The paper's I.
    std::size_t jump = 1;        ///< The paper's J, in letters. At most 32.

    std::size_t strideBytes() const { return jump * letterBytes; }
};

SamplingPlan planSampling(std::size_t shortestBytes, std::size_t letterBytes);

/// The paper's i for r·J entries.
unsigned indexBitsFor(std::size_t entries);

class SampleIndex {
public:
    static constexpr std::size_t blockSamples = 256;
    static constexpr std::size_t longestJump = 32;
    /// With room to write a few entries past the last.
    using Starts = std::array<std::uint16_t, blockSamples * longestJump + 8>;

    SampleIndex() = default;
    SampleIndex(SamplingPlan plan, SbiIndex kind, std::size_t capacity);

    const SamplingPlan& plan() const { return plan_; }
    void insert(std::span<const Bytes> patterns);

    /// Takes up to blockSamples samples, each of which speaks for one stride of `block`. Writes the byte offsets at
    /// which a pattern may start, rising, and returns their number.
    std::size_t findStarts(const std::uint8_t* block, std::size_t samples, Starts& starts) const;

private:
    /// Bit k: a pattern may start at letter k of the stride.
    using StartMask = std::uint32_t;
    struct PackedEntry {
        std::uint32_t key = 0;
        StartMask starts = 0;
    };

    StartMask packedMask(std::uint64_t hash) const;

    SamplingPlan plan_;
    SbiIndex kind_ = SbiIndex::Direct;
    HashFilter filter_;
    std::vector<StartMask> masks_;
    unsigned maskShift_ = 0;
    std::vector<PackedEntry> packed_;
};

} // namespace kindred
