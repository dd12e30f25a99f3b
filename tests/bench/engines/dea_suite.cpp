#include "exact_rivals.h"
#include "suites.h"

#include "match/dea.h"
#include "match/sbi.h"

#include <algorithm>
#include <cstdio>

namespace kindred::bench {

namespace {

constexpr std::size_t textLength = 200'000;
constexpr std::size_t patternLength = 50;

/// How far the pattern may move when its letters from `matched` on agree and the one before them does not.
std::size_t goodSuffixShift(Bytes pattern, std::size_t matched) {
    for (std::size_t shift = 1;; ++shift) {
        bool fits = matched <= shift || pattern[matched - 1 - shift] != pattern[matched - 1];
        for (std::size_t i = std::max(matched, shift); fits && i < pattern.size(); ++i) {
            fits = pattern[i - shift] == pattern[i];
        }
        if (fits) {
            return shift;
        }
    }
}

/// Boyer–Moore with both of its rules. The standard library's cannot count.
std::uint64_t boyerMooreComparisons(Bytes text, Bytes pattern, std::size_t& hits) {
    std::array<std::size_t, 256> afterLast{};
    std::vector<std::size_t> goodSuffix(pattern.size() + 1);
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        afterLast[pattern[i]] = i + 1;
        goodSuffix[i] = goodSuffixShift(pattern, i);
    }
    goodSuffix.back() = goodSuffixShift(pattern, pattern.size());
    std::uint64_t comparisons = 0;
    for (std::size_t at = 0; at + pattern.size() <= text.size();) {
        std::size_t matched = pattern.size();
        while (matched > 0 && pattern[matched - 1] == text[at + matched - 1]) {
            --matched;
        }
        comparisons += pattern.size() - matched + (matched > 0 ? 1 : 0);
        hits += matched == 0 ? 1 : 0;
        const std::size_t badLetter = matched == 0 ? 0 : matched - std::min(matched, afterLast[text[at + matched - 1]]);
        at += std::max(goodSuffix[matched], badLetter);
    }
    return comparisons;
}

void addHits(Tally& tally, Dea& dea, std::span<const Bytes> patterns, std::size_t pattern) {
    for (const std::size_t position : dea.findAll(patterns[pattern])) {
        tally.add(position, pattern);
    }
}

void raceOn(Scoreboard& board, const std::string& kind, Text text, std::optional<double> papersCount) {
    text.resize(textLength);
    const std::vector<Bytes> patterns = piecesOf(text, 100, patternLength);
    const auto eachPattern = [&patterns](auto find) -> Search {
        return [&patterns, find] {
            Tally tally;
            for (std::size_t pattern = 0; pattern < patterns.size(); ++pattern) {
                find(tally, pattern);
            }
            return tally;
        };
    };
    Dea cached(text);
    const Search withCache =
        eachPattern([&](Tally& tally, std::size_t pattern) { addHits(tally, cached, patterns, pattern); });
    const Tally found = withCache();
    const auto mean = [&](std::uint64_t sum) {
        return static_cast<double>(sum) / static_cast<double>(patterns.size());
    };
    const double comparisons = mean(cached.comparisons());

    const std::string title = kind + ", 100 patterns of 50 bytes, one at a time";
    board.race(title, {{"DEA, text already encoded", withCache},
                       {"DEA, encoding for each pattern", eachPattern([&](Tally& tally, std::size_t pattern) {
                            Dea fresh(text);
                            addHits(tally, fresh, patterns, pattern);
                        })},
                       {"std::boyer_moore_searcher", standardBoyerMoore(text, patterns)},
                       {"SBI, built for each pattern", eachPattern([&](Tally& tally, std::size_t pattern) {
                            for (const Hit hit : Sbi<std::uint8_t>({&patterns[pattern], 1}).findAll(text)) {
                                tally.add(hit.position, pattern);
                            }
                        })}});

    std::uint64_t rivals = 0;
    std::size_t rivalsHits = 0;
    std::uint64_t gaps = 0;
    for (const Bytes pattern : patterns) {
        rivals += boyerMooreComparisons(text, pattern, rivalsHits);
        gaps += encodeGaps(text, cached.anchorFor(pattern)).gaps.size();
    }
    board.judge(rivalsHits == found.hits, title + " (the counting Boyer-Moore's hits differ)");
    std::printf("  the text shrinks to %.1f%%; comparisons: DEA %.0f, Boyer-Moore %.0f (%.0f%%)",
                100 * mean(gaps) / textLength, comparisons, mean(rivals), 100 * comparisons / mean(rivals));
    if (papersCount) {
        std::printf("  target %.0f: %s", *papersCount,
                    board.judge(comparisons <= *papersCount, kind + ", DEA's comparisons"));
    }
    std::puts("");
}

} // namespace

void raceDea(Scoreboard& board, const std::vector<std::string>& course) {
    raceOn(board, "code", joined(course), {});
    raceOn(board, "English", englishText(), 5'200);
    raceOn(board, "four letters", randomText(textLength, 4), 9'160);
}

} // namespace kindred::bench
