#include "match/prev_encoding.h"

#include "match/positions.h"
#include "match/processor.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <utility>

namespace kindred {

std::vector<PrevCode> prevEncode(std::span<const Symbol> text) {
    std::vector<PrevCode> codes(text.begin(), text.end());
    Vocabulary<Symbol> numbers;
    std::vector<std::uint32_t> lastUses;
    for (const std::uint32_t position :
         positionsWhere(text.size(), [text](std::uint32_t at) { return isParameter(text[at]); })) {
        const std::uint32_t number = numbers.add(text[position]);
        if (number == lastUses.size()) {
            lastUses.push_back(position);
        }
        codes[position] = parameterBit | (position - std::exchange(lastUses[number], position));
    }
    return codes;
}

std::size_t commonPrefixUnderRenaming(std::span<const PrevCode> a, std::span<const PrevCode> b) {
    const std::size_t limit = std::min(a.size(), b.size());
    std::uint32_t length = 0;
    while (length < limit && inWindow(a[length], length) == inWindow(b[length], length)) {
        ++length;
    }
    return length;
}

// The hash is a polynomial that rolls along the text. When a parameter leaves the window, its next occurrence
// must read as 0; that correction is known when the occurrence enters, and waits in the slot where it falls due.
void hashGrams(std::span<const PrevCode> codes, std::uint32_t m, std::vector<std::uint64_t>& hashes) {
    if (m == 0 || codes.size() < m) {
        hashes.clear();
        return;
    }
    constexpr std::uint64_t base = 0x9e3779b97f4a7c15ULL;
    std::vector<std::uint64_t> powers(m + 1, 1);
    for (std::uint32_t exponent = 1; exponent <= m; ++exponent) {
        powers[exponent] = powers[exponent - 1] * base;
    }

    // Until it gets its hash, slot i + 1 holds what leaves the sum together with code i.
    hashes.resize(codes.size() + 1);
    std::uint64_t* const slots = hashes.data();
    const std::uint64_t leavingPower = powers[m];
    slots[0] = 0;
    for (std::size_t i = 0; i < codes.size(); ++i) {
        const std::uint32_t distance = codes[i] ^ parameterBit;
        const std::uint32_t inside = distance < m && distance <= i ? distance : 0;
        slots[i + 1] = std::min(codes[i], parameterBit) * leavingPower;
        slots[i + 1 - inside] += inside * powers[m - inside];
    }
    std::uint64_t hash = 0;
    for (std::uint32_t i = 0; i + 1 < m; ++i) {
        hash = hash * base + inWindow(codes[i], i);
    }
    for (std::size_t start = 0; start + m <= codes.size(); ++start) {
        hash = hash * base + (inWindow(codes[start + m - 1], m - 1) - slots[start]);
        slots[start] = (hash ^ (hash >> 32)) * base;
    }
    hashes.resize(codes.size() - m + 1);
}

void hashShortGrams(std::span<const PrevCode> codes, std::uint32_t m, std::vector<std::uint32_t>& hashes) {
    constexpr std::size_t block = 2048; // It stays in the processor's nearest cache for all m rounds.
    hashes.assign(m == 0 || codes.size() < m ? 0 : codes.size() - m + 1, 0);
    runFastest([codes, m, all = std::span(hashes)] {
        for (std::size_t first = 0; first < all.size(); first += block) {
            const std::size_t end = std::min(first + block, all.size());
            for (std::uint32_t offset = 0; offset < m; ++offset) {
                const PrevCode* const shifted = codes.data() + offset;
                for (std::size_t at = first; at < end; ++at) {
                    const std::uint32_t mixed = (all[at] + inWindow(shifted[at], offset)) * 0x9e3779b1U;
                    all[at] = mixed ^ (mixed >> 15);
                }
            }
        }
    });
}

} // namespace kindred
