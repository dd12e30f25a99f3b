#pragma once

// The views of the HTML report. Each is a section that the page shows alone.

#include "report/content/pair_evidence.h"
#include "report/html/html_page.h"

namespace kindred {

/// The pairs that have a view of their own, and its number from 1.
using PairNumbers = std::map<PairMembers, std::size_t>;

Html pairView(HtmlPage& page, const Listing& listing, const PairEvidence& evidence, const PairNumbers& numbers);

Html overview(const Listing& listing, const PairNumbers& numbers);
/// Of groups of three or more. Empty if there are none.
Html groupsView(const Listing& listing, const PairNumbers& numbers);
Html commonCodeView(HtmlPage& page, const Listing& listing);
Html studentsView(const Listing& listing, const PairNumbers& numbers);
Html methodView(const Listing& listing);

Html meter(float share);
/// A table. The headings are markup.
Html grid(std::string_view headings, const Html& rows, bool sortable = false);
/// Filters the sortable tables of its view.
Html filterField();
/// The pair's flag and the teacher's decision.
Html badges(const Listing& listing, const Pair& pair);
/// A link to the pair's view, or the bare text if it has none.
Html pairLink(const PairNumbers& numbers, const Pair& pair, const Html& text);

} // namespace kindred
