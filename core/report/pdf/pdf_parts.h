#pragma once

// The pieces that the evidence PDF and the class PDF are made of.

#include "report/content/facts.h"
#include "report/content/pair_evidence.h"
#include "report/pdf/pdf_document.h"

namespace kindred {

/// What the marks in the code mean.
void addCodeKey(PdfDocument& document);
void addSideBySide(PdfDocument& document, const SideBySide& match, const QString& ownerA, const QString& ownerB);

/// With an arrow at the score of each marked pair.
void addHistogram(PdfDocument& document, const Analysis& analysis, std::vector<float> marks = {});
/// The members, who handed in first, and a graph of the flagged pairs among them.
void addMembers(PdfDocument& document, const Listing& listing, const std::vector<SubmissionId>& members,
                bool withGraph);
/// With each pair's decision and note.
void addPairTable(PdfDocument& document, const Listing& listing, std::span<const Pair* const> pairs);
void addFacts(PdfDocument& document, const std::vector<Fact>& facts);
void addNotices(PdfDocument& document, const Listing& listing, const QString& heading,
                const std::vector<Notice>& notices);
/// The method and the settings.
void addMethod(PdfDocument& document, const Listing& listing);

void addEvidence(PdfDocument& document, const Listing& listing, const Control& control);

} // namespace kindred
