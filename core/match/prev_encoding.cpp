#include "match/prev_encoding.h"

#include "base/hash.h"

#include <algorithm>
#include <bit>

namespace kindred {

std::vector<PrevCode> prevEncode(std::span<const Symbol> text) {
    struct LastUse {
        Symbol parameter = 0;
        std::uint32_t position = 0;
    };
    // Open addressing, kept under half full. Texts have few names, so it starts small enough to stay in cache.
    std::vector<LastUse> table(std::min<std::size_t>(std::bit_ceil(text.size() + 1), 1024) * 2);
    std::size_t used = 0;
    const auto slotOf = [&table](Symbol parameter) -> LastUse& {
        const std::size_t mask = table.size() - 1;
        std::size_t slot = (combine(0, parameter) >> 32) & mask;
        while (table[slot].parameter != parameter && table[slot].parameter != 0) {
            slot = (slot + 1) & mask;
        }
        return table[slot];
    };

    // Listing the parameters first spares the main loop a branch that no processor predicts.
    std::vector<std::uint32_t> parameters(text.size() + 1);
    std::size_t count = 0;
    for (std::uint32_t position = 0; position < text.size(); ++position) {
        parameters[count] = position;
        count += isParameter(text[position]) ? 1 : 0;
    }

    std::vector<PrevCode> codes(text.begin(), text.end());
    for (const std::uint32_t position : std::span(parameters).first(count)) {
        LastUse& last = slotOf(text[position]);
        const bool isNew = last.parameter == 0;
        codes[position] = parameterBit | (isNew ? 0 : position - last.position);
        last = {text[position], position};
        used += isNew ? 1 : 0;
        if (used * 2 > table.size()) {
            std::vector<LastUse> old(table.size() * 4);
            old.swap(table);
            for (const LastUse& entry : old) {
                if (entry.parameter != 0) {
                    slotOf(entry.parameter) = entry;
                }
            }
        }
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

} // namespace kindred
