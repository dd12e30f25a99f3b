#include "analysis/align/seeds.h"

#include "match/hash_filter.h"
#include "match/positions.h"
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
    // Most hits are chance, and end before they are long enough to be a seed.
    if (const std::uint32_t last = hit.length + step - 2 - back;
        agreement == Agreement::Renamed &&
        (hit.a + last >= a.size() || hit.b + last >= b.size() || a.shapes[hit.a + last] != b.shapes[hit.b + last])) {
        return {};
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

/// Side a's free tokens, cut into blocks. Those that agree are one pattern.
class CutSide {
public:
    CutSide(const Stream& a, Agreement agreement, Blocks blocks)
        : agreement_(agreement), length_(blocks.length), patterns_(a.size() / blocks.step) {
        struct Block {
            WordNumber pattern = 0;
            std::uint32_t position = 0;
        };
        std::vector<Block> cut;
        std::vector<std::uint32_t> hashes;
        for (const TokenRange range : a.freeRanges(length_)) {
            if (agreement == Agreement::Renamed) {
                hashShortGrams(lettersOf(a, agreement, range), length_, hashes);
            }
            for (std::uint32_t at = range.begin; at + length_ <= range.end; at += blocks.step) {
                const Letters letters = lettersOf(a, agreement, {at, at + length_});
                const std::uint64_t hash = hashes.empty() ? hashOf(letters, agreement) >> 32 : hashes[at - range.begin];
                cut.push_back({patterns_.add(static_cast<std::uint32_t>(hash)), at});
                if (cut.back().pattern == letters_.size()) {
                    letters_.push_back(letters);
                    hashes_.push_back(static_cast<std::uint32_t>(hash));
                }
            }
        }
        places_ = Postings<std::uint32_t>(patterns_.size(), [&cut](auto post) {
            std::ranges::for_each(cut, [&post](Block block) { post(block.pattern, block.position); });
        });
    }

    std::span<const std::uint32_t> placesOf(PatternId pattern) const { return places_[pattern.value]; }

    /// In order. A hit may be false, or lie in tokens that are taken, and then no run grows from it.
    std::vector<Hit> findIn(const Stream& b) const {
        return agreement_ == Agreement::Exact ? Sbi<Symbol>(letters_).findAll(b.symbols) : findRenamedIn(b);
    }

private:
    /// MPM would first have to code both sides, which for a single search takes several times as long as this.
    std::vector<Hit> findRenamedIn(const Stream& b) const {
        HashFilter filter(hashes_.size());
        std::ranges::for_each(hashes_, [&filter](std::uint32_t hash) { filter.add(hash); });
        std::vector<Hit> hits;
        std::vector<std::uint32_t> hashes;
        for (const TokenRange range : b.freeRanges(length_)) {
            hashShortGrams(lettersOf(b, agreement_, range), length_, hashes);
            const auto mayBeBlock = [&](std::uint32_t at) { return filter.mayHave(hashes[at]); };
            for (const std::uint32_t at : positionsWhere(hashes.size(), mayBeBlock)) {
                if (const WordNumber pattern = patterns_.find(hashes[at]); pattern != noWord) {
                    hits.push_back({range.begin + at, PatternId(pattern)});
                }
            }
        }
        return hits;
    }

    Agreement agreement_;
    std::uint32_t length_;
    Vocabulary<std::uint32_t> patterns_;
    std::vector<Letters> letters_;      ///< By pattern.
    std::vector<std::uint32_t> hashes_; ///< By pattern.
    Postings<std::uint32_t> places_;
};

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

std::vector<Seed> findSeeds(const Stream& a, const Stream& b, Agreement agreement, Blocks blocks,
                            const Control& control) {
    control.checkpoint();
    const CutSide cut(a, agreement, blocks);
    control.checkpoint();
    std::vector<Seed> seeds;
    std::array<std::uint32_t, 2> reached{}; // In side b, by seeds that keep to their scopes and by those that do not.
    for (const Hit hit : cut.findIn(b)) {
        control.checkpoint();
        const auto atB = static_cast<std::uint32_t>(hit.position);
        if (atB + blocks.length / 2 < std::min(reached[0], reached[1])) {
            continue;
        }
        const std::span<const std::uint32_t> candidates = cut.placesOf(hit.pattern);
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
