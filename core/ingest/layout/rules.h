#pragma once

// Which entries of a class's folder are not students, but hold more of them: a wrapper, tasks, terms, late work.
// The rules are tried in order, and the first that applies wins. Its name goes into Cohort::layout, so that the teacher
// can see how the folder was understood.

#include "ingest/layout/student.h"

namespace kindred::ingest {

struct ClassFolder {
    Nodes entries;    ///< Without litter and the teacher's papers.
    Nodes candidates; ///< See candidatesIn().
    bool hasOtherWork = false;
};

struct InnerClasses {
    /// Whether the folders hold different students, or the same ones again.
    enum class Role : std::uint8_t { Sections, Tasks, Attempts };

    std::string rule; ///< Empty if it is not worth a mention.
    Role role = Role::Sections;
    Nodes folders;     ///< Empty if no rule applies, and each entry is a student.
    std::string doubt; ///< Offers the other reading, if there is one.
};

InnerClasses findInnerClasses(const ClassFolder& folder);

/// Those of these entries, about to be read as students, that could as well be classes.
Nodes doubtfulStudents(const Nodes& entries);

/// Whether the folder, about to be read as a class, could as well be one student's.
bool looksLikeOneProject(const Node& folder);

} // namespace kindred::ingest
