#pragma once

#include "report/detail/listing.h"
#include "report/output.h"

namespace kindred {

void writeCsv(const Listing& listing, Output& output, const Control& control);
void writeJson(const Listing& listing, Output& output, const Control& control);
void writeHtml(const Listing& listing, Output& output, const Control& control);
void writePdf(const Listing& listing, Output& output, const Control& control);

} // namespace kindred
