#pragma once

// As in file_dialogs.h, `chosen` is called later, and not at all if the dialog is cancelled.

#include "report/course/course_report.h"
#include "ui/kit/file_dialogs.h"

namespace kindred::ui {

class OpenCourse;

/// Gathers two assignments or more, or one saved course.
void askForAssignments(QWidget* parent, std::function<void(Paths)> chosen);

/// Offers those who could be the same person as this student, the likeliest first.
void askForSameStudent(QWidget* parent, const OpenCourse& course, StudentId student,
                       std::function<void(StudentId)> chosen);

struct CourseExport {
    CourseReport report; ///< With the real names.
    FormatInfo format;
    std::optional<CourseAudience> anonymise;
};

void askForCourseExport(QWidget* parent, const OpenCourse& course, std::function<void(CourseExport)> chosen);

} // namespace kindred::ui
