#pragma once

#include "ingest/layout/student.h"

#include <set>

namespace kindred::ingest {

struct LayoutContext {
    std::optional<unsigned> studentLevel;
    /// There is other work to compare with, so a single path may be a single student.
    bool hasOtherWork = false;
    /// Names of files within the other work's submissions. A folder of such files is one more submission.
    std::set<std::string, std::less<>> knownFileNames;
};

/// Finds the students in these trees. Every node ends up with a student, as starter code or in a notice.
Layout findStudents(const Nodes& roots, const LayoutContext& context);

/// See Cohort::levelExamples.
std::vector<std::string> levelExamples(const Node& root);

} // namespace kindred::ingest
