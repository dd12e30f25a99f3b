// Seeds are tried longest first. Each is grown at once and takes its tokens, before a short look-alike elsewhere can.

#include "analysis/alignment.h"

#include "analysis/align/growth.h"
#include "analysis/align/match_detail.h"
#include "analysis/align/seeds.h"
#include "analysis/code/own_code.h"

#include <algorithm>
#include <set>
#include <utility>

namespace kindred {
namespace {

std::uint32_t totalLength(std::span<const Run> runs) {
    std::uint32_t total = 0;
    for (const Run run : runs) {
        total += run.length;
    }
    return total;
}

/// Aligns the files of one language family.
class Aligner {
public:
    Aligner(const Side& a, const Side& b, std::string_view family, std::uint32_t minTokens)
        : a_(a, family), b_(b, family), grower_(a_, b_), minTokens_(std::max(minTokens, 1U)) {}

    void addMatchesTo(std::vector<Match>& matches) {
        constexpr std::uint32_t exactBlock = 16;
        constexpr std::uint32_t longGram = 24;
        constexpr std::uint32_t shortGram = 10;
        for (const Run run : wholeFileSeeds(a_, b_)) {
            accept({&run, 1}, matches);
        }
        std::vector<Run> seeds = exactSeeds(a_, b_, exactBlock);
        std::ranges::copy(renamedSeeds(a_, b_, longGram), std::back_inserter(seeds));
        growAll(std::move(seeds), exactBlock, matches);
        const std::uint32_t shortest = std::min(shortGram, minTokens_);
        growAll(renamedSeeds(a_, b_, shortest), shortest, matches);
    }

private:
    void growAll(std::vector<Run> seeds, std::uint32_t shortest, std::vector<Match>& matches) {
        // About what minTokens ordinary tokens earn when they agree without a gap.
        constexpr int pointsPerToken = 6;
        std::ranges::sort(seeds, [](Run x, Run y) { return x.length != y.length ? x.length > y.length : x < y; });
        for (const Run seed : seeds) {
            const Run rest = longestFreePart(seed);
            if (rest.length < shortest) {
                continue;
            }
            const Chain chain = grower_.grow(rest);
            if (totalLength(chain.runs) >= minTokens_ &&
                (chain.runs.size() == 1 || chain.points >= std::int64_t{minTokens_} * pointsPerToken)) {
                accept(chain.runs, matches);
            }
        }
    }

    Run longestFreePart(Run seed) const {
        Run best;
        std::uint32_t length = 0;
        for (std::uint32_t offset = 0; offset < seed.length; ++offset) {
            length = (a_.taken[seed.a + offset] | b_.taken[seed.b + offset]) == 0 ? length + 1 : 0;
            if (length > best.length) {
                best = {seed.a + offset + 1 - length, seed.b + offset + 1 - length, length};
            }
        }
        return best;
    }

    /// Takes the chain's tokens. It becomes several matches where masked code interrupts it.
    void accept(std::span<const Run> runs, std::vector<Match>& matches) {
        a_.take({runs.front().a, runs.back().a + runs.back().length});
        b_.take({runs.front().b, runs.back().b + runs.back().length});
        const auto roomIn = [](const Stream& stream, std::uint32_t position) {
            const Stream::Piece& piece = stream.pieceAt(position);
            return piece.begin + piece.source.tokens.size() - position;
        };
        std::vector<Run> part;
        std::uint32_t endA = 0;
        std::uint32_t endB = 0;
        for (Run run : runs) {
            while (run.length > 0) {
                if (run.a >= endA || run.b >= endB) {
                    if (!part.empty()) {
                        matches.push_back(toMatch(std::exchange(part, {})));
                    }
                    endA = run.a + roomIn(a_, run.a);
                    endB = run.b + roomIn(b_, run.b);
                }
                const std::uint32_t length = std::min({run.length, endA - run.a, endB - run.b});
                part.push_back({run.a, run.b, length});
                run = {run.a + length, run.b + length, run.length - length};
            }
        }
        matches.push_back(toMatch(std::move(part)));
    }

