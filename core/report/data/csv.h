#pragma once

// The pairs as a table for a spreadsheet. Scripts read it too, so a new column goes at the end. A class may have
// millions of rows, so they are put into text on all threads, a few megabytes at a time.

#include "report/content/listing.h"
#include "report/output/output.h"

namespace kindred {

/// With commas between them. Each is quoted where need be, and never taken for a formula.
std::string csvFields(std::initializer_list<std::string_view> texts);
bool isAscii(std::string_view text);
/// Writes what must come before the headings.
void beginCsv(Output& output, bool allAscii);

void writeCsv(const Listing& listing, Output& output, const Control& control);

} // namespace kindred
