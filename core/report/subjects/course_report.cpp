// A course: the grid of pairs, groups and students by assignment. On a screen a cell leads to its comparison, which is
// a pair's section as in a class. Each of those brings two students' files with it, so their number is kept in step
// with the work that was handed in.

#include "base/lists.h"
#include "report/content/wording.h"
#include "report/course/grid.h"
#include "report/course/term_words.h"
#include "report/subjects/parts.h"
#include "report/subjects/student_report.h"

#include <algorithm>
#include <deque>

namespace kindred {
namespace {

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

/// The one that a click on the row opens. Null if no cell of it compares anything.
const GridCell* leadingCell(const GridRow& row) {
    const auto best = std::ranges::max_element(row.cells, tellsLess);
    return best != row.cells.end() && best->comparison ? &*best : nullptr;
}

std::string linkToRow(const GridRow& row) {
    const GridCell* leading = leadingCell(row);
    return leading == nullptr ? std::string() : linkToCell(*leading->comparison);
}

/// In how many assignments the row is flagged. Among equals, it sorts by those in which it is near the top.
doc::Entry recurrenceOf(const GridRow& row) {
    const std::size_t flagged = row.countFrom(CellKind::Flagged);
    return {.text = phrase("%1 of %2", flagged, row.countFrom(CellKind::Low)),
            .order = flagged * (row.cells.size() + 1) + row.countFrom(CellKind::NearTop),
            .tip = tallyWords(row)};
}

doc::Table gridTable(const Course& course, const QString& title, const std::vector<GridRow>& rows, doc::Medium medium) {
    doc::Table table{.title = title, .caption = gridKeyWords(medium == doc::Medium::Paper), .sortable = true};
    const QStringList headings = columnHeadingsOf(course);
    for (const GridRow& row : rows) {
        const QString detail = medium == doc::Medium::Screen && row.summary == tallyWords(row) ? "" : row.summary;
        std::vector<doc::Table::Cell> cells{
            {"Who", 9, {.text = listWords(row.names), .link = linkToRow(row), .detail = detail}},
            {"Score", 1.5, {row.score ? scoreWords(*row.score) : ""}, ColumnKind::Figure},
            {"Level", 2.5, row.score ? doc::entryFor(row.level) : doc::Entry()},
            {"Flagged in", 1, recurrenceOf(row), ColumnKind::MinorFigure, "How many assignments, of those handed in"}};
        for (AssignmentId id; id.value < row.cells.size(); ++id.value) {
            cells.push_back(
                {headings[id.value], 1.3, tileOf(course, row.cells[id.value], id), ColumnKind::Tile, course[id].name});
        }
        table.add(std::move(cells));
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
    doc::Table notes{"The teacher's notes"};
    for (const CoursePair* pair : report.pairs()) {
        for (const Sighting& sighting : pair->sightings) {
            if (const GridCell cell = cellOf(course, *pair, sighting.assignment); !cell.note.empty()) {
                notes.add({{"Pair", 3, {course[pair->a].name + " and " + course[pair->b].name}},
                           {"Assignment", 2, {course[sighting.assignment].name}},
                           {"Note", 5, {cell.note}}});
            }
        }
    }
    return notes;
}

/// What the other assignments say of a comparison.
void addTermEvidence(doc::Section& section, const Course& course, const CourseHabits& habits,
                     CourseComparison comparison) {
    const std::vector<PairRecord> records = recordsElsewhere(course, comparison.assignment, comparison.members);
    section << doc::Bullets{"In other assignments",
                            wordsOfEach(records, [&](const PairRecord& each) { return recordWords(course, each); })};
    if (const std::optional<WrittenLike> answer = habits.writtenLike(comparison.assignment, comparison.members)) {
        section << habitTable(course, *answer);
    }
}

/// The comparisons that a page holds, each with the first row that has it. Every flagged pair has its most telling one.
std::map<CourseComparison, const GridRow*> chooseComparisons(const Course& course, const std::vector<GridRow>& pairs,
                                                             const std::vector<GridRow>& students) {
    constexpr std::size_t alwaysRoomFor = 400;
    const std::size_t handedIn = sumOf(
        course.sources.assignments, [](const Assignment& each) { return each.analysis->cohort->submissions.size(); });
    std::map<CourseComparison, const GridRow*> chosen;
    const auto choose = [&](const std::vector<GridRow>& rows, std::size_t most, const auto& isWanted) {
        for (const GridRow& row : rows) {
            for (const GridCell& cell : row.cells) {
                if (cell.comparison && chosen.size() < std::max(most, alwaysRoomFor) && isWanted(row, cell)) {
                    chosen.emplace(*cell.comparison, &row);
                }
            }
        }
    };
    const auto from = [](Level level, CellKind kind) {
        return [=](const GridRow& row, const GridCell& cell) { return row.level >= level && cell.kind >= kind; };
    };
    choose(pairs, SIZE_MAX, [](const GridRow& row, const GridCell& cell) {
        return cell.decision != Decision::Undecided || (row.level >= Level::Flagged && &cell == leadingCell(row));
    });
    choose(pairs, handedIn, from(Level::Usual, CellKind::Strong));
    choose(pairs, handedIn, from(Level::Flagged, CellKind::NearTop));
    choose(pairs, handedIn, from(Level::Usual, CellKind::Flagged));
    choose(students, handedIn, from(Level::Usual, CellKind::Flagged));
    choose(pairs, alwaysRoomFor, from(Level::Usual, CellKind::NearTop));
    return chosen;
}

/// The assignments in which a pair stands out, each leading to its comparison.
std::vector<doc::Entry> assignmentLinks(const Course& course, const GridRow& row, AssignmentId current) {
    std::vector<doc::Entry> links;
    for (std::size_t index = 0; index < row.cells.size(); ++index) {
        const AssignmentId id(index);
        if (const GridCell& cell = row.cells[index]; id == current || (row.names.size() == 2 && cell.score)) {
            doc::Entry& link = links.emplace_back(tileOf(course, cell, id));
            link.text = Words(course[id].name) + ": " + link.text;
        }
    }
    return links;
}

std::vector<doc::Section> comparisonSections(const Course& course,
                                             const std::map<CourseComparison, const GridRow*>& chosen,
                                             const Control& control) {
    std::vector<doc::Section> sections;
    sections.reserve(chosen.size());
    const CourseHabits habits(course, control);
    for (auto next = chosen.begin(); next != chosen.end();) {
        const AssignmentId id = next->first.assignment;
        const Analysis& analysis = *course[id].analysis;
        std::deque<Pair> unkept;
        std::vector<const Pair*> wanted;
        for (; next != chosen.end() && next->first.assignment == id; ++next) {
            const auto [a, b] = next->first.members;
            const std::optional<PairId> kept = findPair(analysis, a, b);
            wanted.push_back(kept ? &analysis[*kept] : &unkept.emplace_back(Pair{a, b}));
        }
        const Report report{course[id].analysis, course[id].review};
        const Listing listing(report);
        for (const PairEvidence& evidence : evidenceOn(listing, wanted, control)) {
            const CourseComparison comparison{id, {evidence.pair->a, evidence.pair->b}};
            doc::Section& section = sections.emplace_back(pairSection(listing, evidence, doc::Medium::Screen));
            section.id = linkToCell(comparison);
            std::ranges::move(assignmentLinks(course, *chosen.at(comparison), id), std::back_inserter(section.badges));
            addTermEvidence(section, course, habits, comparison);
        }
    }
    return sections;
}

/// The grid of groups. On a screen each leads to the grid of its own pairs.
void addGroups(doc::Document& document, const Course& course, doc::Medium medium) {
    constexpr std::size_t eachMembers = 3; // A large group has too many pairs to list.
    const auto rowFor = [&](const auto& subject) { return rowOf(course, subject); };
    const std::vector<GridRow> rows = mapped(course.groups, rowFor);
    doc::Table grid = gridTable(course, "Groups", rows, medium);
    grid.caption = "Each cell is that of the group's most telling pair in the assignment.";
    for (std::size_t index = 0; medium == doc::Medium::Screen && index < rows.size(); ++index) {
        const CourseGroup& group = course.groups[index];
        const std::vector<GridRow> pairs = mapped(firstOf(group.pairs, eachMembers * group.members.size()), rowFor);
        const QString title = pairs.size() < group.pairs.size() ? "Its highest pairs" : "Its flagged pairs";
        grid.lines[index].entries.front().link = linkToGroup(index + 1);
        doc::Section section{
            linkToGroup(index + 1), {}, "groups", phrase("Group %1", index + 1), {{rows[index].summary}}};
        document << (section << doc::Paragraph{listWords(rows[index].names)}
                             << gridTable(course, title, pairs, medium));
    }
    document << (doc::Section{"groups", "Groups"} << std::move(grid));
}

doc::Section terminalSummary(const Course& course) {
    constexpr std::size_t mostCalls = 10; // With the pairs and the rest, about one screen.
    constexpr std::size_t mostPairs = 10;
    const std::vector<TermStanding> calls = whomToCallIn(course);
    doc::Table pairs;
    for (const CoursePair& pair : firstOf(course.pairs, mostPairs)) {
        const GridRow row = rowOf(course, pair);
        pairs.add({{"Score", 1, doc::scoreEntry(pair.score), ColumnKind::Figure},
                   {"Level", 1, doc::entryFor(row.level)},
                   {"A", 1, {row.names[0]}},
                   {"B", 1, {row.names[1]}},
                   {"Assignments", 1, {row.summary}}});
    }
    doc::Bullets groups{"Groups:"};
    for (const CourseGroup& group : course.groups) {
        groups.items << listWords(rowOf(course, group).names, 5);
    }
    doc::Bullets unmatched{unmatchedWords(course) + ':'};
    for (const doc::Table::Line& line : unmatchedTable(course).lines) {
        unmatched.items << phrase("%1, in %2: %3", line.entries[0].text, line.entries[1].text, line.entries[2].text);
    }
    return doc::Section{.title = Words(course.sources.title) + ": " + courseWords(course)}
           << changeList(course) << doc::Paragraph{calls.empty() ? "" : "Whom to call in first. " + callInWords(calls)}
           << callInTable(course, firstOf(calls, mostCalls)) << pairs
           << doc::Paragraph{course.pairs.empty() ? "No two students stand out in any assignment." : ""} << groups
           << unmatched;
}

doc::Section callInSection(const Course& course, std::size_t most) {
    const std::vector<TermStanding> calls = whomToCallIn(course);
    doc::Table table = callInTable(course, firstOf(calls, most));
    for (std::size_t index = 0; index < table.lines.size(); ++index) {
        const CoursePair* best = bestPairOf(course, calls[index].student);
        table.lines[index].entries.front().link = best == nullptr ? "" : linkToRow(rowOf(course, *best));
    }
    table.caption =
        "Times is the most assignments in which they are flagged or confirmed with one and the same partner.";
    return doc::Section{"call-in", "Whom to call in"}
           << doc::Paragraph{callInWords(calls) +
                             (calls.size() > most ? phrase(" The first %1 are listed.", std::to_string(most)) : "")}
           << table;
}

doc::Section pairsSection(const CourseReport& report, std::vector<GridRow> rows, doc::Medium medium) {
    const Course& course = *report.course;
    doc::Section section{"pairs", "Pairs", {}, course.sources.title};
    section << doc::Paragraph{courseWords(course) +
                              ". A flag is a reason to read the code, and never a finding on its own."};
    for (const std::string& warning : course.sources.warnings) {
        section << doc::Paragraph{warning, doc::Paragraph::Kind::Callout};
    }
    section << doc::Paragraph{unmatchedWords(course), doc::Paragraph::Kind::Callout, "students"}
            << doc::Paragraph{rows.empty() ? "No two students stand out in any assignment." : ""};
    section << changeList(course);
    const std::size_t leftOut = course.pairs.size() - rows.size();
    for (const CoursePair& team : course.teams) {
        rows.push_back(teamRowOf(course, team));
    }
    section << gridTable(course, "Pairs", rows, medium);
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
    if (report.student) {
        const Casebook book(report.course);
        return StudentPapers(book).dossier(*report.student, control);
    }
    const bool onScreen = medium == doc::Medium::Screen;
    // Beyond the first figure, a browser is slow to lay out the grid.
    const std::vector<GridRow> pairs = pairRows(report, onScreen ? 5000 : report.allPairs ? 3000 : 60);
    doc::Section opening = pairsSection(report, pairs, medium);
    std::vector<GridRow> students;
    for (std::size_t index = 0; onScreen && index < course.students.size(); ++index) {
        students.push_back(rowOf(course, StudentId(index)));
    }
    doc::Section method{"method", "Method", {}, "How to read this report"};
    for (const QString& paragraph : courseMethodWords() + (onScreen ? methodWords() : QStringList())) {
        method << doc::Paragraph{paragraph};
    }
    doc::Document document = titled(opening.title, opening.title, "Code similarity in a course");
    document << std::move(opening) << callInSection(course, onScreen ? course.students.size() : 60);
    addGroups(document, course, medium);
    document << (doc::Section{"students", "Students"}
                 << gridTable(course, "Each student's closest pair", students, medium) << unmatchedTable(course))
             << (doc::Section{"assignments", "Assignments"} << assignmentTable(course)) << method;
    if (onScreen) {
        const std::map<CourseComparison, const GridRow*> chosen = chooseComparisons(course, pairs, students);
        std::ranges::move(comparisonSections(course, chosen, control), std::back_inserter(document.sections));
        document.missing = phrase("To stay small, this page has the code of only %1: the most telling one of each "
                                  "flagged pair, and then the highest others. Kindred's window has them all.",
                                  countWords(chosen.size(), "comparison", "comparisons"));
    }
    return document;
}

} // namespace kindred
