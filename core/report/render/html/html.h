#pragma once

// A document as one page that works offline. It holds each source file once, and its own
// script draws the code, since markup for every match would be many times the size.

#include "report/document/document.h"
#include "report/output/output.h"

namespace kindred {

void writeHtml(const doc::Document& document, Output& output, const Control& control);

} // namespace kindred
