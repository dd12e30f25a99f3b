#pragma once

// The tables in the evidence on a pair or a group.

#include "report/content/pair_evidence.h"
#include "report/content/table.h"

namespace kindred {

/// The score and the coverage for each task that both did.
ReportTable taskTable(const Listing& listing, const PairEvidence& evidence);
/// The strongest first. Empty for a single match.
ReportTable matchTable(const Listing& listing, const PairEvidence& evidence);
ReportTable renameTable(const Listing& listing, const PairEvidence& evidence);
/// What the students of a report on a group share, and who has it outside. It searches the class.
ReportTable sharedPassageTable(const Listing& listing, const Control& control);
/// With each file's SHA-256.
ReportTable fileTable(const Listing& listing);

/// A sentence for each rare detail that only these students have.
QStringList groupTelltaleWords(const Listing& listing, std::span<const SubmissionId> members, const Control& control);

} // namespace kindred
