#pragma once

// "Ana Ruiz.py" beside "ana_ruiz (1).py" is one student who handed in twice, if the work is the same too. Namesakes who
// copied would look the same, so each such joining is pointed out.

#include "ingest/layout/student.h"

namespace kindred::ingest {

/// Joins the students of one folder whom no platform tells apart, and whose names and work are nearly the same.
void joinRepeatedStudents(Layout& layout);

} // namespace kindred::ingest
