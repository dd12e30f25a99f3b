#pragma once

#include "ui/workspace/open_course.h"

namespace kindred::ui {

/// The assignments of a course, where they are added and taken out.
QWidget* makeAssignmentsView(OpenCourse& course, const std::function<void(AssignmentId)>& openClass);

} // namespace kindred::ui
