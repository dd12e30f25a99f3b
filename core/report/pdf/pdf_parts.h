#pragma once

// The pieces that the evidence PDF and the class PDF are made of.

#include "report/content/class_tables.h"
#include "report/content/facts.h"
#include "report/pdf/pdf_document.h"

namespace kindred {

/// What the marks in the code mean.
void addCodeKey(PdfDocument& document);
void addSideBySide(PdfDocument& document, const SideBySide& match, const QString& ownerA, const QString& ownerB);

/// With an arrow at the score of each marked pair, and the legend of levels.
void addHistogram(PdfDocument& document, const Analysis& analysis, std::vector<float> marks = {});
void addScoreGrid(PdfDocument& document, const Listing& listing, const ScoreGrid& grid);
void addTable(PdfDocument& document, const ReportTable& table, Style titleStyle = Style::Heading);
void addFacts(PdfDocument& document, const std::vector<Fact>& facts);
/// The method and the settings.
void addMethod(PdfDocument& document, const Listing& listing);

void addEvidence(PdfDocument& document, const Listing& listing, const Control& control);

} // namespace kindred
