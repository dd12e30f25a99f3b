// The evidence on a group. It grows with the members and not with their pairs: the code shown is that of the fewest
// pairs that link them.

#include "analysis/evidence/shared_code.h"
#include "report/content/wording.h"
#include "report/subjects/parts.h"

#include <algorithm>
#include <map>
#include <set>

namespace kindred {

namespace {

/// Each member against each other. Drawn as a graph, a ring of more than a few is a tangle of lines.
class ScoreGrid {
public:
    /// A larger one would be too much to read.
    static constexpr std::size_t mostDrawn = 40;

    ScoreGrid(const Listing& listing, const std::vector<SubmissionId>& members)
        : listing_(listing), members_(listing.shownOf(members)) {
        for (const SubmissionId member : members_) {
            closest_[member] = nullptr;
        }
        for (const Pair& pair : listing.analysis().pairs) {
            if (closest_.contains(pair.a) && closest_.contains(pair.b)) {
                for (const SubmissionId member : {pair.a, pair.b}) {
                    closest_[member] = closest_[member] == nullptr ? &pair : closest_[member];
                }
                links_[pair.a] += pair.flagged ? 1 : 0;
                links_[pair.b] += pair.flagged ? 1 : 0;
                if (members_.size() <= mostDrawn) {
                    pairs_[{pair.a, pair.b}] = &pair;
                }
            }
        }
        std::ranges::stable_sort(members_, {}, [&](SubmissionId member) {
            return listing.cohort()[member].handedIn.value_or(std::chrono::sys_seconds::max());
        });
    }

    /// With how many of the others each is flagged.
    const std::map<SubmissionId, std::size_t>& linkCounts() const { return links_; }

    /// In the order of handing in, where that is known.
    doc::Table memberTable() const {
        doc::Table table{"Members",
                         {{"", 1, ColumnKind::Figure},
                          {"Student", 7},
                          {"Closest to", 7},
                          {"Score", 2, ColumnKind::Figure},
                          {"Handed in", 4}}};
        for (const SubmissionId member : members_) {
            const Pair* closest = closest_.at(member);
            table.lines.push_back({{doc::countEntry(table.lines.size() + 1),
                                    {listing_.nameOf(member)},
                                    partnerEntry(listing_, member, closest),
                                    closest == nullptr ? doc::Entry() : doc::scoreEntry(closest->score),
                                    handInEntry(listing_.cohort()[member])}});
            if (listing_.cohort()[member].handedIn) {
                table.caption = handInWords();
            }
        }
        return withoutEmptyColumns(std::move(table));
    }

    doc::Table scoreTable() const {
        doc::Table table{.columns = {{"", 1, ColumnKind::Figure}, {"Student", 6}}, .caption = scoreGridWords()};
        for (const SubmissionId row : pairs_.empty() ? std::vector<SubmissionId>() : members_) {
            const QString number = countWords(table.lines.size() + 1);
            table.columns.push_back({number, 1.4, ColumnKind::Tile, listing_.nameOf(row)});
            doc::Table::Line& line = table.lines.emplace_back(doc::Table::Line{{{number}, {listing_.nameOf(row)}}});
            for (const SubmissionId column : members_) {
                line.entries.push_back(tileOf({std::min(row, column), std::max(row, column)}));
            }
        }
        return table;
    }

private:
    doc::Entry tileOf(PairMembers members) const {
        const auto found = pairs_.find(members);
        if (found == pairs_.end()) {
            return {};
        }
        const Pair& pair = *found->second;
        return {.text = scoreWords(pair.score),
                .link = linkTo(members),
                .tone = pair.flagged ? doc::entryFor(listing_.analysis().levelOf(pair)).tone : doc::Tone::Plain};
    }

