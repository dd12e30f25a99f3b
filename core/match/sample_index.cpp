#include "match/sample_index.h"

namespace kindred {

SamplingPlan planSampling(std::size_t shortestBytes, std::size_t letterBytes) {
    // Source code repeats itself, so a sample is as wide as leaves a useful jump.
    const std::size_t sampleBytes = shortestBytes >= 64   ? 32
                                    : shortestBytes >= 28 ? 16
                                    : shortestBytes >= 12 ? 8
                                                          : std::min<std::size_t>(shortestBytes, 4);
    const std::size_t longest = std::min(SampleIndex::longestJump, 64 / letterBytes);
    return {letterBytes, sampleBytes, std::min((shortestBytes - sampleBytes) / letterBytes + 1, longest)};
}

unsigned indexBitsFor(std::size_t entries) {
    return entries < 20'000 ? 16 : entries < 60'000 ? 17 : entries < 100'000 ? 18 : entries < 300'000 ? 19 : 20;
}

SampleIndex::SampleIndex(SamplingPlan plan, SbiIndex kind, std::size_t capacity) : plan_(plan), kind_(kind) {
    if (kind == SbiIndex::Direct) {
        const std::size_t entries = capacity * plan.jump;
        // Clearing the paper's 16 bits would cost a small index more than its search.
        const unsigned bits = std::min<unsigned>(indexBitsFor(entries), std::bit_width(entries) + 1);
        filter_ = HashFilter(entries);
        masks_.resize(std::size_t{1} << bits);
        maskShift_ = 64 - bits;
    }
}

void SampleIndex::insert(std::span<const Bytes> patterns) {
    const std::size_t sorted = packed_.size();
    withFingerprint(plan_.sampleBytes, [&](auto fingerprint) {
        for (const Bytes pattern : patterns) {
            for (std::size_t offset = 0; offset < plan_.jump; ++offset) {
                const std::uint64_t hash = fingerprint(pattern.data() + offset * plan_.letterBytes);
                const StartMask start = StartMask{1} << (plan_.jump - 1 - offset);
                if (kind_ == SbiIndex::Packed) {
                    packed_.push_back({static_cast<std::uint32_t>(hash >> 32), start});
                } else {
                    filter_.insert(hash);
                    masks_[hash >> maskShift_] |= start;
                }
            }
        }
    });
    if (packed_.empty()) {
        return;
    }
    std::ranges::sort(packed_.begin() + sorted, packed_.end(), {}, &PackedEntry::key);
    std::ranges::inplace_merge(packed_, packed_.begin() + sorted, {}, &PackedEntry::key);
    std::size_t last = 0;
    for (const PackedEntry entry : packed_) {
        if (entry.key == packed_[last].key) {
            packed_[last].starts |= entry.starts;
        } else {
            packed_[++last] = entry;
        }
    }
    packed_.resize(last + 1);
}

SampleIndex::StartMask SampleIndex::packedMask(std::uint64_t hash) const {
    const auto key = static_cast<std::uint32_t>(hash >> 32);
    const PackedEntry* entry = packed_.data();
    for (std::size_t left = packed_.size(); left > 1; left -= left / 2) {
        entry += entry[left / 2].key <= key ? left / 2 : 0;
    }
    return entry->key == key ? entry->starts : 0;
}

// Whether a sample passes cannot be predicted, so each step writes every item and keeps it by counting it.
std::size_t SampleIndex::findStarts(const std::uint8_t* block, std::size_t samples, Starts& starts) const {
    const std::size_t stride = plan_.strideBytes();
    const std::size_t letterBytes = plan_.letterBytes;
    const std::uint8_t* const firstSample = block + stride - letterBytes;
    std::array<std::uint16_t, blockSamples> strides;
    std::array<std::uint64_t, blockSamples> hashes;
    const std::size_t passed = withFingerprint(plan_.sampleBytes, [&](auto fingerprint) {
        const HashFilter::View filter = filter_.view();
        const bool packed = kind_ == SbiIndex::Packed;
        std::size_t count = 0;
        for (std::size_t at = 0; at < samples * stride; at += stride) {
            const std::uint64_t hash = fingerprint(firstSample + at);
            strides[count] = static_cast<std::uint16_t>(at);
            hashes[count] = hash;
            count += packed || filter.mayHold(hash) ? 1 : 0;
        }
        return count;
    });
    std::size_t count = 0;
    for (std::size_t i = 0; i < passed; ++i) {
        StartMask mask = kind_ == SbiIndex::Packed ? packedMask(hashes[i]) : masks_[hashes[i] >> maskShift_];
        for (; mask != 0; mask &= mask - 1) {
            starts[count++] = static_cast<std::uint16_t>(strides[i] + std::countr_zero(mask) * letterBytes);
        }
    }
    return count;
}

} // namespace kindred
