#pragma once

// One page that works offline: the class, and each pair side by side. It holds each source file once, and its own
// script draws the code, since markup for every match would be many times the size.

#include "report/content/listing.h"
#include "report/output/output.h"

namespace kindred {

void writeHtml(const Listing& listing, Output& output, const Control& control);

} // namespace kindred
