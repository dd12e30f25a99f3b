// A course: the grid of pairs, groups and students by assignment. On a screen a cell leads to its comparison, which is
// a pair's section as in a class. Each of those brings two students' files with it, so their number is limited.

#include "report/content/wording.h"
#include "report/course/grid.h"
#include "report/course/term_words.h"
#include "report/subjects/parts.h"

#include <algorithm>
#include <deque>

namespace kindred {
namespace {

constexpr std::size_t mostComparisons = 400;

std::string linkToCell(const CourseComparison& comparison) {
    return linkTo(comparison.members) + "-in-" + std::to_string(comparison.assignment.value + 1);
}

doc::Entry tileOf(const Course& course, const GridCell& cell, AssignmentId assignment) {
    using doc::Tone;
    constexpr std::array tones{Tone::Plain, Tone::Plain, Tone::Plain, Tone::Borderline, Tone::Flagged, Tone::Strong};
    const bool tells = cell.score || cell.decision != Decision::Undecided;
    return {.text = cell.text(),
            .link = cell.comparison ? linkToCell(*cell.comparison) : std::string(),
            .tone = cell.decision == Decision::Dismissed ? Tone::Plain : tones.at(static_cast<std::size_t>(cell.kind)),
            .tip = tells ? gridCellWords(course, cell, assignment) : QString()};
}

doc::Table gridTable(const Course& course, const QString& title, const std::vector<GridRow>& rows) {
    doc::Table table{title, {{"Who", 9}, {"Score", 1.5, ColumnKind::Figure}, {"Level", 2.5}}, {}, gridKeyWords(), true};
    for (std::size_t index = 0; const QString& heading : columnHeadingsOf(course)) {
        table.columns.push_back(
            {heading, 1.3, ColumnKind::Tile, QString::fromStdString(course[AssignmentId(index++)].name)});
    }
    for (const GridRow& row : rows) {
        doc::Table::Line line{{{.text = listWords(row.names), .detail = row.summary},
                               {row.score ? scoreWords(*row.score) : QString()},
                               row.score ? doc::entryFor(row.level) : doc::Entry()}};
        for (std::size_t index = 0; index < row.cells.size(); ++index) {
            line.entries.push_back(tileOf(course, row.cells[index], AssignmentId(index)));
        }
        table.lines.push_back(std::move(line));
    }
    return table;
}

/// The first `count`, and beyond them each student's three best flagged pairs and those that were decided.
std::vector<GridRow> pairRows(const CourseReport& report, std::size_t count) {
    constexpr std::size_t eachStudents = 3;
    std::vector<std::size_t> listed(report.course->students.size());
    std::vector<GridRow> rows;
    for (const CoursePair* pair : report.pairs()) {
        GridRow row = rowOf(*report.course, *pair);
        const auto isDecided = [](const GridCell& cell) { return cell.decision != Decision::Undecided; };
        const bool amongBest = std::min(listed[pair->a.value]++, listed[pair->b.value]++) < eachStudents;
        if (rows.size() < count || (pair->flagged() && amongBest) || std::ranges::any_of(row.cells, isDecided)) {
            rows.push_back(std::move(row));
        }
    }
    return rows;
}

doc::Table noteTable(const CourseReport& report) {
    const Course& course = *report.course;
    doc::Table notes{"The teacher's notes", {{"Pair", 3}, {"Assignment", 2}, {"Note", 5}}};
    for (const CoursePair* pair : report.pairs()) {
        for (const Sighting& sighting : pair->sightings) {
            if (const GridCell cell = cellOf(course, *pair, sighting.assignment); !cell.note.empty()) {
                notes.lines.push_back({{doc::textEntry(course[pair->a].name + " and " + course[pair->b].name),
                                        doc::textEntry(course[sighting.assignment].name), doc::textEntry(cell.note)}});
            }
        }
    }
    return notes;
}

/// What the other assignments say of a comparison.
void addTermEvidence(doc::Section& section, const Course& course, const CourseHabits& habits,
                     CourseComparison comparison) {
    doc::Bullets records{"In other assignments"};
    for (const PairRecord& record : recordsElsewhere(course, comparison.assignment, comparison.members)) {
        records.items << recordWords(course, record);
    }
    section << records;
    if (const std::optional<WrittenLike> answer = habits.writtenLike(comparison.assignment, comparison.members)) {
        section << habitTable(course, *answer);
    }
}

/// In the order of the rows.
std::vector<doc::Section> comparisonsIn(const Course& course, const std::vector<GridRow>& rows,
                                        const Control& control) {
    std::map<CourseComparison, std::size_t> positions;
    for (const GridRow& row : rows) {
        for (const GridCell& cell : row.cells) {
            if ((cell.kind >= CellKind::NearTop || cell.decision != Decision::Undecided) && cell.comparison &&
                positions.size() < mostComparisons) {
                positions.try_emplace(*cell.comparison, positions.size());
            }
        }
    }
    std::vector<doc::Section> sections(positions.size());
    const CourseHabits habits(course, control);
    for (auto next = positions.begin(); next != positions.end();) {
        const AssignmentId id = next->first.assignment;
        const Analysis& analysis = *course[id].analysis;
        std::deque<Pair> unkept;
        std::vector<const Pair*> wanted;
        for (; next != positions.end() && next->first.assignment == id; ++next) {
            const auto [a, b] = next->first.members;
            const std::optional<PairId> kept = findPair(analysis, a, b);
            wanted.push_back(kept ? &analysis[*kept] : &unkept.emplace_back(Pair{a, b}));
        }
        const Report report{course[id].analysis, course[id].review};
        const Listing listing(report);
        for (const PairEvidence& evidence : evidenceOn(listing, wanted, control)) {
            const CourseComparison comparison{id, {evidence.pair->a, evidence.pair->b}};
            doc::Section& section = sections[positions.at(comparison)] =
                pairSection(listing, evidence, doc::Medium::Screen);
            section.id = linkToCell(comparison);
            section.badges.insert(section.badges.begin(), doc::textEntry(course[id].name));
            addTermEvidence(section, course, habits, comparison);
        }
    }
    return sections;
}

doc::Section terminalSummary(const Course& course) {
    constexpr std::size_t mostCalls = 10; // With the pairs and the rest, about one screen.
    constexpr std::size_t mostPairs = 10;
    const std::vector<TermStanding> calls = whomToCallIn(course);
    doc::Table pairs{.columns = {{"Score", 1, ColumnKind::Figure}, {"Level"}, {"A"}, {"B"}, {"Assignments"}}};
    for (const CoursePair& pair : std::span(course.pairs).first(std::min(course.pairs.size(), mostPairs))) {
        const GridRow row = rowOf(course, pair);
        pairs.lines.push_back(
            {{doc::scoreEntry(pair.score), doc::entryFor(row.level), {row.names[0]}, {row.names[1]}, {row.summary}}});
    }
    doc::Bullets groups{"Groups:"};
    for (const CourseGroup& group : course.groups) {
        groups.items << listWords(rowOf(course, group).names, 5);
    }
    doc::Bullets unmatched{unmatchedWords(course) + ':'};
    for (const doc::Table::Line& line : unmatchedTable(course).lines) {
        unmatched.items
            << QString("%1, in %2: %3").arg(line.entries[0].text, line.entries[1].text, line.entries[2].text);
    }
    return doc::Section{.title = QString::fromStdString(course.sources.title) + ": " + courseWords(course)}
           << changeList(course) << doc::Paragraph{calls.empty() ? "" : "Whom to call in first. " + callInWords(calls)}
           << callInTable(course, std::span(calls).first(std::min(calls.size(), mostCalls))) << pairs
           << doc::Paragraph{course.pairs.empty() ? "No two students stand out in any assignment." : ""} << groups
           << unmatched;
}

doc::Section callInSection(const Course& course, std::size_t most) {
    const std::vector<TermStanding> calls = whomToCallIn(course);
    doc::Table table = callInTable(course, std::span(calls).first(std::min(calls.size(), most)));
    table.caption =
        "Times is the most assignments in which they are flagged or confirmed with one and the same partner.";
    return doc::Section{"call-in", "Whom to call in"}
           << doc::Paragraph{callInWords(calls) +
                             (calls.size() > most ? QString(" The first %1 are listed.").arg(most) : "")}
           << table;
}

doc::Section pairsSection(const CourseReport& report, std::vector<GridRow> rows) {
    const Course& course = *report.course;
    doc::Section section{"pairs", "Pairs", {}, QString::fromStdString(course.sources.title)};
    section << doc::Paragraph{courseWords(course) +
                              ". A flag is a reason to read the code, and never a finding on its own."};
    for (const std::string& warning : course.sources.warnings) {
        section << doc::Paragraph{QString::fromStdString(warning), doc::Paragraph::Kind::Callout};
    }
    section << doc::Paragraph{unmatchedWords(course), doc::Paragraph::Kind::Callout, "students"}
            << doc::Paragraph{rows.empty() ? "No two students stand out in any assignment." : ""};
    section << changeList(course);
    const std::size_t leftOut = course.pairs.size() - rows.size();
    for (const CoursePair& team : course.teams) {
        rows.push_back(teamRowOf(course, team));
    }
    section << gridTable(course, "Pairs", rows);
    if (leftOut > 0) {
        section << doc::Paragraph{"Not listed: " + countWords(leftOut, "lower pair", "lower pairs") +
                                      ". The CSV has every pair that is flagged in any one assignment.",
                                  doc::Paragraph::Kind::Small};
    }
    return section << noteTable(report);
}

} // namespace

doc::Document documentOn(const CourseReport& report, doc::Medium medium, const Control& control) {
    const Course& course = *report.course;
    if (medium == doc::Medium::Terminal) {
        return {.sections = {terminalSummary(course)}};
    }
    const bool onScreen = medium == doc::Medium::Screen;
    // Beyond the first figure, a browser is slow to lay out the grid.
    const std::vector<GridRow> pairs = pairRows(report, onScreen ? 5000 : report.allPairs ? 3000 : 60);
    std::vector<doc::Section> comparisons =
        onScreen ? comparisonsIn(course, pairs, control) : std::vector<doc::Section>();
    doc::Section opening = pairsSection(report, pairs);
    if (comparisons.size() == mostComparisons) {
        opening << doc::Paragraph{
            QString("The first %1 comparisons can be opened here, and all of them in Kindred's window.")
                .arg(mostComparisons),
            doc::Paragraph::Kind::Small};
    }
    std::vector<GridRow> groups;
    groups.reserve(course.groups.size());
    for (const CourseGroup& group : course.groups) {
        groups.push_back(rowOf(course, group));
    }
    doc::Table groupGrid = gridTable(course, "Groups", groups);
    groupGrid.caption = "Each cell is that of the group's most telling pair in the assignment.";
    std::vector<GridRow> students;
    for (std::size_t index = 0; onScreen && index < course.students.size(); ++index) {
        students.push_back(rowOf(course, StudentId(index)));
    }
    doc::Section method{"method", "Method", {}, "How to read this report"};
    for (const QString& paragraph : courseMethodWords() + (onScreen ? methodWords() : QStringList())) {
        method << doc::Paragraph{paragraph};
    }
    doc::Document document = titled(opening.title, opening.title, "Code similarity in a course");
    document << std::move(opening) << callInSection(course, onScreen ? course.students.size() : 60)
             << (doc::Section{"groups", "Groups"} << groupGrid)
             << (doc::Section{"students", "Students"} << gridTable(course, "Each student's closest pair", students)
                                                      << unmatchedTable(course))
             << (doc::Section{"assignments", "Assignments"} << assignmentTable(course)) << method;
    std::ranges::move(comparisons, std::back_inserter(document.sections));
    return document;
}

} // namespace kindred
