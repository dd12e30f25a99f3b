#include "analysis/align/aligner.h"

#include "analysis/align/growth.h"
#include "analysis/align/scopes.h"
#include "analysis/align/seeds.h"
#include "base/lists.h"

#include <algorithm>
#include <set>
#include <utility>

namespace kindred {
namespace {

std::uint32_t totalLength(std::span<const Run> runs) {
    return sumOf<std::uint32_t>(runs, &Run::length);
}

/// Aligns the files of one language family.
class Aligner {
public:
    Aligner(const TaskedSide& a, const TaskedSide& b, std::string_view family, std::uint32_t minTokens,
            const Control& control)
        : control_(control), sideA_(a.files), sideB_(b.files), a_(a, family), b_(b, family), grower_(a_, b_),
          minTokens_(std::max(minTokens, 1U)) {}

    void addMatchesTo(std::vector<Match>& matches) {
        acceptWholeFiles(Agreement::Exact, matches);
        control_.checkpoint();
        markScopes(a_, b_, sideA_, sideB_);
        acceptWholeFiles(Agreement::Renamed, matches);

        // Long seeds are few and seldom chance. Short ones, of about a statement, are sought in what those leave.
        // Between two different tasks nearly all short ones are chance.
        constexpr Blocks exactBlocks{16, 16};
        constexpr Blocks longBlocks{12, 12};
        const Blocks shortBlocks = minTokens_ < 10 ? Blocks{minTokens_, 1} : Blocks{8, 3, false};
        std::vector<Seed> longSeeds = findSeeds(a_, b_, Agreement::Exact, exactBlocks, control_);
        std::ranges::copy(findSeeds(a_, b_, Agreement::Renamed, longBlocks, control_), std::back_inserter(longSeeds));
        growAll(longSeeds, exactBlocks.length, false, matches);
        std::vector<Seed> shortSeeds = findSeeds(a_, b_, Agreement::Renamed, shortBlocks, control_);
        growAll(shortSeeds, shortBlocks.length, false, matches);
        growAll(longSeeds, exactBlocks.length, true, matches);
        growAll(shortSeeds, shortBlocks.length, true, matches);
    }

private:
    void acceptWholeFiles(Agreement agreement, std::vector<Match>& matches) {
        for (const Run run : wholeFileRuns(a_, b_, agreement)) {
            accept({&run, 1}, matches);
        }
    }

    void growAll(std::span<Seed> seeds, std::uint32_t shortest, bool crossesScopes, std::vector<Match>& matches) {
        // About what minTokens ordinary tokens earn when they agree without a gap.
        const std::int64_t fewestPoints = std::int64_t{minTokens_} * 6;
        std::ranges::sort(seeds, [](Seed x, Seed y) { return x.worth != y.worth ? x.worth > y.worth : x.run < y.run; });
        for (const Seed& seed : seeds) {
            control_.checkpoint();
            const Run rest = seed.crossesScopes == crossesScopes ? longestFreePart(seed.run) : Run{};
            if (rest.length < shortest) {
                continue;
            }
            const Chain chain = grower_.grow(rest, crossesScopes);
            // Code of two different functions or tasks is often alike by chance, so that needs twice as much.
            const bool isEnough = crossesScopes ? chain.points >= 2 * fewestPoints
                                                : chain.runs.size() == 1 || chain.points >= fewestPoints;
            if (isEnough && totalLength(chain.runs) >= minTokens_) {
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

    Match toMatch(std::vector<Run> runs) {
        const Stream::Piece& pieceA = a_.pieceAt(runs.front().a);
        const Stream::Piece& pieceB = b_.pieceAt(runs.front().b);
        const auto inFiles = [&](Run run) {
            return Run{run.a - pieceA.begin + pieceA.source.tokens.begin,
                       run.b - pieceB.begin + pieceB.source.tokens.begin, run.length};
        };
        const Run first = inFiles(runs.front());
        const Run last = inFiles(runs.back());
        const bool isExact =
            runs.size() == 1 && std::ranges::equal(std::span(a_.symbols).subspan(runs[0].a, first.length),
                                                   std::span(b_.symbols).subspan(runs[0].b, first.length));
        std::ranges::copy(grower_.movedStatements(runs), std::back_inserter(runs));
        std::ranges::sort(runs);
        std::ranges::transform(runs, runs.begin(), inFiles);
        return {isExact ? MatchKind::Exact : MatchKind::Edited,
                {pieceA.source.file, {first.a, last.a + last.length}},
                {pieceB.source.file, {first.b, last.b + last.length}},
                std::move(runs)};
    }

    const Control& control_;
    const Side& sideA_;
    const Side& sideB_;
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

} // namespace

std::uint32_t Match::sharedTokens() const {
    return totalLength(runs);
}

std::vector<Match> findMatches(const TaskedSide& a, const TaskedSide& b, std::uint32_t minTokens,
                               const Control& control) {
    std::vector<Match> matches;
    const std::set<std::string_view> familiesB = familiesOf(b.files);
    for (const std::string_view family : familiesOf(a.files)) {
        if (familiesB.contains(family)) {
            Aligner(a, b, family, minTokens, control).addMatchesTo(matches);
        }
    }
    std::ranges::sort(matches, {}, &Match::a);
    return matches;
}

} // namespace kindred
