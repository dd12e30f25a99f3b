#pragma once

// What a platform's pattern cannot say. Each reader gets what the pattern of its row found, and adds to it, or empties
// it if the download is not that platform's after all.

#include "ingest/layout/student.h"

namespace kindred::ingest {

/// An entry that is a whole submission gives it its id, as in a plain folder.
void keepEntryNames(Division& division, const Listing& listing);
void completeMoodle(Division& division, const Listing& listing);
void confirmCanvas(Division& division, const Listing& listing);
void readBlackboardReceipts(Division& division, const Listing& listing);
void confirmTeams(Division& division, const Listing& listing);
void confirmSakai(Division& division, const Listing& listing);
/// For a pattern that is loose enough to fit "ruiz_ana_340001_Main.java".
void confirmSharedTasks(Division& division, const Listing& listing);

} // namespace kindred::ingest