    const Listing& listing_;
    std::vector<SubmissionId> members_;
    std::map<SubmissionId, const Pair*> closest_;
    std::map<PairMembers, const Pair*> pairs_;
    std::map<SubmissionId, std::size_t> links_;
};

doc::Table sharedPassageTable(const Listing& listing, const Control& control) {
    const Analysis& analysis = listing.analysis();
    Group group{listing.students()};
    for (std::size_t index = 0; index < analysis.pairs.size(); ++index) {
        if (const Pair& pair = analysis.pairs[index]; pair.flagged && listing.shows(pair.a) && listing.shows(pair.b)) {
            group.pairs.emplace_back(index);
        }
    }
    const std::vector<GroupPassage> passages = passagesSharedIn(analysis, group, listing.spreadIndex(control), control);
    if (passages.empty()) {
        return {};
    }

    doc::Table table{"The passages most widely shared in the group",
                     {{"As " + listing.nameOf(passages.front().example) + " has it", 4},
                      {"Tokens", 1.2, ColumnKind::Figure},
                      {"In the group", 5},
                      {"Outside it", 3.6}},
                     {},
                     "To have a passage is to have most of its statements, under any names and values."};
    for (const GroupPassage& shared : passages) {
        const bool all = shared.holders.size() == group.members.size();
        table.lines.push_back(
            {{{QString::fromStdString(placeOf(excerptOf(listing.cohort(), shared)))},
              {countWords(shared.passage.tokens.size())},
              {all ? "All " + countWords(group.members.size())
                   : countWords(shared.holders.size()) + ": " + listing.namesOf(shared.holders, ScoreGrid::mostDrawn)},
              {shared.outside.total() == 0 ? "Nobody" : headcountWords(shared.outside)}}});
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
    return QString("These %1 make %2, of which %3 flagged.")
        .arg(countWords(members.size()), countWords(compared, "pair", "pairs"),
             countWords(std::ranges::count_if(listing.pairs(), &Pair::flagged), "is", "are"));
}

} // namespace

void addRing(doc::Section& section, const Listing& listing, const std::vector<SubmissionId>& members,
             const Control& control) {
    doc::Bullets details{"Rare details that only this group has"};
    for (const GroupTelltale& telltale : listing.telltales(control).sharedIn(members)) {
        details.items << wordsFor(telltale, members.size());
    }
    const ScoreGrid grid(listing, members);
    doc::Bullets weak{"Loosely linked members"};
    for (const auto& [member, links] : grid.linkCounts()) {
        if (2 * links < members.size() - 1) {
            weak.items << QString("%1 is flagged with only %2 of the other %3.")
                              .arg(listing.nameOf(member), countWords(links), countWords(members.size() - 1));
        }
    }
    section << weak << details << grid.memberTable() << grid.scoreTable();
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
    const QString later = QString(" The later pages show the code of %1: the closest ones%2.")
                              .arg(countWords(linking.size(), "pair", "pairs"),
                                   linksAll ? " that link the members, and any with a note of their own"
                                            : " that each bring in a member");
    section << doc::Paragraph{ringWords(listing) + (onPaper ? later : "")}
            << reviewFacts(listing.decisionInFocus(), listing.noteInFocus());
    addRing(section, listing, listing.students(), control);
    section << sharedPassageTable(listing, control);
    const std::vector<const Pair*> listed = listing.firstPairs(mostRows);
    std::set<float> scores;
    for (const Pair* pair : listed) {
        scores.insert(pair->score);
    }
    addStanding(section, listing.analysis(), {scores.begin(), scores.end()});
    addCaution(section, listing);

    const QString classTitle = QString::fromStdString(listing.cohort().title);
    doc::Document document =
        titled(classTitle + ": " + section.title, section.title, "Code similarity  ·  " + classTitle);
    document << (section << pairTable(listing, listed));
    for (const PairEvidence& evidence : evidenceOn(listing, onPaper ? linking : listing.detailedPairs(), control)) {
        document << pairSection(listing, evidence, medium);
    }
    document << methodSection(listing, medium);
    return document;
}

} // namespace kindred
