#pragma once

// As in file_dialogs.h, `chosen` is called later, and not at all if the dialog is cancelled.

#include "course/course.h"
#include "ui/kit/file_dialogs.h"

namespace kindred::ui {

class OpenCourse;

/// Gathers two assignments or more, or one saved course.
void askForAssignments(QWidget* parent, std::function<void(Paths)> chosen);

/// Offers those who could be the same person as this student, the likeliest first.
void askForSameStudent(QWidget* parent, const OpenCourse& course, StudentId student,
                       std::function<void(StudentId)> chosen);

} // namespace kindred::ui
