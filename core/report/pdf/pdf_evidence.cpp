// The evidence on a pair or a group, for readers who do not program. The first page says what is shared and how
// unusual that is, and the code follows.

#include "report/content/evidence_tables.h"
#include "report/content/wording.h"
#include "report/pdf/pdf_parts.h"

#include <algorithm>
#include <map>
#include <set>

namespace kindred {

namespace {

/// Those of a ring of 25. The grid has the rest.
constexpr std::size_t mostPairsInTable = 300;

void addDecision(PdfDocument& document, Decision decision, const std::string& note) {
    if (decision == Decision::Undecided && note.empty()) {
        return;
    }
    document.heading("The teacher's review", Style::Subheading);
    std::vector<Fact> facts{{"Decision", wordsFor(decision)}};
    if (!note.empty()) {
        facts.push_back({"Note", QString::fromStdString(note)});
    }
    addFacts(document, facts);
}

void addBullets(PdfDocument& document, const QString& heading, const QStringList& sentences) {
    if (!sentences.isEmpty()) {
        document.heading(heading, Style::Subheading);
    }
    for (const QString& sentence : sentences) {
        document.bullet(sentence);
    }
}

void addSummary(PdfDocument& document, const Listing& listing, const PairEvidence& evidence) {
    document.heading(evidence.summary.headline);
    for (const QString& fact : evidence.summary.facts) {
        document.bullet(fact);
    }
    if (const std::size_t count = std::ranges::count_if(evidence.matches, &MatchEvidence::dismissed); count > 0) {
        document.bullet(QString("The teacher has dismissed %1, which these figures still include.")
                            .arg(countWords(count, "match", "matches")));
    }
    QStringList telltales;
    for (const Telltale& telltale : evidence.telltales) {
        telltales << wordsFor(telltale);
    }
    addBullets(document, "Details that both have", telltales);
    addTable(document, taskTable(listing, evidence), Style::Subheading);
    addDecision(document, listing.reviewOf(*evidence.pair).decision, listing.ownNoteOf(*evidence.pair));
}

void addMatches(PdfDocument& document, const Listing& listing, const PairEvidence& evidence) {
    if (evidence.matches.empty()) {
        return;
    }
    addTable(document, matchTable(listing, evidence));
    addTable(document, renameTable(listing, evidence));
    document.needRoom(240 * point);
    document.heading("The matches, side by side");
    addCodeKey(document);
    for (const std::size_t index : evidence.strongestFirst) {
        const MatchEvidence& match = evidence.matches[index];
        const QStringList facts{QString("Match %1").arg(index + 1), wordsFor(match.view.kind),
                                countWords(match.view.sharedTokens, "token", "tokens"), wordsFor(match.spread)};
        document.needRoom(match.dismissed ? 0 : 110 * point);
        document.heading(facts.join("  ·  "), Style::Subheading);
        if (match.view.kind == MatchKind::Translated && !match.dismissed) {
            document.paragraph("The two sides are in different languages, so their text is not the same. Statements "
                               "that correspond stand level, and one that has no counterpart is shaded.",
                               Style::Small);
        }
        if (match.dismissed) {
            document.paragraph(
                QString::fromStdString("Dismissed by the teacher, and so not shown: " + placeOf(match.view.a) +
                                       ", against " + placeOf(match.view.b) + '.'),
                Style::Small);
        } else {
            addSideBySide(document, match.view, listing.nameOf(evidence.pair->a), listing.nameOf(evidence.pair->b));
        }
    }
}

void addCaution(PdfDocument& document, const Listing& listing) {
    document.heading("What this does not show");
    document.paragraph(cautionWords());
    const auto involvesReference = [&listing](const Pair* pair) {
        return listing.cohort()[pair->b].reference || commonSourceOf(listing.analysis(), *pair);
    };
    if (std::ranges::any_of(listing.pairs(), involvesReference)) {
        document.paragraph(referenceWords());
    }
}

void addOnePair(PdfDocument& document, const Listing& listing, const PairEvidence& evidence) {
    const Pair& pair = *evidence.pair;
    addSummary(document, listing, evidence);
    if (listing.cohort()[pair.a].handedIn || listing.cohort()[pair.b].handedIn) {
        ReportTable times = memberTable(listing, ScoreGrid(listing, {pair.a, pair.b}));
        times.title = "When the work was handed in";
        addTable(document, times, Style::Subheading);
    }
    if (listing.analysis().figures.comparedPairs > 1 && pair.score > 0) {
        document.needRoom(260 * point);
        document.heading("How unusual this is in the class");
        document.paragraph(QString("The level of this pair is “%1”.").arg(wordsFor(listing.analysis().levelOf(pair))));
        addHistogram(document, listing.analysis(), {pair.score});
    }
    const std::optional<ThirdVersion>& third = evidence.thirdVersion;
    if (third) {
        document.heading(third->title, Style::Subheading);
        document.paragraph(third->words + (third->view ? " It is shown after the matches." : ""));
    }
    addCaution(document, listing);
    addMatches(document, listing, evidence);
    if (third && third->view) {
        document.needRoom(240 * point);
        document.heading(third->title);
        document.paragraph(third->words + " That student's name and comments are left out.");
        addSideBySide(document, *third->view, listing.nameOf(pair.a), "Another student");
    }
}

/// The fewest and best pairs that link all the members (Kruskal's spanning tree), and any with a note of their own.
std::vector<const Pair*> linkingPairs(const Listing& listing) {
    std::map<SubmissionId, SubmissionId> trees;
    for (const SubmissionId member : listing.report().focus) {
        trees[member] = member;
    }
    std::vector<const Pair*> pairs;
    for (const Pair* pair : listing.pairs()) {
        const SubmissionId from = trees[pair->a];
        const SubmissionId to = trees[pair->b];
        if (listing.reviewOf(*pair).decision == Decision::Dismissed ||
            (from == to && listing.ownNoteOf(*pair).empty())) {
            continue;
        }
        pairs.push_back(pair);
        for (auto& [member, tree] : trees) {
            tree = tree == from ? to : tree;
        }
    }
    return pairs;
}

void addGroup(PdfDocument& document, const Listing& listing, const Control& control) {
    const std::vector<const Pair*> linking = linkingPairs(listing);
    const std::vector<SubmissionId> members = listing.students();
    const ScoreGrid grid(listing, members);
    const std::size_t students = listing.headcount(members).students;
    // Prior work is not compared with itself.
    const std::size_t compared = students * (students - 1) / 2 + students * (members.size() - students);
    document.heading("Summary");
    document.paragraph(QString("These %1 make %2, of which %3 flagged. The later pages show the code of %4: the "
                               "closest ones that link the members, and any with a note of their own.")
                           .arg(countWords(members.size()), countWords(compared, "pair", "pairs"),
                                countWords(std::ranges::count_if(listing.pairs(), &Pair::flagged), "is", "are"),
                                countWords(linking.size(), "pair", "pairs")));
    addBullets(document, "Rare details that only this group has", groupTelltaleWords(listing, members, control));
    addDecision(document, listing.decisionInFocus(), listing.noteInFocus());
    addTable(document, memberTable(listing, grid));
    addScoreGrid(document, listing, grid);
    addTable(document, sharedPassageTable(listing, control));

    const auto listed = std::span(listing.pairs()).first(std::min(listing.pairs().size(), mostPairsInTable));
    std::set<float> scores;
    for (const Pair* pair : listed) {
        scores.insert(pair->score);
    }
    document.needRoom(240 * point);
    document.heading("How unusual this is in the class");
    addHistogram(document, listing.analysis(), {scores.begin(), scores.end()});
    addCaution(document, listing);
    ReportTable pairs = pairTable(listing, listed);
    if (listed.size() < listing.pairs().size()) {
        pairs.title = QString("The best %1 pairs").arg(listed.size());
    }
    addTable(document, pairs);
    for (const PairEvidence& evidence : evidenceOn(listing, linking, control)) {
        control.checkpoint();
        document.newPage();
        document.heading(listing.nameOf(evidence.pair->a) + " and " + listing.nameOf(evidence.pair->b), Style::Title);
        addSummary(document, listing, evidence);
        addMatches(document, listing, evidence);
    }
}

} // namespace

void addEvidence(PdfDocument& document, const Listing& listing, const Control& control) {
    if (listing.report().focus.size() == 2) {
        for (const PairEvidence& evidence : listing.evidence(control)) {
            addOnePair(document, listing, evidence);
        }
    } else {
        addGroup(document, listing, control);
    }
    addTable(document, fileTable(listing));
    addTable(document, noticeTable(listing, NoticeGroup::FilesLeftOutButLitter));
    addTable(document, noticeTable(listing, NoticeGroup::FilesReadDespiteAFault));
}

} // namespace kindred