    MatchKind kindOf(Run run) const {
        MatchKind kind = MatchKind::Exact;
        for (std::uint32_t offset = 0; offset < run.length; ++offset) {
            const bool differs = a_.symbols[run.a + offset] != b_.symbols[run.b + offset];
            if (inWindow(a_.codes[run.a + offset], offset) != inWindow(b_.codes[run.b + offset], offset) ||
                (differs && a_.names[run.a + offset] == 0)) {
                return MatchKind::Edited;
            }
            kind = differs ? MatchKind::Renamed : kind;
        }
        return kind;
    }

    Match toMatch(std::vector<Run> runs) {
        const Stream::Piece& pieceA = a_.pieceAt(runs.front().a);
        const Stream::Piece& pieceB = b_.pieceAt(runs.front().b);
        const auto inFiles = [&](Run run) {
            return Run{run.a - pieceA.begin + pieceA.source.tokens.begin,
                       run.b - pieceB.begin + pieceB.source.tokens.begin, run.length};
        };
        const Run first = inFiles(runs.front());
        const Run last = inFiles(runs.back());
        const MatchKind kind = runs.size() == 1 ? kindOf(runs.front()) : MatchKind::Edited;
        std::ranges::copy(grower_.movedStatements(runs), std::back_inserter(runs));
        std::ranges::sort(runs);
        std::ranges::transform(runs, runs.begin(), inFiles);
        return {kind,
                {pieceA.source.file, {first.a, last.a + last.length}},
                {pieceB.source.file, {first.b, last.b + last.length}},
                std::move(runs)};
    }

    Stream a_;
    Stream b_;
    Grower grower_;
    std::uint32_t minTokens_;
};

std::set<std::string_view> familiesOf(const Side& side) {
    std::set<std::string_view> families;
    for (const MaskedFile& file : side) {
        families.insert(file.file->language->family);
    }
    return families;
}

/// Fills in each file's own tokens, and gives the share of them that is matched.
float coverageOf(const Side& side, std::vector<FileCoverage>& files) {
    FileCoverage total;
    for (std::size_t index = 0; index < side.size(); ++index) {
        files[index].own = static_cast<std::uint32_t>(ownTokenCount({&side[index], 1}));
        if (!side[index].file->superseded || files[index].shared > 0) {
            total.own += files[index].own;
            total.shared += files[index].shared;
        }
    }
    return total.share();
}

} // namespace

std::uint32_t Match::sharedTokens() const {
    return totalLength(runs);
}

Alignment align(const Side& a, const Side& b, std::uint32_t minTokens) {
    Alignment alignment;
    const std::set<std::string_view> familiesB = familiesOf(b);
    for (const std::string_view family : familiesOf(a)) {
        if (familiesB.contains(family)) {
            Aligner(a, b, family, minTokens).addMatchesTo(alignment.matches);
        }
    }
    std::ranges::sort(alignment.matches, {}, &Match::a);

    alignment.filesA.resize(a.size());
    alignment.filesB.resize(b.size());
    for (Match& match : alignment.matches) {
        if (match.kind == MatchKind::Edited && match.runs.size() == 1 &&
            describe(match, *a[match.a.file.value].file, *b[match.b.file.value].file).a.differences.empty()) {
            match.kind = MatchKind::Renamed; // Only a member that kept its name stood in the way.
        }
        const std::uint32_t shared = match.sharedTokens();
        alignment.filesA[match.a.file.value].shared += shared;
        alignment.filesB[match.b.file.value].shared += shared;
        alignment.longestMatch = std::max(alignment.longestMatch, shared);
    }
    alignment.coverageA = coverageOf(a, alignment.filesA);
    alignment.coverageB = coverageOf(b, alignment.filesB);
    return alignment;
}

} // namespace kindred
