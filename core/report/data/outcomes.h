#pragma once

// A CSV with a row for every student, for a grade book or a mail merge. Both are written as exportReport() writes.

#include "course/course.h"
#include "report/export.h"

namespace kindred {

void exportOutcomes(const Report& report, const std::filesystem::path& file);

/// A student's outcomes in several assignments stand together, each after its assignment's name.
void exportOutcomes(const Course& course, const std::filesystem::path& file);

} // namespace kindred
