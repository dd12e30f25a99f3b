#include "report/render/html/html.h"

#include "report/content/wording.h"
#include "report/render/html/html_page.h"

#include <algorithm>
#include <set>

namespace kindred {

namespace {

Html decimal(double value) {
    return QString::number(value, 'f', 1);
}

Html histogramHtml(const doc::Histogram& histogram) {
    constexpr double tallest = 112;
    constexpr double base = 132;
    const std::vector<doc::Histogram::Bar>& bars = histogram.bars;
    const double line = std::min(histogram.line, 1.0F) * 100;
    Html shapes;
    for (std::size_t index = 0; index < bars.size(); ++index) {
        const doc::Histogram::Bar& bar = bars[index];
        const QString tip = countWords(bar.pairs, "pair", "pairs") + ", " + countWords(bar.flagged) + " flagged";
        const auto draw = [&](const char* kind, double height) {
            if (height > 0) {
                shapes.add(R"(<rect class="{}" x="{}%" width=".85%" y="{}" height="{}"><title>{}</title></rect>)",
                           {kind, index, decimal(base - height * tallest), decimal(height * tallest), tip});
            }
        };
        draw("all", bar.height);
        draw("flagged", bar.flaggedHeight);
    }
    for (const std::size_t tick : {0, 25, 50, 75, 100}) {
        shapes.add(R"(<text x="{}%" y="148" text-anchor="middle">{}</text>)", {tick, QString::number(tick / 100.0)});
    }
    for (const float score : histogram.marks) {
        shapes.add(R"(<text x="{}.4%" y="{}" text-anchor="middle">▼</text>)",
                   {doc::barAt(score), decimal(base - 3 - bars[doc::barAt(score)].height * tallest)});
    }
    return Html::of(R"(<div class="card padded"><svg class="histogram" role="img" aria-label="Histogram of scores">{})"
                    R"(<line x1="{}%" x2="{}%" y1="2" y2="132"/><text x="{}%" dx="{}" y="12" text-anchor="{}">)"
                    R"(Flagging line {}</text></svg><small class="muted">{}</small></div>)",
                    {shapes, decimal(line), decimal(line), decimal(line), line > 75 ? "-6" : "6",
                     line > 75 ? "end" : "start", scoreWords(histogram.line), histogram.caption});
}

const char* classOf(doc::Tone tone) {
    constexpr std::array classes{"",          "usual",     "borderline", "flagged", "strong",
                                 "confirmed", "dismissed", "discuss",    "rare"};
    return classes.at(static_cast<std::size_t>(tone));
}

Html attribute(const char* name, const QString& value) {
    return value.isEmpty() ? Html() : Html::of(R"( {}="{}")", {name, value});
}

Html badge(const doc::Entry& entry) {
    return Html::of(R"(<span class="badge {}"{}>{}</span>)",
                    {classOf(entry.tone), attribute("title", entry.tip), entry.text});
}

Html badges(const std::vector<doc::Entry>& entries) {
    Html html;
    for (const doc::Entry& entry : entries) {
        html.add("{} ", {badge(entry)});
    }
    return html;
}

/// Empty without a text.
Html element(const char* pattern, const QString& text) {
    return text.isEmpty() ? Html() : Html::of(pattern, {text});
}

class BlockWriter {
public:
    BlockWriter(const doc::Document& document, HtmlPage& page) : page_(page) {
        for (const doc::Section& section : document.sections) {
            ids_.insert(section.id);
        }
    }

    /// Facts without a title stand beside the block that follows them.
    Html operator()(const std::vector<doc::Block>& blocks) {
        Html html;
        for (auto block = blocks.begin(); block != blocks.end(); ++block) {
            const Html own = std::visit(*this, *block);
            const auto* facts = std::get_if<doc::Facts>(&*block);
            html += facts != nullptr && facts->title.isEmpty() && block + 1 != blocks.end()
                        ? Html::of(R"(<div class="columns">{}{}</div>)", {own, std::visit(*this, *++block)})
                        : own;
        }
        return html;
    }

    Html operator()(const doc::Heading& heading) const { return element("<h2>{}</h2>", heading.text); }
    Html operator()(const doc::Histogram& histogram) const { return histogramHtml(histogram); }
    Html operator()(const doc::Snippet& snippet) { return page_.excerptCard(snippet.excerpt, snippet.title); }

    Html operator()(const doc::Paragraph& paragraph) const {
        constexpr std::array classes{"prose", "muted prose", "callout"};
        return Html::of(R"(<p class="{}">{}</p>)",
                        {classes.at(static_cast<std::size_t>(paragraph.kind)), linked(paragraph.text, paragraph.link)});
    }

    Html operator()(const doc::Bullets& bullets) const {
        Html items;
        for (const QString& item : bullets.items) {
            items.add("<li>{}</li>", {item});
        }
        return Html::of(R"(<div class="card padded">{}<ul>{}</ul></div>)",
                        {element("<h3>{}</h3>", bullets.title), items});
    }

    Html operator()(const doc::Facts& facts) const {
        Html rows;
        for (const doc::Facts::Fact& fact : facts.facts) {
            rows.add("<tr><th>{}</th>{}</tr>", {fact.label, cell({}, fact.value)});
        }
        return element("<h2>{}</h2>", facts.title)
            .add(R"(<div class="card"><table class="grid facts">{}</table></div>)", {rows});
    }

