#include "report/content/pair_evidence.h"

#include "analysis/evidence/nearest_version.h"
#include "analysis/rank/one_task.h"
#include "base/lists.h"
#include "report/content/wording.h"

#include <algorithm>

namespace kindred {

namespace {

/// Two students of a course match in every task, mostly in common code, and thousands of pairs may be flagged. So far
/// down a class's list, a pair that is flagged for some tasks has only the matches in those. Its coverage stays whole.
AlignmentPtr shownPartOf(const Listing& listing, const Pair& pair, const AlignmentPtr& whole) {
    const Analysis& analysis = listing.analysis();
    const std::vector<TaskStanding> tasks = flaggedTasksOf(analysis, pair);
    if (tasks.empty() || !listing.wholeClass() || rankOf(analysis, pair) <= Report::bestPairs ||
        !listing.reviewOf(pair).empty()) {
        return whole;
    }
    Alignment part = *whole;
    std::erase_if(part.matches, [&](const Match& match) {
        return std::ranges::none_of(
            tasks, [&](const TaskStanding& each) { return liesIn(analysis.tasks[each.task.value], pair, match); });
    });
    return part.matches.empty() ? whole : std::make_shared<const Alignment>(std::move(part));
}

std::vector<ByteRange> bytesOfAll(const SourceFile& file, const std::vector<TokenRange>& statements) {
    return mapped(statements, [&](TokenRange tokens) { return bytesOf(file, tokens); });
}

/// The alignment of `pair` has the matches that are shown, and `spreads` has one for each.
PairEvidence evidenceFor(const Listing& listing, const Pair& pair, const AlignmentPtr& whole,
                         std::span<const Spread> spreads) {
    const bool isWhole = pair.alignment->matches.size() == whole->matches.size();
    PairEvidence evidence{
        .alignment = whole,
        .summary = summaryOf(listing.analysis(), pair, *whole, isWhole ? spreads : std::span<const Spread>()),
        .strongestFirst = strongestFirst(*pair.alignment, spreads)};
    std::map<const SourceFile*, LinedFile> lined; // Only those that have a match.
    const auto fileOf = [&](SubmissionId student, Passage passage) -> const LinedFile& {
        const SourceFile& file = *listing.cohort()[student].files[passage.file.value];
        return lined.try_emplace(&file, file).first->second;
    };
    for (const Match& match : pair.alignment->matches) {
        evidence.matches.push_back({layOut(match, fileOf(pair.a, match.a), fileOf(pair.b, match.b)),
                                    listing.reviewOf(pair).isDismissed(listing.cohort(), pair, match),
                                    spreads[evidence.matches.size()]});
        MatchEvidence& added = evidence.matches.back();
        added.view.a.rare = bytesOfAll(*added.view.a.file, added.spread.rareA);
        added.view.b.rare = bytesOfAll(*added.view.b.file, added.spread.rareB);
    }
    return evidence;
}

FilePtr blankedButFor(const SourceFile& source, TokenRange tokens) {
    SourceFile file{.path = "their file", .language = source.language, .text = source.text, .cells = source.cells};
    std::ranges::replace_if(file.text, [](char byte) { return byte != '\n' && byte != '\r' && byte != '\t'; }, ' ');
    file.tokens.code = source.tokens.code;
    const ByteRange shown = excerptOf(LinedFile(source), tokens).shown;
    for (const Token& token : file.tokens.code) {
        if (shown.contains(token.offset)) {
            file.text.replace(token.offset, token.length, token.spelling(source.text));
        }
    }
    return std::make_shared<const SourceFile>(std::move(file));
}

std::optional<ThirdVersion> thirdVersionFor(const Listing& listing, const PairEvidence& evidence,
                                            const Rarities& rarities) {
    const Pair& pair = *evidence.pair;
    const auto strongest = std::ranges::find_if(evidence.strongestFirst, [&](std::size_t index) {
        return !evidence.matches[index].dismissed && evidence.matches[index].view.kind != MatchKind::Translated;
    });
    if (strongest == evidence.strongestFirst.end() || rarities.unrelatedTo(pair) == 0) {
        return std::nullopt;
    }
    const Match& match = evidence.alignment->matches[*strongest];
    const std::optional<NearestVersion> nearest = nearestVersionOf(listing.analysis(), rarities, pair, match);
    ThirdVersion third{phrase("How others wrote match %1", std::to_string(*strongest + 1)), wordsFor(nearest),
                       nearest.has_value()};
    if (nearest && listing.report().nearestVersion) {
        third.file = blankedButFor(*listing.cohort()[nearest->student].files[nearest->passage.file.value],
                                   nearest->passage.tokens);
        Match joined{MatchKind::Edited, match.a, nearest->passage};
        for (const Match& part : nearest->matches) {
            joined.runs.insert(joined.runs.end(), part.runs.begin(), part.runs.end());
        }
        third.view = layOut(joined, LinedFile(*evidence.matches[*strongest].view.a.file), LinedFile(*third.file));
    }
    return third;
}

} // namespace

QString PairEvidence::dismissalWords() const {
    const std::size_t count = std::ranges::count_if(matches, &MatchEvidence::dismissed);
    return count == 0 ? QString()
                      : phrase("The teacher has dismissed %1, which these figures still include.",
                               countWords(count, "match", "matches"));
}

std::vector<PairEvidence> evidenceOn(const Listing& listing, std::span<const Pair* const> pairs,
                                     const Control& control) {
    listing.align(pairs, control);
    const TelltaleIndex& telltales = listing.telltales(control);
    const Rarities& rarities = listing.rarities(control);
    std::vector<PairEvidence> all(pairs.size());
    parallelFor(pairs.size(), control, Stage::Writing, [&](Task task) {
        Pair pair = *pairs[task.index];
        const AlignmentPtr& whole = listing.alignmentOf(pair);
        pair.alignment = shownPartOf(listing, pair, whole);
        const std::vector<Spread> spreads = rarities.spreadsOf(pair, *pair.alignment);
        PairEvidence& evidence = all[task.index] = evidenceFor(listing, pair, whole, spreads);
        evidence.pair = pairs[task.index];
        evidence.telltales = telltales.sharedBy(pair.a, pair.b);
        evidence.exhibits = listing.wholeClass()
                                ? exhibitsOf(listing.cohort(), pair, listing.reviewOf(pair), {}, {}, {})
                                : exhibitsOf(listing.cohort(), pair, listing.reviewOf(pair), *pair.alignment, spreads,
                                             evidence.telltales);
        if (listing.report().focus.size() == 2) {
            evidence.thirdVersion = thirdVersionFor(listing, evidence, rarities);
        }
    });
    return all;
}

} // namespace kindred
