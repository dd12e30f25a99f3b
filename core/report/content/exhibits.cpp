#include "report/content/exhibits.h"

#include "analysis/align/match_detail.h"
#include "report/content/wording.h"

#include <algorithm>

namespace kindred {

namespace {

constexpr std::size_t enoughExhibits = 4;
constexpr std::uint32_t mostExhibitLines = 6;

QString questionOnCode() {
    return "Please talk me through these lines. How did you come to write them this way?";
}

QString questionOn(Telltale::Kind kind) {
    switch (kind) {
    case Telltale::Kind::Comment:
        return "What does this comment mean, and when did you write it?";
    case Telltale::Kind::Name:
        return "What does this name stand for, and how did you choose it?";
    case Telltale::Kind::Number:
        return "What is this number for, and where does it come from?";
    case Telltale::Kind::String:
    case Telltale::Kind::Misspelling:
        return "How did you arrive at this wording?";
    case Telltale::Kind::Mistake:
        return "What is this statement meant to do, and how did you test it?";
    }
    return questionOnCode();
}

FileLines linesAt(const Submission& submission, FileId file, ByteRange bytes) {
    const LineSpan lines = LineIndex(submission.files[file.value]->text).linesOf(bytes);
    return {file, {lines.first, std::min(lines.last, lines.first + mostExhibitLines - 1)}};
}

/// The longest stretch of one run whose statements are rare on both sides, up to about as many lines as are shown.
Run longestRareRun(const Match& match, const Spread& spread) {
    constexpr std::uint32_t enoughTokens = 50;
    Run best;
    for (const Run run : match.runs) {
        Run current;
        for (auto next = std::ranges::lower_bound(spread.rareA, run.a, {}, &TokenRange::begin);
             next != spread.rareA.end() && next->end <= run.a + run.length; ++next) {
            const std::uint32_t inB = run.b + (next->begin - run.a);
            if (!std::ranges::binary_search(spread.rareB, inB, {}, &TokenRange::begin)) {
                continue;
            }
            const bool goesOn =
                current.length > 0 && current.length < enoughTokens && current.a + current.length == next->begin;
            current =
                goesOn ? Run{current.a, current.b, current.length + next->size()} : Run{next->begin, inB, next->size()};
            best = current.length > best.length ? current : best;
        }
    }
    return best;
}

std::optional<ShownExhibit> rareCodeExhibit(const Cohort& cohort, const Pair& pair, const Match& match,
                                            const Spread& spread) {
    // A single odd statement is no exhibit: any two programs have one.
    constexpr std::uint32_t fewestTokens = 20;
    const Run run = longestRareRun(match, spread);
    if (run.length < fewestTokens || headcountOf(cohort).total() <= 2 + spread.inGroup) {
        return std::nullopt;
    }
    const auto linesOf = [&](SubmissionId student, FileId file, std::uint32_t first) {
        return linesAt(cohort[student], file, bytesOf(*cohort[student].files[file.value], {first, first + run.length}));
    };
    const char* reason = spread.pairsTokens == spread.rareTokens
                             ? "Nobody else has this run of statements, under any names."
                             : "Nobody outside their group has this run of statements, under any names.";
    return ShownExhibit{
        {linesOf(pair.a, match.a.file, run.a), linesOf(pair.b, match.b.file, run.b), reason}, false, questionOnCode()};
}

} // namespace

std::vector<ShownExhibit> exhibitsOf(const Cohort& cohort, const Pair& pair, const PairReview& review,
                                     const Alignment& alignment, std::span<const Spread> spreads,
                                     std::span<const Telltale> telltales) {
    std::vector<ShownExhibit> exhibits;
    for (PlacedExhibit& each : placedExhibits(cohort, pair, review)) {
        exhibits.push_back({std::move(each), true, questionOnCode()});
    }
    const auto propose = [&exhibits](const ShownExhibit& next, std::size_t most) {
        const auto overlaps = [&next](const ShownExhibit& each) {
            return each.a.file == next.a.file && each.a.lines.first <= next.a.lines.last &&
                   next.a.lines.first <= each.a.lines.last;
        };
        if (exhibits.size() < most && std::ranges::none_of(exhibits, overlaps)) {
            exhibits.push_back(next);
        }
    };
    for (const Telltale& telltale : telltales) {
        // One place is kept for code.
        propose({{linesAt(cohort[pair.a], telltale.a.file, telltale.a.bytes),
                  linesAt(cohort[pair.b], telltale.b.file, telltale.b.bytes), wordsFor(telltale).toStdString()},
                 false,
                 questionOn(telltale.kind)},
                enoughExhibits - 1);
    }
    for (const std::size_t index : strongestFirst(alignment, spreads)) {
        const Match& match = alignment.matches[index];
        if (exhibits.size() < enoughExhibits && !spreads.empty() && !review.isDismissed(cohort, pair, match)) {
            if (const std::optional<ShownExhibit> exhibit = rareCodeExhibit(cohort, pair, match, spreads[index])) {
                propose(*exhibit, enoughExhibits);
            }
        }
    }
    return exhibits;
}

} // namespace kindred
