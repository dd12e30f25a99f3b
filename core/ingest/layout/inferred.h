#pragma once

// Layouts that no platform's row describes, but that the names give away: "ana_v2.py", "ana_2026-03-04.py",
// "ana_Main.java", "ana/Version 2/". Joining two people would hide a copy between them, so each form needs the evidence
// of the whole folder, and none applies unless it joins some entries. What is left undecided costs only a student's
// pair with themselves, of which the analysis warns.

#include "ingest/layout/student.h"

namespace kindred::ingest {

/// Has no students if the entries' names show no such form.
Division inferStudents(const Nodes& entries);

/// If the entry is a folder named for an attempt: "Version 2", "v3", "2026-03-04-21-02-38".
std::optional<Attempt> attemptNamedBy(const Node& entry);

/// The part itself or, if its folder holds a folder or a file for each attempt, a part for each entry.
std::vector<Part> splitAttempts(const Part& part);

} // namespace kindred::ingest
