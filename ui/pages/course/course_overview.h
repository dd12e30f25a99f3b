#pragma once

#include "ui/workspace/open_course.h"

namespace kindred::ui {

/// One student, or the two of a pair.
using StudentsChosen = std::function<void(const std::vector<StudentId>&)>;

/// The term as one picture.
QWidget* makeCourseOverview(OpenCourse& course, const StudentsChosen& chosen);

} // namespace kindred::ui
