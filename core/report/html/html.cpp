#include "report/html/html.h"

#include "report/content/class_tables.h"
#include "report/content/wording.h"
#include "report/html/html_views.h"

namespace kindred {

namespace {

Html cellHtml(const ReportTable::Column& column, const ReportTable::Entry& entry, const PairNumbers& numbers) {
    Html content = entry.badge.empty() ? pairLink(numbers, entry.link, entry.text) : badge(entry.badge, entry.text);
    if (entry.meter) {
        content += meter(*entry.meter);
    }
    return Html::of(column.isFigure()                                ? R"(<td class="figure">{}</td>)"
                    : column.kind == ReportTable::Column::Kind::Code ? "<td><code>{}</code></td>"
                                                                     : "<td>{}</td>",
                    {content});
}

} // namespace

Html meter(float share) {
    return Html::of(R"(<i class="meter" style="--share:{}"></i>)", {percentWords(share)});
}

Html grid(std::string_view headings, const Html& rows, bool sortable) {
    return Html::of(
        R"(<div class="card scrolls"><table class="grid{}"><thead><tr>{}</tr></thead><tbody>{}</tbody></table>{}</div>)",
        {sortable ? " sortable" : "", Html::of(headings), rows,
         Html::of(sortable ? R"(<button class="more" hidden></button>)" : "")});
}

Html filterField() {
    return Html::of(R"(<input class="end" type="search" placeholder="Filter" aria-label="Filter the list">)");
}

Html badge(std::string_view keyword, const QString& text) {
    return Html::of(R"(<span class="badge {}">{}</span>)", {keyword, text});
}

Html bullets(const QString& heading, const QStringList& sentences) {
    Html items;
    for (const QString& sentence : sentences) {
        items.add("<li>{}</li>", {sentence});
    }
    return sentences.isEmpty() ? items : Html::of("<h3>{}</h3><ul>{}</ul>", {heading, items});
}

Html pairLink(const PairNumbers& numbers, const Pair* pair, const Html& text) {
    const auto found = pair == nullptr ? numbers.end() : numbers.find({pair->a, pair->b});
    return found == numbers.end() ? text : Html::of(R"(<a class="open" href="#pair-{}">{}</a>)", {found->second, text});
}

Html tableHtml(const ReportTable& table, const PairNumbers& numbers, bool sortable) {
    if (table.lines.empty()) {
        return {};
    }
    Html headings;
    for (const ReportTable::Column& column : table.columns) {
        headings.add(column.isFigure() ? R"(<th class="figure">{}</th>)" : "<th>{}</th>", {column.heading});
    }
    Html rows;
    for (const ReportTable::Line& line : table.lines) {
        rows.add(line.quiet ? R"(<tr class="muted">)" : "<tr>");
        for (std::size_t index = 0; index < table.columns.size(); ++index) {
            rows += cellHtml(table.columns[index], line.entries[index], numbers);
        }
        rows.add("</tr>\n");
    }
    Html html = table.title.isEmpty() ? Html()
                                      : Html::of(R"(<div class="bar"><h2>{}</h2>{}</div>)",
                                                 {table.title, sortable ? filterField() : Html()});
    html += grid(headings.markup(), rows, sortable);
    return table.caption.isEmpty() ? html : html.add(R"(<p class="muted prose">{}</p>)", {table.caption});
}

void writeHtml(const Listing& listing, Output& output, const Control& control) {
    PairNumbers numbers;
    for (const Pair* pair : listing.detailedPairs()) {
        numbers.emplace(PairMembers{pair->a, pair->b}, numbers.size() + 1);
    }
    HtmlPage page;
    Html links;
    Html body;
    const auto addView = [&](const char* id, const char* name, const Html& content) {
        if (!content.markup().empty()) {
            links.add(R"(<a href="#{}">{}</a>)", {id, name});
            body.add("<section class=\"view\" id=\"{}\">{}</section>\n", {id, content});
        }
    };
    if (listing.report().focus.size() == 2) {
        links.add(R"(<a href="#pairs">Evidence</a>)");
    } else {
        addView("pairs", "Pairs", overview(listing, numbers));
    }
    for (const PairEvidence& evidence : listing.evidence(control)) {
        control.checkpoint();
        const std::size_t number = numbers.at({evidence.pair->a, evidence.pair->b});
        body += page.view("pair-" + std::to_string(number), "pairs",
                          pairView(page, listing, evidence, number, numbers.size()));
    }
    addView("groups", "Groups", groupsView(listing, numbers, control));
    addView("references", "References", tableHtml(referenceTable(listing), numbers, true));
    addView("common", "Common code", commonCodeView(page, listing));
    addView("students", "Students", studentsView(listing, numbers));
    addView("method", "Method", methodView(listing));
    page.write(output, listing.cohort().title, links, body, control);
}

} // namespace kindred
