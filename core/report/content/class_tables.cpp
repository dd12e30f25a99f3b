#include "report/content/class_tables.h"

#include "report/content/facts.h"
#include "report/content/wording.h"

#include <algorithm>
#include <array>

namespace kindred {

namespace {

using Entry = ReportTable::Entry;
constexpr auto figure = ReportTable::Column::Kind::Figure;
constexpr auto minorFigure = ReportTable::Column::Kind::MinorFigure;

Entry scoreEntry(const Pair* pair) {
    return pair == nullptr ? Entry() : Entry{.text = scoreWords(pair->score), .meter = pair->score};
}

Entry partnerEntry(const Listing& listing, SubmissionId student, const Pair* pair) {
    return pair == nullptr ? Entry() : Entry{listing.nameOf(pair->a == student ? pair->b : pair->a), pair};
}

Entry levelEntry(Level level) {
    return {.text = wordsFor(level), .badge = keywordFor(level)};
}

Entry decisionEntry(Decision decision) {
    return decision == Decision::Undecided ? Entry() : Entry{.text = wordsFor(decision), .badge = keywordFor(decision)};
}

Entry handInEntry(const Submission& submission) {
    return {submission.handedIn ? timeWords(*submission.handedIn, "yyyy-MM-dd HH:mm") : QString()};
}

Entry numberEntry(std::uint64_t number) {
    return {number == 0 ? QString() : countWords(number)};
}

/// Reviewed pairs are listed wherever they rank, so those that are left out need not be lower than all the rest.
QString leftOutWords(const Analysis& analysis, std::span<const Pair* const> listed) {
    auto next = listed.begin();
    const Pair* highest = nullptr;
    std::uint64_t flagged = 0;
    for (const Pair& pair : analysis.pairs) {
        if (next != listed.end() && *next == &pair) {
            ++next;
        } else {
            highest = highest == nullptr ? &pair : highest;
            flagged += pair.flagged ? 1 : 0;
        }
    }
    const auto shown = static_cast<std::uint64_t>(next - listed.begin());
    if (analysis.figures.scoringPairs <= shown) {
        return {};
    }
    const bool isKnown = highest != nullptr && rankOf(analysis, *highest) != 0;
    return QString("Not listed: %1 above 0%2, %3.")
        .arg(countWords(analysis.figures.scoringPairs - shown, "more pair that scores", "more pairs that score"),
             isKnown ? " (at most " + scoreWords(highest->score) + ')' : QString(),
             flagged == 0 ? "none of them flagged" : countWords(flagged) + " of them flagged");
}

bool belongsTo(NoticeGroup group, const Notice& notice) {
    return notice.wholeStudent == (group == NoticeGroup::StudentsWithoutCode) &&
           (group != NoticeGroup::FilesLeftOutButLitter || notice.kind != Notice::Kind::Litter) &&
           (group != NoticeGroup::FilesLeftOutForAFault || notice.kind == Notice::Kind::Fault);
}

} // namespace

ReportTable pairTable(const Listing& listing, std::span<const Pair* const> pairs) {
    const Analysis& analysis = listing.analysis();
    ReportTable table{"Pairs",
                      {{"Rank", 4, figure},
                       {"A", 11},
                       {"B", 11},
                       {"Score", 4, figure},
                       {"Level", 6.2},
                       {"Flagged for", 6},
                       {"% of A", 4.4, figure},
                       {"% of B", 4.4, figure},
                       {"Longest match", 1, minorFigure},
                       {"Group", 4.4, figure},
                       {"Decision", 6.4}}};
    for (const Pair* pair : pairs) {
        const AlignmentPtr alignment = listing.detailed(*pair) ? alignmentOf(analysis, *pair) : nullptr;
        table.lines.push_back({{numberEntry(rankOf(analysis, *pair)),
                                {listing.nameOf(pair->a), pair},
                                {listing.nameOf(pair->b), pair},
                                scoreEntry(pair),
                                levelEntry(analysis.levelOf(*pair)),
                                {flaggedTaskWords(analysis, *pair)},
                                {alignment ? percentWords(alignment->coverageA) : QString()},
                                {alignment ? percentWords(alignment->coverageB) : QString()},
                                {alignment ? countWords(alignment->longestMatch, "token", "tokens") : QString()},
                                numberEntry(listing.wholeClass() ? listing.groupOf(*pair) : 0),
                                decisionEntry(listing.reviewOf(*pair).decision)},
                               !pair->flagged && listing.reviewOf(*pair).empty(),
                               listing.ownNoteOf(*pair)});
    }
    if (listing.wholeClass()) {
        table.caption = leftOutWords(analysis, pairs);
        if (!listing.report().allPairs && headcountOf(listing.cohort()).references > 1) {
            table.caption += "\nA student is listed with only their closest reference answer.";
        }
    }
    return withoutEmptyColumns(std::move(table));
}

ReportTable legendTable(const Analysis& analysis) {
    ReportTable table{"Levels", {{"Level", 2}, {"Score", 2.4}, {"Means", 11}}};
    for (const LegendEntry& entry : legendOf(analysis)) {
        table.lines.push_back({{levelEntry(entry.level), {entry.scores}, {entry.meaning}}});
    }
    return table;
}

ReportTable groupTable(const Listing& listing) {
    ReportTable table{"Groups of three or more",
                      {{"Group", 1.2, figure},
                       {"Size", 1, figure},
                       {"Flagged pairs", 2.2, figure},
                       {"Decision", 1.8},
                       {"Members", 9}}};
    for (std::size_t number = 1; number <= listing.groups().size(); ++number) {
        const ReviewedGroup& group = listing.groups()[number - 1];
        if (const std::vector<SubmissionId> members = listing.shownOf(group.members); members.size() >= 3) {
            table.lines.push_back({{numberEntry(number),
                                    numberEntry(members.size()),
                                    {countWords(std::ranges::count_if(group.links, &Pair::flagged))},
                                    decisionEntry(group.decision),
                                    {listing.namesOf(members)}},
                                   group.decision == Decision::Dismissed,
                                   group.note});
        }
    }
    return withoutEmptyColumns(std::move(table));
}

ReportTable memberTable(const Listing& listing, const ScoreGrid& grid) {
    ReportTable table{"Members",
                      {{"", 1, figure}, {"Student", 7}, {"Closest to", 7}, {"Score", 2, figure}, {"Handed in", 4}}};
    for (std::size_t index = 0; index < grid.members().size(); ++index) {
        const SubmissionId member = grid.members()[index];
        const Pair* closest = grid.members().size() > 2 ? grid.closestTo(index) : nullptr;
        table.lines.push_back({{numberEntry(index + 1),
                                {listing.nameOf(member)},
                                partnerEntry(listing, member, closest),
                                scoreEntry(closest),
                                handInEntry(listing.cohort()[member])}});
        if (listing.cohort()[member].handedIn) {
            table.caption = "These times show who uploaded first, not who wrote the code first.";
        }
    }
    return withoutEmptyColumns(std::move(table));
}

ReportTable referenceTable(const Listing& listing) {
    const Analysis& analysis = listing.analysis();
    ReportTable table{"Who resembles a reference answer",
                      {{"Student", 4},
                       {"Closest reference", 4},
                       {"Score", 1.2, figure},
                       {"Level", 2},
                       {"References resembled", 2, figure}},
                      {},
                      referenceWords()};
    for (const ReferenceResemblance& resemblance : resemblancesIn(analysis)) {
        if (const Pair& pair = analysis[resemblance.closest]; listing.wholeClass()) {
            table.lines.push_back({{{listing.nameOf(pair.a), &pair},
                                    {QString::fromStdString(listing.cohort()[pair.b].name), &pair},
                                    scoreEntry(&pair),
                                    levelEntry(analysis.levelOf(pair)),
                                    numberEntry(resemblance.references)},
                                   !pair.flagged});
        }
    }
    return table;
}

ReportTable commonCodeTable(const Listing& listing) {
    constexpr std::size_t mostNames = 40;
    ReportTable table{"Common code", {{"Example", 4}, {"Tokens", 1, figure}, {"Who has it", 6}}, {}, commonCodeWords()};
    for (const CommonPassage& common : listing.commonCode()) {
        table.lines.push_back(
            {{{listing.nameOf(common.example) + ": " +
               QString::fromStdString(placeOf(excerptOf(listing.cohort(), common)))},
              numberEntry(common.passage.tokens.size()),
              {countWords(common.holders.size()) + ": " + listing.namesOf(common.holders, mostNames)}}});
    }
    return table;
}

ReportTable studentTable(const Listing& listing) {
    const Cohort& cohort = listing.cohort();
    std::vector<const Pair*> closest(cohort.submissions.size());
    for (const Pair& pair : listing.analysis().pairs) {
        for (const SubmissionId student : {pair.a, pair.b}) {
            if (closest[student.value] == nullptr && listing.shows(pair.a) && listing.shows(pair.b)) {
                closest[student.value] = &pair;
            }
        }
    }
    ReportTable table{"Students",
                      {{"Student"},
                       {"Files", 1, figure},
                       {"Tokens", 1, figure},
                       {"Closest to"},
                       {"Score", 1, figure},
                       {"Level"},
                       {"Handed in"}}};
    for (const SubmissionId student : listing.students()) {
        const Pair* pair = closest[student.value];
        // A library may hold many thousands, of which only those with a listed pair matter.
        if (cohort[student].reference || (cohort[student].prior && (pair == nullptr || !listing.detailed(*pair)))) {
            continue;
        }
        std::size_t tokens = 0;
        for (const FilePtr& file : cohort[student].files) {
            tokens += file->tokens.code.size();
        }
        table.lines.push_back({{{listing.nameOf(student)},
                                {countWords(cohort[student].files.size())},
                                {countWords(tokens)},
                                partnerEntry(listing, student, pair),
                                scoreEntry(pair),
                                pair == nullptr ? Entry() : levelEntry(listing.analysis().levelOf(*pair)),
                                handInEntry(cohort[student])}});
    }
    return withoutEmptyColumns(std::move(table));
}

ReportTable noticeTable(const Listing& listing, NoticeGroup group) {
    constexpr std::array titles{"Students who could not be compared", "Files left out", "Files left out",
                                "Files left out for a fault", "Files read with a warning"};
    ReportTable table{titles.at(static_cast<std::size_t>(group)), {{"Student", 2}, {"Path", 3}, {"Why", 3}}};
    const Cohort& cohort = listing.cohort();
    for (const Notice& notice : group == NoticeGroup::FilesReadDespiteAFault ? cohort.warnings : cohort.skipped) {
        if (listing.shows(notice) && belongsTo(group, notice)) {
            table.lines.push_back({{{QString::fromStdString(notice.student)},
                                    {QString::fromStdString(notice.path)},
                                    {QString::fromStdString(notice.reason)}}});
        }
    }
    return table;
}

} // namespace kindred
