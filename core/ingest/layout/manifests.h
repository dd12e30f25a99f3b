#pragma once

// Readers for the platforms whose entries' names do not say whose they are. Most list that in a file, the manifest.
// Each leaves the division without students if the listing is not its platform's, and then with a warning if a manifest
// is there but of no use.

#include "ingest/layout/student.h"

namespace kindred::ingest {

void readGradescope(Division& division, const Listing& listing);
/// Also the info.csv of Dolos.
void readDodona(Division& division, const Listing& listing);
void readDomjudge(Division& division, const Listing& listing);
void readNbgrader(Division& division, const Listing& listing);
/// A table of responses from Moodle. In quiz.cpp.
void readQuiz(Division& division, const Listing& listing);
void readClassroom(Division& division, const Listing& listing);

} // namespace kindred::ingest
