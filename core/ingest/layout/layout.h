#pragma once

// Who is a student. The teacher's word comes first. Without it, each folder is tried as a platform's download
// (platforms.h), then as folders that hold more students (rules.h), then for names that give a layout away
// (inferred.h), and what is left is one student an entry. A roster comes last.
// Only names and a few small files are read, so this takes little time beside reading the code.

#include "ingest/layout/roster.h"
#include "ingest/layout/several_paths.h"

namespace kindred::ingest {

struct LayoutContext {
    std::optional<unsigned> studentLevel;
    /// There is other work to compare with, so a single path may be a single student.
    bool hasOtherWork = false;
    /// Names of files within the other work's submissions.
    NameSet knownFileNames;
    std::string studentPattern;
    const Roster* roster = nullptr;
    /// Late or prior work. It may be laid out otherwise than the class, and is not expected to have everyone.
    bool addition = false;
};

/// Finds the students in these trees. Every node ends up with a student, as starter code or in a notice.
/// Throws Error if the student pattern is malformed, or fits nothing in the class.
Layout findStudents(const Nodes& roots, const LayoutContext& context);

/// See Cohort::levelExamples.
std::vector<std::string> levelExamples(const Node& root);

} // namespace kindred::ingest
