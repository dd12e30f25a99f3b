#pragma once

// Pages to print, for readers who do not program: on a class, or the evidence on a pair or a group. Qt's PDF writer
// embeds the fonts, so it needs a QGuiApplication, though no display.

#include "report/content/listing.h"
#include "report/output/output.h"

namespace kindred {

void writePdf(const Listing& listing, Output& output, const Control& control);

} // namespace kindred
