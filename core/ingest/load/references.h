#pragma once

// Reference answers are read apart from the class. They come from the teacher and not from a platform, so the rules
// that find students do not apply: "chat-1.py" and "chat-2.py" are two answers, and not two attempts by one student.
// One that is of no use is named in a warning, as the teacher would otherwise trust a comparison that was never made.

#include "ingest/read.h"

namespace kindred::ingest {

/// Adds the request's reference answers to a cohort that has been read.
void addReferences(Cohort& cohort, const ReadRequest& request, const Control& control);

} // namespace kindred::ingest
