#pragma once

// Who is who across assignments. Platforms do not help as much as one would hope: Canvas keeps a student's number,
// Moodle gives a new one for every assignment, and a folder has only a name. So rules are tried in order, the surest
// first, and each joins work that shares a key. A key that two submissions of one assignment share proves nothing
// anywhere. No rule joins two submissions of one assignment, as that would hide a copy between them.
// A student who is left unmatched loses only the sum of their evidence, and is listed for the teacher to correct.

#include "course/course.h"

namespace kindred {

/// By id. Each member of a team's submission is a student. Prior work and reference answers are nobody's.
std::vector<CourseStudent> matchStudents(const CourseSources& sources);

/// Those whom the teacher could join with this student, with the most alike names first.
std::vector<StudentId> likelyMatchesOf(const Course& course, StudentId student);

} // namespace kindred
