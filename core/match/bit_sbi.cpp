#include "match/bit_sbi.h"

#include <algorithm>
#include <bit>

namespace kindred {

BitSbi::BitSbi(std::span<const Bits> patterns, SbiIndex index) : wholeBytes_({}, index) {
    std::vector<std::vector<std::uint8_t>> indexed;
    for (std::size_t number = 0; number < patterns.size(); ++number) {
        for (std::uint8_t firstBit = 0; firstBit < 8 && !patterns[number].empty(); ++firstBit) {
            place(PatternId(number), patterns[number], firstBit, indexed);
        }
    }
    wholeBytes_ = Sbi<std::uint8_t>(std::vector<Bytes>(indexed.begin(), indexed.end()), index);
}

void BitSbi::place(PatternId id, const Bits& pattern, std::uint8_t firstBit,
                   std::vector<std::vector<std::uint8_t>>& indexed) {
    std::vector<Part> parts((firstBit + pattern.size() + 7) / 8);
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        Part& part = parts[(firstBit + i) / 8];
        const auto bit = static_cast<std::uint8_t>(0x80 >> (firstBit + i) % 8);
        part.mask |= bit;
        part.bits |= pattern[i] ? bit : 0;
    }
    const auto fullest = std::ranges::max_element(parts, {}, [](Part part) { return std::popcount(part.mask); });
    const auto lead = static_cast<std::uint8_t>(fullest - parts.begin());
    if (fullest->mask == 0xff) {
        indexed.emplace_back();
        for (auto part = fullest; part != parts.end() && part->mask == 0xff; ++part) {
            indexed.back().push_back(part->bits);
        }
    } else {
        // It covers no whole byte, so every byte that fits its fullest part is indexed.
        for (unsigned byte = 0; byte <= 0xff; ++byte) {
            if (fullest->fits(byte)) {
                indexed.push_back({static_cast<std::uint8_t>(byte)});
            }
        }
    }
    placings_.resize(indexed.size(), {id, firstBit, lead, parts.size(), parts.front(), parts.back()});
}

std::vector<Hit> BitSbi::findAll(Bytes text) const {
    std::vector<Hit> hits;
    wholeBytes_.scan(text, {.threads = 1}, [&](Task, std::span<const Hit> found) {
        for (const Hit hit : found) {
            const Placing& placing = placings_[hit.pattern.value];
            const std::size_t start = hit.position - placing.lead;
            if (hit.position >= placing.lead && start + placing.bytes <= text.size() &&
                placing.first.fits(text[start]) && placing.last.fits(text[start + placing.bytes - 1])) {
                hits.push_back({start * 8 + placing.firstBit, placing.pattern});
            }
        }
    });
    std::ranges::sort(hits);
    return hits;
}

} // namespace kindred
