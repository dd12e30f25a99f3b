#pragma once

// From paths to the sources of a course. Each assignment is opened just as it would be alone, one after another, so a
// course costs what its classes do. The files of cases are only ever read.

#include "store/course_file.h"

namespace kindred {

/// How downloads and folders are read. Saved cases keep the results that they were saved with.
struct CourseManner {
    Origin origin; ///< Its own paths are ignored.
    Settings settings;
};

/// Each path is one assignment: a download, a folder or a case. The first may instead be a saved course, to which the
/// rest are added. Throws Error for a path that cannot be read; one with nothing to compare is left out with a warning.
CourseSources readCourse(const std::vector<std::filesystem::path>& paths, const CourseManner& manner = {},
                         const Control& control = {});

/// An assignment that is there already, as the same download or case, is replaced, and keeps its name and place.
CourseSources addAssignments(CourseSources course, const std::vector<std::filesystem::path>& paths,
                             const CourseManner& manner = {}, const Control& control = {});

/// With the results and decisions that its cases hold now. One that cannot be read stays as it was, with a warning.
CourseSources withCasesReread(CourseSources course, const Control& control = {});

/// Such a course can be read and reported on, but not added to.
bool isAnonymised(const CourseSources& course);

/// A course that was read anew, with the corrections and decisions of the one that it is to be saved over.
CourseSources withTeachersWork(CourseSources course, const CourseSources& saved);

} // namespace kindred
