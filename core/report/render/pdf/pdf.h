#pragma once

// A document as pages to print. Qt's PDF writer embeds the fonts, so it needs a QGuiApplication, though no display.

#include "report/document/document.h"
#include "report/output/output.h"

namespace kindred {

void writePdf(const doc::Document& document, Output& output, const Control& control);

} // namespace kindred
