#include "report/course/grid.h"

#include "base/lists.h"
#include "course/surprise.h"
#include "report/content/wording.h"

#include <QRegularExpression>

#include <algorithm>

namespace kindred {
namespace {

GridCell comparedCell(const Course& course, AssignmentId id, const Pair& pair, bool kept, bool nearTop) {
    const Analysis& analysis = *course[id].analysis;
    const PairReview& review = course[id].review.of(*analysis.cohort, pair);
    const CellKind kind = !kept                                     ? CellKind::Low
                          : analysis.levelOf(pair) == Level::Strong ? CellKind::Strong
                          : pair.flagged                            ? CellKind::Flagged
                          : nearTop                                 ? CellKind::NearTop
                                                                    : CellKind::Low;
    return {kind, kept ? std::optional(pair.score) : std::nullopt, review.decision, review.note,
            CourseComparison{id, {pair.a, pair.b}}};
}

} // namespace

std::size_t GridRow::countFrom(CellKind least) const {
    return std::ranges::count_if(cells, [least](const GridCell& cell) { return cell.kind >= least; });
}

QString tallyWords(const GridRow& row) {
    const std::size_t flagged = row.countFrom(CellKind::Flagged);
    const std::size_t nearTop = row.countFrom(CellKind::NearTop) - flagged;
    const std::size_t all = row.countFrom(CellKind::Low);
    QString words = flagged == 0 && nearTop > 0 ? phrase("Near the top in %1 of %2", nearTop, all)
                                                : phrase("Flagged in %1 of %2", flagged, all);
    if (flagged > 0 && nearTop > 0) {
        words += phrase(", near the top in %1 more", nearTop);
    }
    if (const auto dismissed = std::ranges::count(row.cells, Decision::Dismissed, &GridCell::decision); dismissed > 0) {
        words += phrase("; %1 dismissed", dismissed);
    }
    return words;
}

QString GridCell::text() const {
    // The letters are the window's keys for the decisions.
    constexpr std::array marks{"", " C", " D", " T"};
    return kind == CellKind::Absent ? QString()
           : kind == CellKind::OneTeam
               ? QString("team")
               : (score ? scoreWords(*score) : QString("·")) + marks.at(static_cast<std::size_t>(decision));
}

QString GridCell::words() const {
    if (kind == CellKind::Absent || kind == CellKind::OneTeam) {
        return kind == CellKind::Absent ? "Not handed in" : "Handed in as one team";
    }
    QString all = kind == CellKind::Strong    ? wordsFor(Level::Strong)
                  : kind == CellKind::Flagged ? wordsFor(Level::Flagged)
                  : kind == CellKind::NearTop ? QString("Near the top, but not flagged")
                                              : QString("Not flagged");
    if (score) {
        all += ", " + scoreWords(*score);
    }
    if (decision != Decision::Undecided) {
        all += ". " + wordsFor(decision);
    }
    return note.empty() ? all : all + ". Note: " + Words(note);
}

bool tellsLess(const GridCell& a, const GridCell& b) {
    const auto weight = [](const GridCell& cell) {
        return std::tuple(cell.kind > CellKind::Low && cell.decision != Decision::Dismissed, cell.kind, cell.score);
    };
    return weight(a) < weight(b);
}

GridCell cellOf(const Course& course, const CoursePair& pair, AssignmentId assignment) {
    const std::optional<Work>& a = course[pair.a].work[assignment.value];
    const std::optional<Work>& b = course[pair.b].work[assignment.value];
    if (!a || !b || a->submission == b->submission) {
        return {a && b ? CellKind::OneTeam : CellKind::Absent};
    }
    const auto seen = std::ranges::find(pair.sightings, assignment, &Sighting::assignment);
    if (seen != pair.sightings.end() && seen->pair) {
        return comparedCell(course, assignment, (*course[assignment].analysis)[*seen->pair], true, seen->nearTop);
    }
    const Pair unkept{std::min(a->submission, b->submission), std::max(a->submission, b->submission)};
    return comparedCell(course, assignment, unkept, false, false);
}

GridRow rowOf(const Course& course, const CoursePair& pair) {
    GridRow row{{Words(course[pair.a].name), Words(course[pair.b].name)}, pair.score, pair.level()};
    for (std::size_t index = 0; index < course.sources.assignments.size(); ++index) {
        row.cells.push_back(cellOf(course, pair, AssignmentId(index)));
    }
    row.summary = tallyWords(row);
    return row;
}

GridRow teamRowOf(const Course& course, const CoursePair& team) {
    GridRow row = rowOf(course, team);
    row.score.reset();
    row.summary = "A declared team, so no finding";
    return row;
}

GridRow rowOf(const Course& course, const CourseGroup& group) {
    GridRow row = rowOf(course, group.pairs.front());
    row.names = wordsOfEach(group.members, [&](StudentId member) { return course[member].name; });
    for (const CoursePair& pair : group.pairs) {
        for (std::size_t index = 0; index < row.cells.size(); ++index) {
            if (GridCell cell = cellOf(course, pair, AssignmentId(index)); tellsLess(row.cells[index], cell)) {
                row.cells[index] = std::move(cell);
            }
        }
    }
    row.summary =
        phrase("%1 students, %2 flagged", group.members.size(), countWords(group.pairs.size(), "pair", "pairs"));
    return row;
}

const CoursePair* bestPairOf(const Course& course, StudentId student) {
    const auto best = std::ranges::find_if(
        course.pairs, [student](const CoursePair& pair) { return pair.a == student || pair.b == student; });
    return best == course.pairs.end() ? nullptr : &*best;
}

GridRow rowOf(const Course& course, StudentId student) {
    GridRow row{{Words(course[student].name)}};
    if (const CoursePair* best = bestPairOf(course, student)) {
        row.score = best->score;
        row.level = best->level();
    }
    for (const std::optional<Work>& work : course[student].work) {
        const AssignmentId id(row.cells.size());
        row.cells.push_back(work && work->closest
                                ? comparedCell(course, id, (*course[id].analysis)[*work->closest], true, false)
                                : GridCell{work ? CellKind::Low : CellKind::Absent});
    }
    row.summary = course[student].unmatched == Unmatched::No ? tallyWords(row) : wordsFor(course[student].unmatched);
    return row;
}

QString gridCellWords(const Course& course, const GridCell& cell, AssignmentId assignment) {
    QString words = Words(course[assignment].name) + ": ";
    if (cell.comparison) {
        const Cohort& cohort = *course[assignment].analysis->cohort;
        words += nameWords(cohort[cell.comparison->members.a]) + " and " +
                 nameWords(cohort[cell.comparison->members.b]) + ". ";
    }
    return words + cell.words();
}

QStringList columnHeadingsOf(const Course& course) {
    constexpr qsizetype longest = 7; // About the width of "0.93 C".
    static const QRegularExpression beforeGap(R"((?=[-_./ ]))");
    std::vector<QStringList> names = mapped(course.sources.assignments, [](const Assignment& assignment) {
        return Words(assignment.name).split(beforeGap, Qt::SkipEmptyParts);
    });
    const auto fit = [&names] {
        return std::ranges::all_of(names, [](const QStringList& words) { return words.join("").size() <= longest; });
    };
    // Until they fit, the words that all begin or end with go.
    for (const bool atEnd : {false, true}) {
        const auto outer = [atEnd](const QStringList& words) { return words.value(atEnd ? words.size() - 1 : 0); };
        while (!fit() && std::ranges::all_of(names, [&](const QStringList& words) {
            return words.size() > 1 && outer(words) == outer(names.front());
        })) {
            for (QStringList& words : names) {
                words.removeAt(atEnd ? words.size() - 1 : 0);
            }
        }
    }
    QStringList brief;
    QStringList numbers;
    for (const QStringList& words : names) {
        brief << words.join("").remove(QRegularExpression("^[-_./ ]"));
        numbers << QString::number(brief.size());
    }
    return std::ranges::all_of(brief, [](const QString& name) { return name.size() <= longest; }) ? brief : numbers;
}

doc::Table assignmentTable(const Course& course) {
    doc::Table table{"Assignments"};
    const QStringList headings = columnHeadingsOf(course);
    for (const Assignment& assignment : course.sources.assignments) {
        const Analysis& analysis = *assignment.analysis;
        const std::size_t index = table.lines.size();
        const auto students = std::ranges::count_if(
            course.students, [index](const CourseStudent& student) { return student.work[index].has_value(); });
        const auto withoutCode = std::ranges::count_if(analysis.cohort->skipped, &Notice::wholeStudent);
        table.add({{"Column", 1.2, {headings[static_cast<qsizetype>(index)]}},
                   {"Assignment", 3.5, {assignment.name}},
                   {"Students", 1.3, {students}, ColumnKind::Figure},
                   {"Without code", 1.7, {withoutCode}, ColumnKind::Figure},
                   {"Flagged pairs", 1.7, {std::ranges::count_if(analysis.pairs, &Pair::flagged)}, ColumnKind::Figure},
                   {"Line", 1, {scoreWords(analysis.flagLine())}, ColumnKind::Figure},
                   {"Reviewed", 1.4, {assignment.review.entries().size()}, ColumnKind::Figure}});
    }
    return table;
}

doc::Table unmatchedTable(const Course& course) {
    doc::Table table{"Students who could not be matched"};
    for (const CourseStudent& student : course.students) {
        if (student.unmatched != Unmatched::No) {
            table.add({{"Student", 3, {student.name}},
                       {"First seen in", 2, {student.firstWork().key.assignment}},
                       {"Why", 4, {wordsFor(student.unmatched)}}});
        }
    }
    table.caption = "Their work was compared with the class as usual. It is only not added up with other work of "
                    "theirs, if there is any.";
    return table;
}

QString courseWords(const Course& course) {
    return phrase("%1, %2, %3 flagged", countWords(course.sources.assignments.size(), "assignment", "assignments"),
                  countWords(course.students.size(), "student", "students"),
                  countWords(std::ranges::count_if(course.pairs, &CoursePair::flagged), "pair", "pairs"));
}

QString wordsFor(Unmatched unmatched) {
    return unmatched == Unmatched::OneAssignment ? "Found in one assignment only"
           : unmatched == Unmatched::Namesake    ? "Other work has this name, and may not be theirs"
                                                 : "";
}

QString unmatchedWords(const Course& course) {
    const std::size_t count =
        course.students.size() - std::ranges::count(course.students, Unmatched::No, &CourseStudent::unmatched);
    return count == 0 ? QString()
                      : countWords(count, "student", "students") + " could not be matched across assignments";
}

QString gridKeyWords(bool namesColours) {
    return phrase("A cell is the score in one assignment%1 (about the best %2 of pairs). A dot is a lower score, and "
                  "a blank was not handed in. C is confirmed, D dismissed and T to discuss.",
                  namesColours ? ": dark if strong, orange if flagged, and blue if only near the top"
                               : ", where it is flagged or near the top",
                  percentWords(static_cast<float>(nearTopShare)));
}

QStringList courseMethodWords() {
    return {
        "Each assignment is compared on its own. The course's score then adds up how far a pair stands out in each "
        "assignment that both handed in. It allows for the number of assignments, since among many some pair will be "
        "flagged in one by chance. So a pair that is only just flagged once may not be flagged in the course, and a "
        "pair that is near the top again and again may be flagged though no single assignment flags it.",
        phrase("A pair is flagged from %1, and strong from %2. The score is not a probability. An assignment in which "
               "the teacher dismissed the pair adds nothing. Students who handed in as one team are not compared "
               "in that assignment, and a declared team is not compared at all.",
               scoreWords(Course::flagLine), scoreWords(Course::strongLine)),
        "Students who learnt from one tutor, or who reuse their own earlier code, can be alike every week without "
        "copying anew. A flag is a reason to read the code, and never a finding on its own."};
}

} // namespace kindred
