#pragma once

#include "report/content/listing.h"
#include "report/output/output.h"

namespace kindred {

void writeCsv(const Listing& listing, Output& output, const Control& control);
void writeJson(const Listing& listing, Output& output, const Control& control);
void writeHtml(const Listing& listing, Output& output, const Control& control);
void writePdf(const Listing& listing, Output& output, const Control& control);

} // namespace kindred
