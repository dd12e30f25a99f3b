#pragma once

// All that the other reports say, for programs. Keys are never removed or renamed. It is written as it goes, so its
// size costs no memory.

#include "report/content/listing.h"
#include "report/output/json_value.h"

namespace kindred {

void writeJson(const Listing& listing, Output& output, const Control& control);

/// As every command's JSON has it.
Json noticeJson(const Notice& notice);

} // namespace kindred
