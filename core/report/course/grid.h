#pragma once

// A course as a grid: a row for each pair, group or student, and a column for each assignment. The rows are worked out
// here, in words, and the window and every format only draw them, so that they cannot disagree.

#include "course/course.h"
#include "report/document/document.h"

#include <QStringList>

namespace kindred {

/// From the least to the most telling.
enum class CellKind : std::uint8_t { Absent, OneTeam, Low, NearTop, Flagged, Strong };

/// Two submissions of one assignment.
struct CourseComparison {
    AssignmentId assignment;
    PairMembers members;
    friend auto operator<=>(const CourseComparison&, const CourseComparison&) = default;
};

struct GridCell {
    CellKind kind = CellKind::Absent;
    std::optional<float> score; ///< In that assignment. None if it was too low to be kept.
    Decision decision = Decision::Undecided;
    std::string note;
    std::optional<CourseComparison> comparison; ///< What a click opens.

    /// "0.93 C", "team", "·" or nothing.
    QString text() const;
    /// "Flagged, 0.93. Confirmed".
    QString words() const;
};

/// For finding the most telling cell. One that the teacher dismissed tells nothing.
bool tellsLess(const GridCell& a, const GridCell& b);

struct GridRow {
    QStringList names;
    std::optional<float> score; ///< In the whole course. A team has none.
    Level level = Level::Usual;
    QString summary; ///< "Flagged in 4 of 12, near the top in 3 more".
    std::vector<GridCell> cells;

    /// The cells of this kind, or a more telling one.
    std::size_t countFrom(CellKind least) const;
};

/// The summary of a row of which there is nothing else to say.
QString tallyWords(const GridRow& row);

GridCell cellOf(const Course& course, const CoursePair& pair, AssignmentId assignment);

GridRow rowOf(const Course& course, const CoursePair& pair);
GridRow teamRowOf(const Course& course, const CoursePair& team);
/// Each cell is that of the group's most telling pair in the assignment.
GridRow rowOf(const Course& course, const CourseGroup& group);
/// Each cell is the student's best pair in the assignment, with whomever that is.
GridRow rowOf(const Course& course, StudentId student);
/// In the whole course. Null if they have none.
const CoursePair* bestPairOf(const Course& course, StudentId student);

/// The cell's words, with the assignment and the two names in front.
QString gridCellWords(const Course& course, const GridCell& cell, AssignmentId assignment);

/// By AssignmentId: what tells each name from the rest if that is short, and else its number.
QStringList columnHeadingsOf(const Course& course);

doc::Table assignmentTable(const Course& course);
doc::Table unmatchedTable(const Course& course);

/// "18 assignments, 562 students, 140 pairs flagged".
QString courseWords(const Course& course);
QString wordsFor(Unmatched unmatched);
/// "3 students could not be matched across assignments". Empty if all could.
QString unmatchedWords(const Course& course);
/// How to read a cell, in one paragraph. The colours are named as they are on white.
QString gridKeyWords(bool namesColours = true);
/// How the course's score is made, and what it cannot show.
QStringList courseMethodWords();

} // namespace kindred
