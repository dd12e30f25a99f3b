#pragma once

// Layouts that no platform's row describes, but that the names give away: "ana_v2.py", "ana_2026-03-04.py",
// "ana_Main.java". Joining two people would hide a copy between them, so each form needs the evidence
// of the whole folder, and none applies unless it joins some entries. What is left undecided costs only a student's
// pair with themselves, of which the analysis warns.

#include "ingest/layout/student.h"

namespace kindred::ingest {

/// Has no students if the entries' names show no such form.
Division inferStudents(const Nodes& entries);

} // namespace kindred::ingest
