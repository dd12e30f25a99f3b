#pragma once

// The one way out for a course, for the window and the command line.

#include "course/course.h"
#include "report/export.h"

#include <span>

namespace kindred {

struct CourseReport {
    CoursePtr course;
    bool allPairs = false; ///< List every pair that is near the top in any assignment.

    std::optional<StudentId> student; ///< Makes it this student's dossier, and lists only their pairs.

    /// The best, and all that are flagged in the course, or flagged or reviewed in an assignment. Best first.
    std::vector<const CoursePair*> pairs() const;
};

struct CourseAudience {
    std::optional<StudentId> except; ///< The student whose own copy it is.
    bool notes = true;               ///< Whether the teacher's notes stay in.
};

/// The course with every other student called "Student 07", by one number in all assignments. The scores are the same,
/// but StudentIds and SubmissionIds are not, as their order would give the names away.
Course anonymised(const Course& course, const CourseAudience& audience = {}, const Control& control = {});

/// The id that anonymised() gives the student, unless they are excepted.
std::string anonymisedId(const Course& course, StudentId student);

/// As exportReport().
void exportCourse(const CourseReport& report, Format format, const std::filesystem::path& file,
                  const Control& control = {});

/// For a terminal: the best pairs, the groups, and who could not be matched.
std::string summaryTable(const Course& course);

} // namespace kindred
