// The evidence on a pair, for readers who do not program. It says first what is shared and how unusual that is, and the
// code follows.

#include "analysis/rank/one_task.h"
#include "base/lists.h"
#include "report/content/wording.h"
#include "report/subjects/parts.h"

#include <algorithm>
#include <map>

namespace kindred {

namespace {

float rareShare(const Spread& spread) {
    return static_cast<float>(spread.rareTokens) / static_cast<float>(spread.tokens);
}

doc::Table matchTable(const Listing& listing, const PairEvidence& evidence) {
    doc::Table table{
        .title = "The matches, strongest first",
        .caption = "Rare is the share of a match that is in statements which nobody outside the pair or its group "
                   "has. A token is one word, number or sign of code; a line has about eight."};
    for (const std::size_t index : evidence.matches.size() > 1 ? evidence.strongestFirst : std::vector<std::size_t>()) {
        const MatchEvidence& match = evidence.matches[index];
        table.add({{"Match", 1.1, {index + 1}, ColumnKind::Figure},
                   {listing.nameOf(evidence.pair->a), 4, {placeOf(match.view.a)}},
                   {listing.nameOf(evidence.pair->b), 4, {placeOf(match.view.b)}},
                   {"Kind", 1.7, {match.dismissed ? wordsFor(Decision::Dismissed) : wordsFor(match.view.kind)}},
                   {"Tokens", 1.3, {match.view.sharedTokens}, ColumnKind::Figure},
                   {"Rare", 1.1, {percentWords(rareShare(match.spread))}, ColumnKind::Figure},
                   {"Who else has it", 4, {wordsFor(match.spread)}}});
        table.lines.back().quiet = match.dismissed || match.spread.rarity() == Rarity::Common;
    }
    return table;
}

doc::Table renameTable(const Listing& listing, const PairEvidence& evidence) {
    struct Replaced {
        Rename rename;
        QStringList matches;
    };
    std::vector<Replaced> names;
    std::map<std::string, std::size_t> positions;
    for (std::size_t match = 0; match < evidence.matches.size(); ++match) {
        for (const Rename& rename : evidence.matches[match].view.renames) {
            const auto [position, isNew] = positions.emplace(rename.from + ' ' + rename.to, names.size());
            Replaced& name = isNew ? names.emplace_back(Replaced{{rename.from, rename.to}}) : names[position->second];
            name.rename.uses += rename.uses;
            name.matches.append(QString::number(match + 1));
        }
    }
    doc::Table table{"Names that differ"};
    table.caption = "Authors choose the names in a program, and changing them does not change what it does. In these "
                    "matches, one submission has the name on the left where the other has the name on the right.";
    for (const Replaced& name : names) {
        table.add({{listing.nameOf(evidence.pair->a), 4, {name.rename.from}, ColumnKind::Code},
                   {listing.nameOf(evidence.pair->b), 4, {name.rename.to}, ColumnKind::Code},
                   {"Times", 1, {name.rename.uses}, ColumnKind::Figure},
                   {"In match", 2, {name.matches.join(", ")}}});
    }
    return table;
}

doc::Facts pairFigures(const Listing& listing, const PairEvidence& evidence) {
    const Pair& pair = *evidence.pair;
    doc::Facts figures{{}, {{"Score", doc::scoreEntry(pair.score)}}};
    for (const auto& [student, share] :
         {std::pair(pair.a, evidence.alignment->coverageA), std::pair(pair.b, evidence.alignment->coverageB)}) {
        const auto& handedIn = listing.cohort()[student].handedIn;
        figures.facts.push_back({listing.nameOf(student),
                                 {.text = percentWords(share) + " matched",
                                  .meter = share,
                                  .detail = handedIn ? "handed in " + timeWords(*handedIn) : QString()}});
    }
    return figures;
}

doc::Section summarySection(const Listing& listing, const PairEvidence& evidence) {
    const Pair& pair = *evidence.pair;
    doc::Entry level = doc::entryFor(listing.analysis().levelOf(pair));
    level.tip = meaningOf(listing.analysis().levelOf(pair));
    doc::Bullets summary{evidence.summary.headline, evidence.summary.facts};
    if (const QString dismissal = evidence.dismissalWords(); !dismissal.isEmpty()) {
        summary.items << dismissal;
    }
    doc::Bullets details{"Details that both have"};
    for (const Telltale& telltale : evidence.telltales) {
        details.items << wordsFor(telltale);
    }
    doc::Section section{linkTo({pair.a, pair.b}), {}, "pairs", listing.namesOf({pair.a, pair.b}), {level}};
    section << pairFigures(listing, evidence) << summary;
    if (!evidence.exhibits.empty()) {
        section << exhibitCode(listing, evidence);
    }
    return section << details << taskTable(listing, evidence);
}

doc::Comparison comparisonOf(const Listing& listing, const PairEvidence& evidence, std::size_t index) {
    const MatchEvidence& match = evidence.matches[index];
    const bool translated = match.view.kind == MatchKind::Translated;
    const bool isRare = rareShare(match.spread) >= 0.5F;
    doc::Comparison comparison{
        match.view,      {listing.nameOf(evidence.pair->a), listing.nameOf(evidence.pair->b)},
        index + 1,       {{.text = wordsFor(match.spread), .tone = isRare ? doc::Tone::Rare : doc::Tone::Plain}},
        match.dismissed, match.spread.rarity() == Rarity::Common};
    if (match.dismissed) {
        comparison.badges.push_back({.text = "Dismissed by the teacher", .tone = doc::Tone::Dismissed});
    } else if (translated) {
        comparison.remark = "The two sides are in different languages, so their text is not the same. Statements that "
                            "correspond stand level, and one that has no counterpart is shaded.";
    }
    return comparison;
}

std::vector<doc::Code::WholeFile> wholeFilesOf(const Listing& listing, SubmissionId student,
                                               const std::vector<FileCoverage>& coverage) {
    return mapped(positionsIn(coverage), [&](std::size_t file) {
        return doc::Code::WholeFile{listing.analysis().sides[student.value][file], listing.nameOf(student),
                                    coverage[file].share()};
    });
}

void addMatches(doc::Section& section, const Listing& listing, const PairEvidence& evidence, doc::Medium medium) {
    // On a screen, each comparison says this of itself.
    if (medium == doc::Medium::Paper && !evidence.matches.empty()) {
        section << matchTable(listing, evidence) << renameTable(listing, evidence)
                << doc::Heading{"The matches, side by side"};
    }
    section << matchCode(listing, evidence);
    if (const std::size_t leftOut = evidence.matchesLeftOut(); leftOut > 0) {
        section << doc::Paragraph{phrase("Left out: %1 in tasks that this pair is not flagged for. The window and the "
                                         "evidence on this pair show all.",
                                         countWords(leftOut, "match", "matches")),
                                  doc::Paragraph::Kind::Small};
    }
}

} // namespace

doc::Table taskTable(const Listing& listing, const PairEvidence& evidence) {
    const Analysis& analysis = listing.analysis();
    const Pair& pair = *evidence.pair;
    doc::Table table{"Task by task"};
    for (const TaskStanding& each : tasksOf(analysis, pair)) {
        const ClassTask& task = analysis.tasks[each.task.value];
        const Alignment within = alignmentWithin(*evidence.alignment, task, pair);
        table.add({{"Task", 4, {task.name}},
                   {"Score", 1.4, doc::scoreEntry(each.score), ColumnKind::Figure},
                   {"Flagged", 1.8, {each.flagged ? "Yes" : "No"}},
                   {"Matched of " + listing.nameOf(pair.a), 4, {percentWords(within.coverageA)}, ColumnKind::Figure},
                   {"Matched of " + listing.nameOf(pair.b), 4, {percentWords(within.coverageB)}, ColumnKind::Figure}});
        table.lines.back().quiet = !each.flagged;
        if (!each.flagged && std::min(within.coverageA, within.coverageB) >= 0.6F) {
            table.caption = phrase("A task is flagged from a score of %1. The score counts what is rare, so a short "
                                   "task, or one that many wrote alike, can match in full and not be flagged.",
                                   scoreWords(analysis.flagLine()));
        }
    }
    return table;
}

doc::Code matchCode(const Listing& listing, const PairEvidence& evidence) {
    doc::Code code{.files = {wholeFilesOf(listing, evidence.pair->a, evidence.alignment->filesA),
                             wholeFilesOf(listing, evidence.pair->b, evidence.alignment->filesB)},
                   .alignment = evidence.alignment};
    for (const std::size_t index : evidence.strongestFirst) {
        code.comparisons.push_back(comparisonOf(listing, evidence, index));
    }
    return code;
}

doc::Code exhibitCode(const Listing& listing, const PairEvidence& evidence) {
    const Pair& pair = *evidence.pair;
    const auto linesOf = [&](SubmissionId student, FileLines place) {
        return excerptOf(*listing.cohort()[student].files[place.file.value], place.lines);
    };
    doc::Code code;
    for (const ShownExhibit& exhibit : evidence.exhibits) {
        code.comparisons.push_back({.view = layOut(linesOf(pair.a, exhibit.a), linesOf(pair.b, exhibit.b)),
                                    .owners = {listing.nameOf(pair.a), listing.nameOf(pair.b)},
                                    .number = code.comparisons.size() + 1,
                                    .badges = {{exhibit.isPinned ? "Chosen by the teacher" : "Proposed by Kindred"}},
                                    .label = "Exhibit",
                                    .remark = exhibit.reason});
    }
    return code;
}

doc::Section pairSection(const Listing& listing, const PairEvidence& evidence, doc::Medium medium) {
    // On paper a group's note is given once. On a screen the reader may not have come by way of the group.
    const PairReview& review = listing.reviewOf(*evidence.pair);
    doc::Section section = summarySection(listing, evidence);
    section << reviewFacts(review, medium == doc::Medium::Paper ? listing.ownNoteOf(*evidence.pair) : review.note);
    addMatches(section, listing, evidence, medium);
    return section;
}

doc::Document pairDocument(const Listing& listing, doc::Medium medium, const Control& control) {
    const PairEvidence& evidence = listing.evidence(control).front();
    const Pair& pair = *evidence.pair;
    const std::optional<ThirdVersion>& third = evidence.thirdVersion;
    doc::Section section = summarySection(listing, evidence);
    section.tab = "Evidence";
    section.parent.clear();
    if (listing.cohort()[pair.a].handedIn && listing.cohort()[pair.b].handedIn) {
        section << doc::Paragraph{handInWords(), doc::Paragraph::Kind::Small};
    }
    section << reviewFacts(listing.reviewOf(pair), listing.reviewOf(pair).note);
    if (listing.analysis().figures.comparedPairs > 1 && pair.score > 0) {
        addStanding(section, listing.analysis(), {pair.score});
    }
    // The summary has the figures, where there are any.
    section << doc::Paragraph{third && !third->found ? third->words : QString()};
    addCaution(section, listing);
    addMatches(section, listing, evidence, medium);
    if (third && third->view) {
        section << doc::Heading{third->title}
                << doc::Code{{{.view = *third->view,
                               .owners = {listing.nameOf(pair.a), "Another student"},
                               .number = evidence.matches.size() + 1,
                               .label = "Comparison",
                               .remark = third->words + " That student's name and comments are left out."}}};
    }
    doc::Document document = titled(listing.cohort(), section.title);
    document << std::move(section) << methodSection(listing, medium);
    return document;
}

} // namespace kindred
