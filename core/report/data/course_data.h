#pragma once

#include "report/course/course_report.h"
#include "report/output/output.h"

namespace kindred {

void writeCourseCsv(const CourseReport& report, Output& output, const Control& control);
void writeCourseJson(const CourseReport& report, Output& output, const Control& control);

} // namespace kindred
