#include "clones/diff.h"

#include <algorithm>

namespace kindred::clones {
namespace {

/// The furthest that a number of edits reach on one diagonal, as positions in the two sequences.
struct Reach {
    std::uint32_t a = 0;
    std::uint32_t b = 0;
    std::uint32_t before = 0; ///< The reach that this one follows, by one edit and then `equal` elements.
    std::uint32_t equal = 0;
};

/// Of the path to the last reach.
std::vector<Gap<Positions>> gapsOf(std::span<const Reach> reaches) {
    std::vector<Gap<Positions>> gaps;
    for (const Reach* reach = &reaches.back(); reach != reaches.data(); reach = &reaches[reach->before]) {
        if (reach->equal > 0 || gaps.empty()) {
            gaps.push_back({{.end = reach->a - reach->equal}, {.end = reach->b - reach->equal}});
        }
        gaps.back().a.begin = reaches[reach->before].a;
        gaps.back().b.begin = reaches[reach->before].b;
    }
    std::ranges::reverse(gaps);
    return gaps;
}

} // namespace

std::vector<Gap<Positions>> diff(std::span<const std::uint32_t> a, std::span<const std::uint32_t> b) {
    constexpr std::uint32_t mostEdits = 1000;
    constexpr std::size_t usualReaches = 64;
    std::vector<Reach> reaches;
    reaches.reserve(usualReaches);
    const auto arrives = [&](Reach reach) {
        for (; reach.a < a.size() && reach.b < b.size() && a[reach.a] == b[reach.b]; ++reach.a, ++reach.b) {
            ++reach.equal;
        }
        reaches.push_back(reach);
        return reach.a == a.size() && reach.b == b.size();
    };
    if (arrives({})) {
        return {};
    }
    // The reaches of n edits are a row of n + 1, in the order of how many of those edits took an element of `a`.
    for (std::uint32_t edits = 1, row = 0; edits <= mostEdits; row += edits++) {
        for (std::uint32_t ofA = 0; ofA <= edits; ++ofA) {
            const bool takesB = ofA == 0 || (ofA < edits && reaches[row + ofA - 1].a < reaches[row + ofA].a);
            const std::uint32_t before = row + ofA - (takesB ? 0 : 1);
            if (arrives({reaches[before].a + (takesB ? 0 : 1), reaches[before].b + (takesB ? 1 : 0), before})) {
                return gapsOf(reaches);
            }
        }
    }
    reaches.push_back({static_cast<std::uint32_t>(a.size()), static_cast<std::uint32_t>(b.size())});
    return gapsOf(reaches);
}

} // namespace kindred::clones
