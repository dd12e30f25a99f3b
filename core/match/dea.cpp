#include "match/dea.h"

#include "base/error.h"

#include <algorithm>
#include <limits>
#include <tuple>

namespace kindred {

GapEncoding encodeGaps(Bytes text, std::uint8_t anchor) {
    GapEncoding encoding;
    std::array<std::uint32_t, 1024> found;
    for (std::size_t block = 0; block < text.size(); block += found.size()) {
        const std::size_t end = std::min(block + found.size(), text.size());
        std::size_t count = 0;
#pragma GCC unroll 8
        for (std::size_t position = block; position < end; ++position) {
            found[count] = static_cast<std::uint32_t>(position);
            count += text[position] == anchor ? 1 : 0;
        }
        encoding.anchors.insert(encoding.anchors.end(), found.begin(), found.begin() + count);
    }
    const std::span<const std::uint32_t> anchors = encoding.anchors;
    if (!anchors.empty()) {
        encoding.gaps.resize(anchors.size() - 1);
        std::ranges::transform(
            anchors, anchors.subspan(1), encoding.gaps.begin(),
            [](std::uint32_t a, std::uint32_t b) { return static_cast<std::uint8_t>(std::min(b - a - 1, 255U)); });
    }
    return encoding;
}

std::array<std::uint32_t, 256> quickSearchShifts(Bytes pattern) {
    std::array<std::uint32_t, 256> shifts;
    shifts.fill(static_cast<std::uint32_t>(pattern.size() + 1));
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        shifts[pattern[i]] = static_cast<std::uint32_t>(pattern.size() - i);
    }
    return shifts;
}

Dea::Dea(Bytes text) : text_(text) {
    if (text.size() > std::numeric_limits<std::uint32_t>::max()) {
        throw Error("the dea engine cannot search a file of 4 GB or more");
    }
    for (std::size_t position = 0; position < text.size(); position += text.size() / 4096 + 1) {
        ++sampledCounts_[text[position]];
    }
}

std::uint8_t Dea::anchorFor(Bytes pattern) const {
    std::array<std::size_t, 256> counts{};
    std::array<bool, 256> doubled{};
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        ++counts[pattern[i]];
        doubled[pattern[i]] |= i > 0 && pattern[i - 1] == pattern[i];
    }
    return std::ranges::min(pattern, {}, [&](std::uint8_t letter) {
        const bool isLeftOut = counts[letter] == 1 || (counts[letter] == 2 && doubled[letter]);
        return std::tuple(isLeftOut, isLeftOut ? 0 : counts[letter], sampledCounts_[letter], letter);
    });
}

std::vector<std::size_t> Dea::findAll(Bytes pattern) {
    if (pattern.empty() || pattern.size() > text_.size()) {
        return {};
    }
    const std::uint8_t anchor = anchorFor(pattern);
    const auto [cached, isNew] = encodings_.try_emplace(anchor);
    if (isNew) {
        cached->second = encodeGaps(text_, anchor);
    }
    const Bytes gaps = cached->second.gaps;
    const std::span<const std::uint32_t> anchors = cached->second.anchors;
    const GapEncoding wanted = encodeGaps(pattern, anchor);
    const std::size_t length = wanted.gaps.size();
    const std::size_t lead = wanted.anchors.front();
    const std::array<std::uint32_t, 256> shifts = quickSearchShifts(wanted.gaps);

    std::uint64_t comparisons = 0;
    const auto startsWith = [&comparisons](Bytes text, Bytes prefix) {
        const std::size_t same = std::mismatch(prefix.begin(), prefix.end(), text.begin()).first - prefix.begin();
        comparisons += std::min(same + 1, prefix.size());
        return same == prefix.size();
    };
    // Long gaps are the rare ones, so the longest is tried first: Sunday's optimal mismatch.
    const std::size_t longest = std::ranges::max_element(wanted.gaps) - wanted.gaps.begin();
    const auto gapsAgree = [&](std::size_t at) {
        comparisons += length > 0 ? 1 : 0;
        return length == 0 || (gaps[at + longest] == wanted.gaps[longest] &&
                               startsWith(gaps.subspan(at), Bytes(wanted.gaps).first(longest)) &&
                               startsWith(gaps.subspan(at + longest + 1), Bytes(wanted.gaps).subspan(longest + 1)));
    };
    // That gap has been read anyway, and may allow a longer shift than the one after the window.
    const std::array<std::uint32_t, 256> innerShifts = quickSearchShifts(Bytes(wanted.gaps).first(longest));
    const auto shiftAt = [&](std::size_t at) {
        return at + length < gaps.size() ? std::max(shifts[gaps[at + length]], innerShifts[gaps[at + longest]]) : 1;
    };
    std::vector<std::size_t> positions;
    for (std::size_t at = 0; at + length < anchors.size(); at += shiftAt(at)) {
        if (gapsAgree(at) && anchors[at] >= lead) {
            const std::size_t start = anchors[at] - lead;
            if (start + pattern.size() <= text_.size() && startsWith(text_.subspan(start), pattern)) {
                positions.push_back(start);
            }
        }
    }
    comparisons_ += comparisons;
    return positions;
}

} // namespace kindred
