#pragma once

// The pairs as a table for a spreadsheet. Scripts read it too, so a new column goes at the end. A class may have
// millions of rows, so they are put into text on all threads, a few megabytes at a time.

#include "report/content/listing.h"
#include "report/output/output.h"

namespace kindred {

void writeCsv(const Listing& listing, Output& output, const Control& control);

} // namespace kindred
