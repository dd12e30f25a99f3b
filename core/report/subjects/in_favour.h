#pragma once

// What the student's advocate would say, as far as the comparison bears it out. It is printed as plainly as the rest.

#include "report/content/pair_evidence.h"
#include "report/subjects/student_report.h"

namespace kindred {

/// A sentence for each point. The evidence is that on the part's closest pair.
QStringList inFavour(const StudentPart& part, const PairEvidence& evidence);

} // namespace kindred
