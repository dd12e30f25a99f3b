#include "match/sample_index.h"

#include "base/prefetch.h"
#include "match/processor.h"

namespace kindred {

namespace {

/// For each byte, the places of its set bits.
constexpr auto setBits = [] {
    std::array<std::array<std::uint16_t, 8>, 256> table{};
    for (unsigned byte = 0; byte < table.size(); ++byte) {
        for (unsigned bits = byte, count = 0; bits != 0; bits &= bits - 1) {
            table[byte][count++] = static_cast<std::uint16_t>(std::countr_zero(bits));
        }
    }
    return table;
}();

constexpr std::uint64_t secondHash(std::uint64_t hash) {
    return hash << 18;
}

} // namespace

SamplingPlan planSampling(std::size_t shortestBytes, std::size_t letterBytes) {
    // Source code repeats itself, so a sample is as wide as leaves a useful jump.
    const std::size_t sampleBytes = shortestBytes >= 48 && letterBytes > 1 ? 32
                                    : shortestBytes >= 23                  ? 16
                                    : shortestBytes >= 11                  ? 8
                                                                           : std::min<std::size_t>(shortestBytes, 4);
    const std::size_t jump = (shortestBytes - sampleBytes) / letterBytes + 1;
    // Masks of one byte halve the table, which is worth more than a slightly longer jump.
    return {letterBytes, sampleBytes, std::min<std::size_t>(jump, jump < 12 ? 8 : SampleIndex::longestJump)};
}

unsigned indexBitsFor(std::size_t entries) {
    return entries < 20'000 ? 16 : entries < 60'000 ? 17 : entries < 100'000 ? 18 : entries < 300'000 ? 19 : 20;
}

SampleIndex::SampleIndex(SamplingPlan plan, SbiIndex kind, std::size_t capacity) : plan_(plan) {
    const bool isNarrow = kind == SbiIndex::Direct && plan.jump <= 8;
    if (kind == SbiIndex::Direct) {
        twoSlots_ = capacity >= 1'000;
        // Fewer bits than the paper's keep the table in a nearer cache, where the patterns are few or the masks wide.
        const unsigned papersBits = indexBitsFor(capacity * plan.jump);
        const unsigned bits =
            std::min<unsigned>(papersBits - (twoSlots_ && !isNarrow ? 1 : 0), std::bit_width(capacity) + 9);
        narrow_.resize(isNarrow ? std::size_t{1} << bits : 0);
        wide_.resize(isNarrow ? 0 : std::size_t{1} << bits);
        shift_ = 64 - bits;
    }
}

template <class Mask>
void SampleIndex::mark(std::vector<Mask>& table, std::uint64_t hash, WideMask start) const {
    table[hash >> shift_] |= static_cast<Mask>(start);
    if (twoSlots_) {
        table[secondHash(hash) >> shift_] |= static_cast<Mask>(start);
    }
}

void SampleIndex::insert(std::span<const Bytes> patterns) {
    const std::size_t sorted = packed_.size();
    withFingerprint(plan_.sampleBytes, [&](auto fingerprint) {
        for (const Bytes pattern : patterns) {
            for (std::size_t offset = 0; offset < plan_.jump; ++offset) {
                const std::uint64_t hash = fingerprint(pattern.data() + offset * plan_.letterBytes);
                const auto start = static_cast<WideMask>(1U << (plan_.jump - 1 - offset));
                if (!narrow_.empty()) {
                    mark(narrow_, hash, start);
                } else if (!wide_.empty()) {
                    mark(wide_, hash, start);
                } else {
                    packed_.push_back({static_cast<std::uint32_t>(hash >> 32), start});
                }
            }
        }
    });
    if (packed_.size() > sorted) {
        mergePacked(sorted);
    }
}

void SampleIndex::mergePacked(std::size_t sorted) {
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

SampleIndex::WideMask SampleIndex::packedMask(std::uint64_t hash) const {
    const auto key = static_cast<std::uint32_t>(hash >> 32);
    const PackedEntry* entry = packed_.data();
    for (std::size_t left = packed_.size(); left > 1; left -= left / 2) {
        entry += entry[left / 2].key <= key ? left / 2 : 0;
    }
    return entry->key == key ? entry->starts : 0;
}

// Whether a sample passes cannot be predicted. So masks are gathered into words without a test, a word is kept by
// counting it, and the bits of each byte are listed from a table, eight at a time.
template <class MaskAt>
std::size_t SampleIndex::findStarts(Bytes text, std::size_t samples, Starts& starts, MaskAt maskAt) const {
    constexpr std::size_t maskBits = 8 * sizeof(maskAt(nullptr));
    constexpr std::size_t perWord = 64 / maskBits;
    constexpr std::size_t readAhead = 4096;
    const std::size_t stride = plan_.strideBytes();
    const std::uint8_t* const firstSample = text.data() + stride - plan_.letterBytes;
    const std::uint8_t* const ahead = text.data() + (text.size() > samples * stride + readAhead ? readAhead : 0);

    std::array<std::uint64_t, blockSamples / perWord + 1> words;
    std::array<std::uint16_t, blockSamples / perWord + 1> numbers;
    std::size_t kept = 0;
    const auto gather = [&](std::size_t first, std::size_t count) {
        const std::uint8_t* const sample = firstSample + first * stride;
        std::uint64_t word = 0;
#pragma GCC unroll 8
        for (std::size_t k = 0; k < count; ++k) {
            word |= std::uint64_t{maskAt(sample + k * stride)} << (k * maskBits);
        }
        words[kept] = word;
        numbers[kept] = static_cast<std::uint16_t>(first);
        kept += word != 0 ? 1 : 0;
    };
    const std::size_t inWholeWords = samples - samples % perWord;
    for (std::size_t first = 0; first < inWholeWords; first += perWord) {
        prefetch(ahead + first * stride);
        gather(first, perWord);
    }
    if (inWholeWords < samples) {
        gather(inWholeWords, samples - inWholeWords);
    }

    const std::size_t jump = plan_.jump;
    std::uint16_t* next = starts.data();
    for (std::size_t i = 0; i < kept; ++i) {
        const std::uint64_t word = words[i];
        const std::size_t wordBase = numbers[i] * jump;
#pragma GCC unroll 8
        for (std::size_t bit = 0; bit < 64; bit += 8) {
            const auto byte = static_cast<std::uint8_t>(word >> bit);
            // Four places are moved by each addition.
            const std::uint64_t base = (wordBase + bit / maskBits * jump + bit % maskBits) * 0x0001000100010001ULL;
            auto places = std::bit_cast<std::array<std::uint64_t, 2>>(setBits[byte]);
            places[0] += base;
            places[1] += base;
            std::memcpy(next, places.data(), sizeof places);
            next += std::popcount(byte);
        }
    }
    return next - starts.data();
}

std::size_t SampleIndex::findStarts(Bytes text, std::size_t samples, Starts& starts) const {
    return withFingerprint(plan_.sampleBytes, [&](auto fingerprint) {
        const auto with = [&](auto maskAt) {
            return runFastest([&] { return findStarts(text, samples, starts, maskAt); });
        };
        const auto inTable = [&]<class Mask>(const Mask* table) {
            const unsigned shift = shift_;
            const auto oneSlot = [=](const std::uint8_t* sample) { return table[fingerprint(sample) >> shift]; };
            const auto twoSlots = [=](const std::uint8_t* sample) {
                const std::uint64_t hash = fingerprint(sample);
                return static_cast<Mask>(table[hash >> shift] & table[secondHash(hash) >> shift]);
            };
            return twoSlots_ ? with(twoSlots) : with(oneSlot);
        };
        if (!packed_.empty()) {
            return findStarts(text, samples, starts,
                              [&](const std::uint8_t* sample) { return packedMask(fingerprint(sample)); });
        }
        return narrow_.empty() ? inTable(wide_.data()) : inTable(narrow_.data());
    });
}

} // namespace kindred
