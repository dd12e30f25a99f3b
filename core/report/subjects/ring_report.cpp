// The evidence on a group. It grows with the members and not with their pairs: the code shown is that of the fewest
// pairs that link them.

#include "analysis/evidence/shared_code.h"
#include "base/lists.h"
#include "report/content/wording.h"
#include "report/subjects/parts.h"

#include <algorithm>
#include <map>

namespace kindred {

namespace {

/// A larger grid of members would be too much to read.
constexpr std::size_t mostDrawn = 40;

/// How one member stands with the others.
struct Ties {
    const Pair* closest = nullptr;
    std::size_t flagged = 0;
};

doc::Table memberTable(const Listing& listing, const std::vector<SubmissionId>& members,
                       const std::map<SubmissionId, Ties>& ties) {
    doc::Table table{"Members"};
    for (const SubmissionId member : members) {
        const Pair* closest = ties.at(member).closest;
        table.add(
            {{"", 1, {table.lines.size() + 1}, ColumnKind::Figure},
             {"Student", 7, {listing.nameOf(member)}},
             {"Closest to", 7, partnerEntry(listing, member, closest)},
             {"Score", 2, closest == nullptr ? doc::Entry() : doc::scoreEntry(closest->score), ColumnKind::Figure},
             {"Handed in", 4, handInEntry(listing.cohort()[member])}});
        if (listing.cohort()[member].handedIn) {
            table.caption = handInWords();
        }
    }
    return withoutEmptyColumns(std::move(table));
}

/// Each member against each other. Drawn as a graph, a ring of more than a few is a tangle of lines.
doc::Table scoreTable(const Listing& listing, const std::vector<SubmissionId>& members,
                      std::map<PairMembers, doc::Entry> tiles) {
    doc::Table table{.caption =
                         "Each member against each other. Flagged pairs are shaded, and strong ones more deeply."};
    for (const SubmissionId row : members) {
        std::vector<doc::Table::Cell> cells{{"", 1, {table.lines.size() + 1}, ColumnKind::Figure},
                                            {"Student", 6, {listing.nameOf(row)}}};
        for (std::size_t number = 1; const SubmissionId column : members) {
            const doc::Entry& tile = tiles[{std::min(row, column), std::max(row, column)}];
            cells.push_back({number++, 1.4, tile, ColumnKind::Tile, listing.nameOf(column)});
        }
        table.add(std::move(cells));
    }
    return table;
}

doc::Table sharedPassageTable(const Listing& listing, const Control& control) {
    const Analysis& analysis = listing.analysis();
    Group group{listing.students()};
    for (std::size_t index = 0; index < analysis.pairs.size(); ++index) {
        if (const Pair& pair = analysis.pairs[index]; pair.flagged && listing.shows(pair.a) && listing.shows(pair.b)) {
            group.pairs.emplace_back(index);
        }
    }
    const std::vector<GroupPassage> passages = passagesSharedIn(analysis, group, listing.spreadIndex(control), control);
    doc::Table table{.title = "The passages most widely shared in the group",
                     .caption = "To have a passage is to have most of its statements, under any names and values."};
    for (const GroupPassage& shared : passages) {
        const QString holders =
            shared.holders.size() == group.members.size()
                ? phrase("All %1", group.members.size())
                : phrase("%1: %2", shared.holders.size(), listing.namesOf(shared.holders, mostDrawn));
        table.add(
            {{"As " + listing.nameOf(shared.example) + " has it", 4, {placeOf(excerptOf(listing.cohort(), shared))}},
             {"Tokens", 1.2, {shared.passage.tokens.size()}, ColumnKind::Figure},
             {"In the group", 5, {holders}},
             {"Outside it", 3.6, {shared.outside.total() == 0 ? "Nobody" : headcountWords(shared.outside)}}});
    }
    return table;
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

QString ringWords(const Listing& listing) {
    const std::vector<SubmissionId> members = listing.students();
    const std::size_t students = listing.headcount(members).students;
    // Prior work is not compared with itself.
    const std::size_t compared = students * (students - 1) / 2 + students * (members.size() - students);
    return phrase("These %1 make %2, of which %3 flagged.", members.size(), countWords(compared, "pair", "pairs"),
                  countWords(std::ranges::count_if(listing.pairs(), &Pair::flagged), "is", "are"));
}

} // namespace

void addRing(doc::Section& section, const Listing& listing, const std::vector<SubmissionId>& members,
             const Control& control) {
    std::map<SubmissionId, Ties> ties;
    for (const SubmissionId member : members) {
        ties[member] = {};
    }
    std::map<PairMembers, doc::Entry> tiles;
    for (const Pair& pair : listing.analysis().pairs) {
        if (!ties.contains(pair.a) || !ties.contains(pair.b)) {
            continue;
        }
        for (Ties* own : {&ties[pair.a], &ties[pair.b]}) {
            own->closest = own->closest == nullptr ? &pair : own->closest;
            own->flagged += pair.flagged ? 1 : 0;
        }
        if (members.size() <= mostDrawn) {
            const doc::Tone tone =
                pair.flagged ? doc::entryFor(listing.analysis().levelOf(pair)).tone : doc::Tone::Plain;
            tiles[{pair.a, pair.b}] = {.text = scoreWords(pair.score), .link = linkTo({pair.a, pair.b}), .tone = tone};
        }
    }
    doc::Bullets weak{"Loosely linked members"};
    for (const auto& [member, own] : ties) {
        if (own.closest != nullptr && 2 * own.flagged < members.size() - 1) {
            weak.items << phrase("%1 is flagged with only %2 of the other %3.", listing.nameOf(member), own.flagged,
                                 members.size() - 1);
        }
    }
    doc::Bullets details{"Rare details that only this group has"};
    for (const GroupTelltale& telltale : listing.telltales(control).sharedIn(members)) {
        details.items << wordsFor(telltale, members.size());
    }
    const std::vector<SubmissionId> byTime = sortedBy(members, [&](SubmissionId member) {
        return listing.cohort()[member].handedIn.value_or(std::chrono::sys_seconds::max());
    });
    section << weak << details << memberTable(listing, byTime, ties)
            << (tiles.empty() ? doc::Table() : scoreTable(listing, byTime, tiles));
}

doc::Document ringDocument(const Listing& listing, doc::Medium medium, const Control& control) {
    // Those of a ring of 25.
    constexpr std::size_t mostRows = 300;
    constexpr std::size_t mostLinks = 24;
    const bool onPaper = medium == doc::Medium::Paper;
    std::vector<const Pair*> linking = linkingPairs(listing);
    const bool linksAll = linking.size() <= mostLinks;
    linking.resize(std::min(linking.size(), mostLinks));

    doc::Section section{
        "pairs", "The group", {}, "A group of " + headcountWords(listing.headcount(listing.students()))};
    const QString later =
        phrase(" The later pages show the code of %1: the closest ones%2.", countWords(linking.size(), "pair", "pairs"),
               linksAll ? " that link the members, and any with a note of their own" : " that each bring in a member");
    section << doc::Paragraph{ringWords(listing) + (onPaper ? later : "")}
            << reviewFacts(listing.decisionInFocus(), listing.noteInFocus());
    addRing(section, listing, listing.students(), control);
    section << sharedPassageTable(listing, control);
    const std::vector<const Pair*> listed = listing.firstPairs(mostRows);
    addStanding(section, listing.analysis(), distinct(mapped(listed, &Pair::score)));
    addCaution(section, listing);

    doc::Document document = titled(listing.cohort(), section.title);
    document << (section << pairTable(listing, listed, control));
    for (const PairEvidence& evidence : evidenceOn(listing, onPaper ? linking : listing.detailedPairs(), control)) {
        document << pairSection(listing, evidence, medium);
    }
    document << methodSection(listing, medium);
    return document;
}

} // namespace kindred
