#include "report/content/evidence_tables.h"

#include "analysis/evidence/shared_code.h"
#include "analysis/rank/one_task.h"
#include "report/content/facts.h"
#include "report/content/wording.h"

#include <algorithm>
#include <map>

namespace kindred {

namespace {

using ColumnKind = ReportTable::Column::Kind;

} // namespace

ReportTable taskTable(const Listing& listing, const PairEvidence& evidence) {
    const Analysis& analysis = listing.analysis();
    const Pair& pair = *evidence.pair;
    ReportTable table{"Task by task",
                      {{"Task", 4},
                       {"Score", 1.4, ColumnKind::Figure},
                       {"Flagged", 1.8},
                       {"Matched of " + listing.nameOf(pair.a), 4, ColumnKind::Figure},
                       {"Matched of " + listing.nameOf(pair.b), 4, ColumnKind::Figure}}};
    for (const TaskStanding& each : tasksOf(analysis, pair)) {
        const ClassTask& task = analysis.tasks[each.task.value];
        const Alignment within = alignmentWithin(*evidence.alignment, task, pair);
        table.lines.push_back({{{QString::fromStdString(task.name)},
                                {.text = scoreWords(each.score), .meter = each.score},
                                {each.flagged ? "Yes" : "No"},
                                {percentWords(within.coverageA)},
                                {percentWords(within.coverageB)}},
                               !each.flagged});
    }
    return table;
}

ReportTable matchTable(const Listing& listing, const PairEvidence& evidence) {
    ReportTable table{"The matches, strongest first",
                      {{"Match", 1.1, ColumnKind::Figure},
                       {listing.nameOf(evidence.pair->a), 4},
                       {listing.nameOf(evidence.pair->b), 4},
                       {"Kind", 1.7},
                       {"Tokens", 1.3, ColumnKind::Figure},
                       {"Who else has it", 4}},
                      {},
                      "A match is stronger the longer it is, and the fewer outside the group have it. A token is one "
                      "word, number or sign of code; a line has about eight."};
    for (const std::size_t index : evidence.matches.size() > 1 ? evidence.strongestFirst : std::vector<std::size_t>()) {
        const MatchEvidence& match = evidence.matches[index];
        table.lines.push_back({{{countWords(index + 1)},
                                {QString::fromStdString(placeOf(match.view.a))},
                                {QString::fromStdString(placeOf(match.view.b))},
                                {match.dismissed ? wordsFor(Decision::Dismissed) : wordsFor(match.view.kind)},
                                {countWords(match.view.sharedTokens)},
                                {wordsFor(match.spread)}},
                               match.dismissed || match.spread.rarity() == Rarity::Common});
    }
    return table;
}

ReportTable renameTable(const Listing& listing, const PairEvidence& evidence) {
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
    ReportTable table{"Names that differ",
                      {{listing.nameOf(evidence.pair->a), 4, ColumnKind::Code},
                       {listing.nameOf(evidence.pair->b), 4, ColumnKind::Code},
                       {"Times", 1, ColumnKind::Figure},
                       {"In match", 2}},
                      {},
                      "Authors choose the names in a program, and changing them does not change what it does. In these "
                      "matches, one submission has the name on the left where the other has the name on the right."};
    for (const Replaced& name : names) {
        table.lines.push_back({{{QString::fromStdString(name.rename.from)},
                                {QString::fromStdString(name.rename.to)},
                                {countWords(name.rename.uses)},
                                {name.matches.join(", ")}}});
    }
    return table;
}

ReportTable sharedPassageTable(const Listing& listing, const Control& control) {
    const Analysis& analysis = listing.analysis();
    Group group{listing.students()};
    for (std::size_t index = 0; index < analysis.pairs.size(); ++index) {
        if (const Pair& pair = analysis.pairs[index]; pair.flagged && listing.shows(pair.a) && listing.shows(pair.b)) {
            group.pairs.emplace_back(index);
        }
    }
    const std::vector<CommonPassage> passages = passagesSharedIn(analysis, group, control);
    if (passages.empty()) {
        return {};
    }
    const std::vector<Headcount> outsiders =
        outsidersOf(analysis, group, passages, SpreadIndex(listing.cohort()), control);
    ReportTable table{"The passages most widely shared in the group",
                      {{"As " + listing.nameOf(passages.front().example) + " has it", 4},
                       {"Tokens", 1.2, ColumnKind::Figure},
                       {"In the group", 5},
                       {"Outside it", 3.6}},
                      {},
                      "A member has a passage if their matches with that student take in four fifths of it, edits and "
                      "all. Someone outside has it if they hold three quarters of it unedited, under any names."};
    for (std::size_t index = 0; index < passages.size(); ++index) {
        const CommonPassage& shared = passages[index];
        const bool all = shared.holders.size() == group.members.size();
        table.lines.push_back({{{QString::fromStdString(placeOf(excerptOf(listing.cohort(), shared)))},
                                {countWords(shared.passage.tokens.size())},
                                {all ? "All " + countWords(group.members.size())
                                     : countWords(shared.holders.size()) + ": " + listing.namesOf(shared.holders)},
                                {outsiders[index].total() == 0 ? "Nobody" : headcountWords(outsiders[index])}}});
    }
    return table;
}

ReportTable fileTable(const Listing& listing) {
    ReportTable table{"The files compared",
                      {{"Student", 2}, {"File", 2.4}, {"SHA-256", 6.2, ColumnKind::Code}},
                      {},
                      "A file's SHA-256 is a fingerprint of its bytes as they were handed in. Anyone who holds the "
                      "original can work it out again, to check that this report is about that very file."};
    for (const SubmissionId student : listing.students()) {
        for (const FilePtr& file : listing.cohort()[student].files) {
            table.lines.push_back({{{listing.nameOf(student)},
                                    {QString::fromStdString(file->path)},
                                    {file->sha256.empty() ? "not given" : QString::fromStdString(file->sha256)}}});
        }
    }
    return table;
}

QStringList groupTelltaleWords(const Listing& listing, std::span<const SubmissionId> members, const Control& control) {
    QStringList sentences;
    for (const GroupTelltale& telltale : listing.telltales(control).sharedIn(members)) {
        sentences << wordsFor(telltale, members.size());
    }
    return sentences;
}

} // namespace kindred
