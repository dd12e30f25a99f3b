// The evidence on a pair or a group, for readers who do not program.

#include "analysis/evidence/shared_code.h"
#include "report/content/wording.h"
#include "report/pdf/pdf_parts.h"

#include <algorithm>
#include <set>

namespace kindred {

namespace {

constexpr std::size_t mostSharedPassages = 15;
constexpr std::size_t mostPairsInTable = 300;

void addDecision(PdfDocument& document, const PairReview& review) {
    if (review.decision == Decision::Undecided && review.note.empty()) {
        return;
    }
    document.heading("The teacher's review", Style::Subheading);
    std::vector<Fact> facts{{"Decision", wordsFor(review.decision)}};
    if (!review.note.empty()) {
        facts.push_back({"Note", QString::fromStdString(review.note)});
    }
    addFacts(document, facts);
}

void addReasons(PdfDocument& document, const PairEvidence& evidence) {
    document.heading(evidence.summary.headline, Style::Subheading);
    for (const QString& reason : evidence.summary.facts) {
        document.bullet(reason);
    }
    if (const std::size_t count = std::ranges::count_if(evidence.matches, &MatchEvidence::dismissed); count > 0) {
        document.bullet(QString("The teacher has dismissed %1, which these figures still include.")
                            .arg(countWords(count, "match", "matches")));
    }
    document.paragraph("A token is one word, number or sign of code; a line has about eight.", Style::Small);
    if (!evidence.telltales.empty()) {
        document.heading("Rare details that both have", Style::Subheading);
    }
    for (const Telltale& telltale : evidence.telltales) {
        document.bullet(wordsFor(telltale));
    }
}

void addRenames(PdfDocument& document, const Listing& listing, const PairEvidence& evidence) {
    struct Replaced {
        Rename rename;
        QStringList matches;
    };
    std::vector<Replaced> names;
    std::map<std::string, std::size_t> positions;
    for (std::size_t match = 0; match < evidence.matches.size(); ++match) {
        if (evidence.matches[match].dismissed) {
            continue;
        }
        for (const Rename& rename : evidence.matches[match].view.renames) {
            const auto [position, isNew] = positions.emplace(rename.from + ' ' + rename.to, names.size());
            Replaced& name = isNew ? names.emplace_back(Replaced{{rename.from, rename.to}}) : names[position->second];
            name.rename.uses += rename.uses;
            name.matches.append(QString::number(match + 1));
        }
    }
    if (names.empty()) {
        return;
    }
    document.heading("Names that differ");
    document.paragraph("Authors choose the names in a program, and changing them does not change what it does. Where "
                       "one submission has the name on the left, the other has the name on the right.");
    document.beginTable({{listing.nameOf(evidence.pair->a), Style::Small, 4},
                         {listing.nameOf(evidence.pair->b), Style::Small, 4},
                         {"Times", Style::Small, 1, Qt::AlignRight},
                         {"In match", Style::Small, 2}});
    for (const Replaced& name : names) {
        document.tableRow({{QString::fromStdString(name.rename.from), Style::Small, 4},
                           {QString::fromStdString(name.rename.to), Style::Small, 4},
                           {countWords(name.rename.uses), Style::Small, 1, Qt::AlignRight},
                           {name.matches.join(", "), Style::Small, 2}});
    }
    document.endTable();
}

void addMatches(PdfDocument& document, const Listing& listing, const PairEvidence& evidence) {
    if (evidence.matches.empty()) {
        return;
    }
    document.needRoom(240 * point);
    document.heading("The matches, side by side");
    addCodeKey(document);
    for (std::size_t index = 0; index < evidence.matches.size(); ++index) {
        const MatchEvidence& match = evidence.matches[index];
        const QStringList facts{QString("Match %1 of %2").arg(index + 1).arg(evidence.matches.size()),
                                wordsFor(match.view.kind), countWords(match.view.sharedTokens, "token", "tokens"),
                                wordsFor(match.spread)};
        document.needRoom(match.dismissed ? 0 : 110 * point);
        document.heading(facts.join("  ·  "), Style::Subheading);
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

void addOnePair(PdfDocument& document, const Listing& listing, const PairEvidence& evidence) {
    const Pair& pair = *evidence.pair;
    document.heading("Summary");
    addReasons(document, evidence);
    if (listing.cohort()[pair.a].handedIn || listing.cohort()[pair.b].handedIn) {
        document.heading("When the work was handed in", Style::Subheading);
        addMembers(document, listing, {pair.a, pair.b}, false);
    }
    addDecision(document, listing.reviewOf(pair));
    if (listing.analysis().figures.comparedPairs > 1 && pair.score > 0) {
        document.needRoom(160 * point);
        document.heading("How unusual this is in the class");
        addHistogram(document, listing.analysis(), {pair.score});
    }
    document.heading("What this does not show");
    document.paragraph(cautionWords());
    addRenames(document, listing, evidence);
    addMatches(document, listing, evidence);
}

/// The fewest and best pairs that link all the members, and any that the teacher confirmed or wants to discuss.
std::vector<const Pair*> linkingPairs(const Listing& listing) {
    std::map<SubmissionId, SubmissionId> circles;
    for (const SubmissionId member : listing.report().focus) {
        circles[member] = member;
    }
    std::vector<const Pair*> pairs;
    for (const Pair* pair : listing.pairs()) {
        const Decision decision = listing.reviewOf(*pair).decision;
        const SubmissionId from = circles[pair->a];
        const SubmissionId to = circles[pair->b];
        if (decision == Decision::Dismissed || (from == to && decision == Decision::Undecided)) {
            continue;
        }
        pairs.push_back(pair);
        for (auto& [member, circle] : circles) {
            circle = circle == from ? to : circle;
        }
    }
    return pairs;
}

void addSharedPassages(PdfDocument& document, const Listing& listing, const Control& control) {
    Group group{listing.report().focus};
    std::ranges::sort(group.members);
    const std::vector<Pair>& pairs = listing.analysis().pairs;
    for (std::size_t index = 0; index < pairs.size(); ++index) {
        if (pairs[index].flagged && listing.shows(pairs[index].a) && listing.shows(pairs[index].b)) {
            group.pairs.emplace_back(index);
        }
    }
    std::vector<CommonPassage> passages;
    if (!group.pairs.empty()) {
        passages = passagesSharedIn(listing.analysis(), group, control);
    }
    if (passages.empty()) {
        return;
    }
    passages.resize(std::min(passages.size(), mostSharedPassages));
    document.heading("The passages most widely shared in the group");
    document.beginTable({{"As " + listing.nameOf(passages.front().example) + " has it", Style::Small, 4},
                         {"Tokens", Style::Small, 1, Qt::AlignRight},
                         {"Who has it", Style::Small, 5}});
    for (const CommonPassage& passage : passages) {
        const bool all = passage.holders.size() == group.members.size();
        document.tableRow({{QString::fromStdString(placeOf(excerptOf(listing.cohort(), passage))), Style::Small, 4},
                           {countWords(passage.passage.tokens.size()), Style::Small, 1, Qt::AlignRight},
                           {all ? "All " + countWords(group.members.size())
                                : listOfNames(listing.cohort(), listing.shownOf(passage.holders), mostInGraph),
                            Style::Small, 5}});
    }
    document.endTable();
}

void addGroup(PdfDocument& document, const Listing& listing, const Control& control) {
    const std::vector<const Pair*> linking = linkingPairs(listing);
    const std::size_t members = listing.report().focus.size();
    const std::size_t flagged = std::ranges::count_if(listing.pairs(), &Pair::flagged);
    document.heading("Summary");
    document.paragraph(
        QString("These %1 students make %2 pairs, of which %3 flagged. The later pages show the code of "
                "%4: the closest ones that link the members, and any that the teacher confirmed or wants to discuss.")
            .arg(countWords(members), countWords(members * (members - 1) / 2), countWords(flagged, "is", "are"),
                 countWords(linking.size(), "pair", "pairs")));
    addMembers(document, listing, listing.students(), true);
    const auto listed = std::span(listing.pairs()).first(std::min(listing.pairs().size(), mostPairsInTable));
    document.heading(listed.size() < listing.pairs().size() ? QString("The best %1 pairs").arg(listed.size())
                                                            : "The pairs");
    addPairTable(document, listing, listed);
    std::set<float> scores;
    for (const Pair* pair : listed) {
        scores.insert(pair->score);
    }
    document.needRoom(160 * point);
    document.heading("How unusual this is in the class");
    addHistogram(document, listing.analysis(), {scores.begin(), scores.end()});
    addSharedPassages(document, listing, control);
    document.heading("What this does not show");
    document.paragraph(cautionWords());
    forEachEvidence(listing, linking, control, [&](const PairEvidence& evidence) {
        document.newPage();
        document.heading(listing.nameOf(evidence.pair->a) + " and " + listing.nameOf(evidence.pair->b), Style::Title);
        addReasons(document, evidence);
        addDecision(document, listing.reviewOf(*evidence.pair));
        addRenames(document, listing, evidence);
        addMatches(document, listing, evidence);
    });
}

void addFiles(PdfDocument& document, const Listing& listing) {
    document.heading("The files compared");
    document.paragraph("A file's SHA-256 is a fingerprint of its bytes as they were handed in. Anyone who holds the "
                       "original can work it out again, to check that this report is about that very file.");
    document.beginTable({{"Student", Style::Small, 2}, {"File", Style::Small, 2.4}, {"SHA-256", Style::Small, 6.2}});
    for (const SubmissionId student : listing.students()) {
        for (const FilePtr& file : listing.cohort()[student].files) {
            document.tableRow(
                {{listing.nameOf(student), Style::Small, 2},
                 {QString::fromStdString(file->path), Style::Small, 2.4},
                 {file->sha256.empty() ? "not given" : QString::fromStdString(file->sha256), Style::Code, 6.2}});
        }
    }
    document.endTable();
    std::vector<Notice> leftOut;
    std::ranges::copy_if(listing.cohort().skipped, std::back_inserter(leftOut),
                         [](const Notice& notice) { return notice.kind != Notice::Kind::Litter; });
    addNotices(document, listing, "Their files that were left out", leftOut);
    addNotices(document, listing, "Their files that were read in spite of a fault", listing.cohort().warnings);
}

} // namespace

void addEvidence(PdfDocument& document, const Listing& listing, const Control& control) {
    if (listing.report().focus.size() == 2) {
        forEachEvidence(listing, listing.pairs(), control,
                        [&](const PairEvidence& evidence) { addOnePair(document, listing, evidence); });
    } else {
        addGroup(document, listing, control);
    }
    addFiles(document, listing);
}

} // namespace kindred
