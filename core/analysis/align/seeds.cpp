#include "analysis/align/seeds.h"

#include "match/mpm.h"
#include "match/sbi.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <ranges>

namespace kindred {
namespace {

/// Code that repeats more often than this is found from the rarer code beside it.
constexpr std::size_t mostCandidates = 12;

using Letters = std::span<const std::uint32_t>;

Letters lettersOf(const Stream& stream, Agreement agreement, TokenRange range) {
    return Letters(agreement == Agreement::Exact ? stream.symbols : stream.codes).subspan(range.begin, range.size());
}

std::uint64_t hashOf(Letters letters, Agreement agreement) {
    return agreement == Agreement::Renamed ? hashWindow(letters, 0)
                                           : std::accumulate(letters.begin(), letters.end(), emptyTextHash, combine);
}

/// The longest run that starts where `from` does. Unless it may cross scopes, it ends where they clash.
Run runFrom(const Stream& a, const Stream& b, Run from, Agreement agreement, bool crossesScopes) {
    const auto agrees = [&](std::uint32_t offset) {
        const std::uint32_t atA = from.a + offset;
        const std::uint32_t atB = from.b + offset;
        return (agreement == Agreement::Exact ? a.symbols[atA] == b.symbols[atB]
                                              : inWindow(a.codes[atA], offset) == inWindow(b.codes[atB], offset)) &&
               (a.taken[atA] | b.taken[atB]) == 0 && (crossesScopes || !a.scopeOf(atA).clashes(b.scopeOf(atB)));
    };
    std::uint32_t length = 0;
    while (agrees(length)) {
        ++length;
    }
    return {from.a, from.b, length};
}

/// Lengthens a hit. The run may have begun after the block before this one did.
Seed seedAt(const Stream& a, const Stream& b, Run hit, Agreement agreement, std::uint32_t step, bool crossesScopes) {
    std::uint32_t back = 0;
    while (back + 1 < step && a.shapes[hit.a - back - 1] == b.shapes[hit.b - back - 1] &&
           (a.taken[hit.a - back - 1] | b.taken[hit.b - back - 1]) == 0) {
        ++back;
    }
    Run run = runFrom(a, b, {hit.a - back, hit.b - back}, agreement, crossesScopes);
    while (back > 0 && run.length < back + hit.length) {
        --back;
        run = runFrom(a, b, {hit.a - back, hit.b - back}, agreement, crossesScopes);
    }
    std::uint32_t worth = run.length;
    for (std::uint32_t offset = 0; offset < run.length; ++offset) {
        worth += a.names[run.a + offset] != 0 && a.symbols[run.a + offset] == b.symbols[run.b + offset] ? 1 : 0;
    }
    return {run, a.scopeOf(hit.a).isNamesake(b.scopeOf(hit.b)) ? 2 * worth : worth, crossesScopes};
}

/// In order. Positions are in the stream.
std::vector<Hit> findBlocks(std::span<const Letters> patterns, const Stream& stream, Agreement agreement,
                            std::span<const TokenRange> ranges) {
    std::vector<std::uint32_t> text;
    std::vector<std::size_t> ends;
    for (const TokenRange range : ranges) {
        const Letters letters = lettersOf(stream, agreement, range);
        text.insert(text.end(), letters.begin(), letters.end());
        ends.push_back(text.size());
    }
    std::vector<Hit> hits;
    if (agreement == Agreement::Exact) {
        hits = Sbi<Symbol>(patterns).findAll(text);
    } else {
        const Control oneThread{.threads = 1};
        std::vector<std::vector<PrevCode>> texts;
        texts.push_back(std::move(text));
        Mpm(std::move(texts), oneThread).search(patterns, oneThread, [&hits](Task, std::span<const Hit> found) {
            hits.assign(found.begin(), found.end());
        });
    }
    std::size_t range = 0;
    for (Hit& hit : hits) {
        while (hit.position >= ends[range]) {
            ++range;
        }
        hit.position = ranges[range].end - (ends[range] - hit.position);
    }
    return hits;
}

} // namespace

std::vector<Run> wholeFileRuns(const Stream& a, const Stream& b, Agreement agreement) {
    Vocabulary<std::uint64_t> sizes;
    std::ranges::for_each(b.files, [&sizes](const Stream::File& file) { sizes.add(file.tokens.size()); });
    const auto keyOf = [agreement](const Stream& stream, const Stream::File& file) {
        return hashOf(lettersOf(stream, agreement, file.tokens), agreement) + file.task;
    };
    Vocabulary<std::uint64_t> contents;
    std::vector<std::vector<TokenRange>> filesWith; // By content, the last first.
    for (const Stream::File& file : std::views::reverse(a.files)) {
        if (a.taken[file.tokens.begin] == 0 && sizes.find(file.tokens.size()) != noWord) {
            const WordNumber content = contents.add(keyOf(a, file));
            filesWith.resize(contents.size());
            filesWith[content].push_back(file.tokens);
        }
    }
    std::vector<Run> runs;
    for (const Stream::File& file : b.files) {
        const WordNumber content = filesWith.empty() ? noWord : contents.find(keyOf(b, file));
        if (content == noWord || filesWith[content].empty()) {
            continue;
        }
        const Run run = runFrom(a, b, {filesWith[content].back().begin, file.tokens.begin}, agreement,
                                agreement == Agreement::Exact);
        if (run.length == file.tokens.size()) {
            runs.push_back(run);
            filesWith[content].pop_back();
        }
    }
    return runs;
}

std::vector<Seed> findSeeds(const Stream& a, const Stream& b, Agreement agreement, Blocks blocks) {
    const std::vector<TokenRange> freeA = a.freeRanges(blocks.length);
    const std::vector<TokenRange> freeB = b.freeRanges(blocks.length);
    if (freeA.empty() || freeB.empty()) {
        return {};
    }
    struct Block {
        WordNumber pattern = 0;
        std::uint32_t position = 0;
    };
    Vocabulary<std::uint64_t> vocabulary;
    std::vector<Letters> patterns;
    std::vector<Block> cut;
    for (const TokenRange range : freeA) {
        for (std::uint32_t at = range.begin; at + blocks.length <= range.end; at += blocks.step) {
            const Letters letters = lettersOf(a, agreement, {at, at + blocks.length});
            cut.push_back({vocabulary.add(hashOf(letters, agreement)), at});
            if (cut.back().pattern == patterns.size()) {
                patterns.push_back(letters);
            }
        }
    }
    const Postings<std::uint32_t> places(patterns.size(), [&cut](auto post) {
        std::ranges::for_each(cut, [&post](Block block) { post(block.pattern, block.position); });
    });

    std::vector<Seed> seeds;
    std::array<std::uint32_t, 2> reached{}; // In side b, by seeds that keep to their scopes and by those that do not.
    for (const Hit hit : findBlocks(patterns, b, agreement, freeB)) {
        const auto atB = static_cast<std::uint32_t>(hit.position);
        const std::span<const std::uint32_t> candidates = places[hit.pattern.value];
        std::array<Seed, 2> best{};
        for (const std::uint32_t atA : candidates.first(std::min(candidates.size(), mostCandidates))) {
            const bool crosses = a.scopeOf(atA).clashes(b.scopeOf(atB));
            const bool isWanted = blocks.crossTasks || !Scope{a.scopeOf(atA).task}.clashes(b.scopeOf(atB));
            if (isWanted && atB + blocks.length / 2 >= reached[crosses]) {
                const Seed seed = seedAt(a, b, {atA, atB, blocks.length}, agreement, blocks.step, crosses);
                best[crosses] = seed.worth > best[crosses].worth ? seed : best[crosses];
            }
        }
        for (const Seed& seed : best) {
            if (seed.run.length >= blocks.length + (agreement == Agreement::Exact ? 0 : blocks.step - 1)) {
                seeds.push_back(seed);
                reached[seed.crossesScopes] = seed.run.b + seed.run.length;
            }
        }
    }
    return seeds;
}

} // namespace kindred
