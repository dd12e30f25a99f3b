#pragma once

// The views of the HTML report. Each is a section that the page shows alone.

#include "report/content/pair_evidence.h"
#include "report/content/table.h"
#include "report/html/html_page.h"

namespace kindred {

/// The pairs that have a view of their own, and its number from 1.
using PairNumbers = std::map<PairMembers, std::size_t>;

/// The inside of the pair's section, which is the page's `number`th of `count`.
Html pairView(HtmlPage& page, const Listing& listing, const PairEvidence& evidence, std::size_t number,
              std::size_t count);

Html overview(const Listing& listing, const PairNumbers& numbers);
/// Of groups of three or more. Empty if there are none.
Html groupsView(const Listing& listing, const PairNumbers& numbers, const Control& control);
Html commonCodeView(HtmlPage& page, const Listing& listing);
Html studentsView(const Listing& listing, const PairNumbers& numbers);
Html methodView(const Listing& listing);

Html meter(float share);
Html badge(std::string_view keyword, const QString& text);
/// Empty for no sentences.
Html bullets(const QString& heading, const QStringList& sentences);
/// A table. The headings are markup.
Html grid(std::string_view headings, const Html& rows, bool sortable = false);
/// With its title and caption. A sortable one has a filter.
Html tableHtml(const ReportTable& table, const PairNumbers& numbers = {}, bool sortable = false);
/// Filters the sortable tables of its view.
Html filterField();
/// A link to the pair's view, or the bare text if it has none.
Html pairLink(const PairNumbers& numbers, const Pair* pair, const Html& text);

} // namespace kindred