    Html operator()(const doc::Table& table) const {
        Html headings;
        for (const doc::Table::Column& column : table.columns) {
            const bool isTile = column.kind == doc::Table::Column::Kind::Tile;
            headings.add("<th{}{}>{}</th>", {attribute("class", isTile              ? "figure tile"
                                                                : column.isFigure() ? "figure"
                                                                                    : ""),
                                             attribute("title", column.tip), column.heading});
        }
        Html rows;
        for (const doc::Table::Line& line : table.lines) {
            rows.add(line.quiet ? R"(<tr class="muted">)" : "<tr>");
            for (std::size_t index = 0; index < table.columns.size(); ++index) {
                rows += cell(table.columns[index], line.entries[index]);
            }
            rows.add("</tr>\n");
        }
        Html html = table.title.isEmpty() ? Html()
                                          : Html::of(R"(<div class="bar"><h2>{}</h2>{}</div>)",
                                                     {table.title, table.sortable ? filterField() : Html()});
        html += grid(headings.markup(), rows, table.sortable);
        return html += element(R"(<p class="muted prose">{}</p>)", table.caption);
    }

    Html operator()(const doc::Code& code) {
        // The panes come first, as they add the sources with their starter code.
        Html panes = pane(code.files[0]);
        panes += pane(code.files[1]);
        Html cards;
        for (const doc::Comparison& each : code.comparisons) {
            cards +=
                page_.matchCard(each.view, {each.number, each.owners[0].toStdString(), each.owners[1].toStdString(),
                                            badges(each.badges) += each.remark, each.folded, each.faded});
        }
        if (code.files[0].empty()) {
            return cards;
        }
        if (code.comparisons.empty()) {
            cards.add(R"(<p class="card padded">No shared passage is long enough to show.</p>)");
        }
        const bool hasStarter =
            std::ranges::any_of(code.files[0], [](const auto& each) { return !each.side.masked.empty(); });
        return Html::of(
            R"(<div class="bar"><div class="switch"><button data-mode="matches" aria-pressed="true">{}</button>)"
            R"(<button data-mode="files" aria-pressed="false">Whole files</button></div><span class="end key">)"
            R"(<span class="key-renamed">renamed</span><span class="key-differs">differs</span>{}</span></div>)"
            R"(<div data-mode="matches">{}</div><div data-mode="files" class="card panes" hidden>{}</div>)",
            {countWords(code.comparisons.size(), "match", "matches"),
             Html::of(hasStarter ? R"(<span class="g">starter code</span>)" : ""), cards, panes});
    }

private:
    Html linked(const Html& text, const std::string& id, const char* kind = "open") const {
        return id.empty() || !ids_.contains(id) ? text
                                                : Html::of(R"(<a class="{}" href="#{}">{}</a>)", {kind, id, text});
    }

    Html cell(const doc::Table::Column& column, const doc::Entry& entry) const {
        const Html attributes = attribute("title", entry.tip) +=
            attribute("data-order", entry.order ? QString::number(*entry.order) : QString());
        if (column.kind == doc::Table::Column::Kind::Tile) {
            return Html::of(R"(<td class="tile {}"{}>{}</td>)",
                            {classOf(entry.tone), attributes, linked(entry.text, entry.link, "")});
        }
        Html content = entry.tone != doc::Tone::Plain                  ? badge(entry)
                       : column.kind == doc::Table::Column::Kind::Code ? element("<code>{}</code>", entry.text)
                                                                       : entry.text;
        content = linked(content, entry.link);
        content += entry.meter ? meter(*entry.meter) : Html();
        content += element(R"(<br><small class="muted">{}</small>)", entry.detail);
        return Html::of("<td{}{}>{}</td>",
                        {attribute("class", column.isFigure() ? "figure" : ""), attributes, content});
    }

    Html pane(const std::vector<doc::Code::WholeFile>& files) {
        Html headings;
        for (const doc::Code::WholeFile& each : files) {
            headings.add(R"(<h3 data-source="{}">{} <span class="muted">{} · {} matched</span></h3>)",
                         {page_.addSource(*each.side.file, each.side.masked), each.owner, each.side.file->path,
                          percentWords(each.matched)});
        }
        return Html::of(R"(<div class="pane">{}</div>)", {headings});
    }

    HtmlPage& page_;
    std::set<std::string_view> ids_;
};

/// From the section at `index` to its neighbours among the children of one parent.
Html steps(const std::vector<const doc::Section*>& siblings, std::size_t index) {
    Html html = Html::of(R"(<span class="end muted">{} of {}</span>)", {index + 1, siblings.size()});
    if (index > 0) {
        html.add(R"(<a class="step" rel="prev" title="Or press K" href="#{}">Previous</a>)", {siblings[index - 1]->id});
    }
    if (index + 1 < siblings.size()) {
        html.add(R"(<a class="step" rel="next" title="Or press J" href="#{}">Next</a>)", {siblings[index + 1]->id});
    }
    return html;
}

} // namespace

void writeHtml(const doc::Document& document, Output& output, const Control& control) {
    std::map<std::string, std::vector<const doc::Section*>> children;
    for (const doc::Section& section : document.sections) {
        children[section.parent].push_back(&section);
    }
    HtmlPage page;
    BlockWriter writer(document, page);
    Html links;
    Html body;
    for (const auto& [parent, sections] : children) {
        for (std::size_t index = 0; index < sections.size(); ++index) {
            control.checkpoint();
            const doc::Section& section = *sections[index];
            Html view = section.title.isEmpty() ? Html()
                                                : Html::of(R"(<div class="bar"><h1>{}</h1>{}{}</div>)",
                                                           {section.title, badges(section.badges),
                                                            parent.empty() ? Html() : steps(sections, index)});
            view += writer(section.blocks);
            if (parent.empty()) {
                links.add(R"(<a href="#{}">{}</a>)", {section.id, section.tab});
                body.add("<section class=\"view\" id=\"{}\">{}</section>\n", {section.id, view});
            } else {
                body += page.view(section.id, parent, view);
            }
        }
    }
    page.write(output, document.name.toStdString(), links, body, control);
}

} // namespace kindred
