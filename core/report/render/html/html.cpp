#include "report/render/html/html.h"

#include "analysis/align/match_detail.h"
#include "base/lists.h"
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

/// Empty without a text.
Html element(const char* pattern, const QString& text) {
    return text.isEmpty() ? Html() : Html::of(pattern, {text});
}

const char* classOf(ColumnKind kind) {
    constexpr std::array classes{"", "figure", "figure minor", "", "tile"};
    return classes.at(static_cast<std::size_t>(kind));
}

/// A sample of each kind of tile, since the colours differ with the reader's theme.
Html tileKey(const std::set<doc::Tone>& tones) {
    Html key;
    for (const auto& [tone, words] : {std::pair(doc::Tone::Strong, "strong"), std::pair(doc::Tone::Flagged, "flagged"),
                                      std::pair(doc::Tone::Borderline, "near the top")}) {
        key += tones.contains(tone) ? Html::of(R"(<span class="tile {}">{}</span>)", {classOf(tone), words}) : Html();
    }
    return key.markup().empty() ? key : Html::of(R"(<span class="key">{}</span>)", {key});
}

/// Explains only the marks that occur.
Html codeKey(const doc::Code& code) {
    const auto anyHas = [&code](std::vector<ByteRange> Excerpt::* marks) {
        return std::ranges::any_of(code.comparisons, [marks](const doc::Comparison& each) {
            return !(each.view.a.*marks).empty() || !(each.view.b.*marks).empty();
        });
    };
    const auto hasStarter = [](const std::vector<doc::Code::WholeFile>& files) {
        return std::ranges::any_of(files, [](const auto& each) { return !each.side.masked.empty(); });
    };
    Html key;
    key.add(anyHas(&Excerpt::rare) ? R"(<span class="key-rare">only they or their group have this</span>)" : "")
        .add(anyHas(&Excerpt::renamed) ? R"(<span class="key-renamed">renamed</span>)" : "")
        .add(anyHas(&Excerpt::differences) ? R"(<span class="key-differs">differs</span>)" : "")
        .add(std::ranges::any_of(code.files, hasStarter) ? R"(<span class="key-starter">does not count</span>)" : "");
    if (code.alignment && code.alignment->matches.size() > code.comparisons.size()) {
        key.add(R"(<span class="key-unlisted">matched, with differences unmarked</span>)");
    }
    return key;
}

class BlockWriter {
public:
    BlockWriter(const doc::Document& document, HtmlPage& page) : page_(page), missing_(document.missing) {
        for (const doc::Section& section : document.sections) {
            ids_.insert(section.id);
        }
    }

    Html operator()(const doc::Section& section) {
        Html html = section.title.isEmpty()
                        ? Html()
                        : Html::of(R"(<div class="bar"><h1>{}</h1>{}</div>)", {section.title, badges(section.badges)});
        const std::vector<doc::Block>& blocks = section.blocks;
        const auto code = std::ranges::find_if(blocks, [](const doc::Block& block) {
            return std::holds_alternative<doc::Code>(block) && !std::get<doc::Code>(block).files[0].empty();
        });
        for (auto block = blocks.begin(); block != blocks.end(); ++block) {
            const auto* table = std::get_if<doc::Table>(&*block);
            const auto* facts = std::get_if<doc::Facts>(&*block);
            if (table != nullptr && !table->title.isEmpty() && !section.parent.empty() && block < code &&
                code != blocks.end()) {
                // The reader came for a pair's code, which a table above it would push off the screen.
                html.add(R"(<details class="card folded"><summary><b>{}</b></summary>{}</details>)",
                         {table->title, tableHtml(*table, {})});
            } else if (facts != nullptr && facts->title.isEmpty() && block + 1 != blocks.end()) {
                // Facts without a title stand beside the block that follows them.
                html.add(R"(<div class="columns">{}{}</div>)", {(*this)(*facts), std::visit(*this, *++block)});
            } else {
                html += std::visit(*this, *block);
            }
        }
        return html;
    }

    Html operator()(const doc::Heading& heading) const { return element("<h2>{}</h2>", heading.text); }
    Html operator()(const doc::Histogram& histogram) const { return histogramHtml(histogram); }
    Html operator()(const doc::Table& table) const { return tableHtml(table, table.title); }
    Html operator()(const doc::Snippet& snippet) { return page_.excerptCard(snippet.excerpt, snippet.title); }

    Html operator()(const doc::Paragraph& paragraph) const {
        constexpr std::array classes{"prose", "muted prose", "callout", "prose"};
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
            rows.add(R"(<tr><th scope="row">{}</th>{}</tr>)", {fact.label, cell({}, fact.value)});
        }
        return element("<h2>{}</h2>", facts.title)
            .add(R"(<div class="card"><table class="grid facts">{}</table></div>)", {rows});
    }

    Html operator()(const doc::Code& code) {
        // The panes come first, as they add the sources with their starter code.
        Html panes = pane(code.files[0]);
        panes += pane(code.files[1]);
        Html cards;
        for (const doc::Comparison& each : code.comparisons) {
            cards += page_.matchCard(each, badges(each.badges));
        }
        const Html key = Html::of(R"(<span class="end key">{}</span>)", {codeKey(code)});
        if (code.files[0].empty()) {
            return Html::of(R"(<div class="bar">{}</div>{})", {key, cards});
        }
        if (code.comparisons.empty()) {
            cards.add(R"(<p class="card padded">No shared passage is long enough to show.</p>)");
        }
        return Html::of(
            R"(<div class="pair"><div class="bar"><div class="switch">)"
            R"(<button data-mode="matches" aria-pressed="true">{}</button>)"
            R"(<button data-mode="files" aria-pressed="false">Whole files</button></div>{}</div>)"
            R"(<div data-mode="matches">{}</div>)"
            R"(<div data-mode="files" class="card panes" data-unlisted="{}" hidden>{}</div></div>)",
            {countWords(code.comparisons.size(), "match", "matches"), key, cards, unlistedMatches(code), panes});
    }

private:
    bool isMissing(const std::string& id) const { return !id.empty() && !missing_.isEmpty() && !ids_.contains(id); }

    Html linked(const Html& text, const std::string& id) const {
        return !id.empty() && ids_.contains(id) ? Html::of(R"(<a href="#{}">{}</a>)", {id, text})
               : isMissing(id)                  ? Html::of(R"(<span class="missing">{}</span>)", {text})
                                                : text;
    }

    Html badges(const std::vector<doc::Entry>& entries) const {
        Html html;
        for (const doc::Entry& entry : entries) {
            html.add("{} ", {linked(badge(entry), entry.link)});
        }
        return html;
    }

    Html cell(const doc::Table::Column& column, const doc::Entry& entry) const {
        // Only so long a text may be broken within a word. Were all, a narrow window would spell names downwards.
        constexpr qsizetype longText = 30;
        const Html attributes = attribute("title", entry.tip == entry.text ? "" : entry.tip) +=
            attribute("data-order", entry.order ? QString::number(*entry.order) : QString());
        if (column.kind == ColumnKind::Tile) {
            return Html::of(R"(<td class="tile {}"{}>{}</td>)",
                            {classOf(entry.tone), attributes, linked(entry.text, entry.link)});
        }
        Html content = entry.tone != doc::Tone::Plain    ? badge(entry)
                       : column.kind == ColumnKind::Code ? element("<code>{}</code>", entry.text)
                                                         : entry.text;
        content = linked(content, entry.link);
        content += entry.meter ? meter(*entry.meter) : Html();
        content += element(R"(<small class="muted">{}</small>)", entry.detail);
        return Html::of(
            "<td{}{}>{}</td>",
            {attribute("class", entry.text.size() > longText ? "long" : classOf(column.kind)), attributes, content});
    }

    /// A long table is a list too: the script gives it a filter, and shows its first rows.
    Html tableHtml(const doc::Table& table, const QString& title) const {
        constexpr std::size_t longTable = 50;
        Html headings;
        for (const doc::Table::Column& column : table.columns) {
            headings.add("<th{}{}>{}</th>",
                         {attribute("class", classOf(column.kind)), attribute("title", column.tip), column.heading});
        }
        Html rows;
        bool lacksCode = false;
        std::set<doc::Tone> tiles;
        for (const doc::Table::Line& line : table.lines) {
            rows.add(line.quiet ? R"(<tr class="muted">)" : "<tr>");
            for (std::size_t index = 0; index < table.columns.size(); ++index) {
                rows += cell(table.columns[index], line.entries[index]);
                if (table.columns[index].kind == ColumnKind::Tile) {
                    tiles.insert(line.entries[index].tone);
                }
                lacksCode = lacksCode || (table.sortable && isMissing(line.entries[index].link));
            }
            rows.add("</tr>\n");
        }
        return Html::of(R"(<div{}><div class="bar">{}{}</div><div class="card scrolls"><table class="grid">)"
                        "<thead><tr>{}</tr></thead><tbody>{}</tbody></table></div>{}</div>",
                        {attribute("class", table.sortable || table.lines.size() > longTable ? "list" : ""),
                         element("<h2>{}</h2>", title), tileKey(tiles), headings, rows,
                         element(R"(<p class="muted prose">{}</p>)",
                                 (table.caption + (lacksCode ? ' ' + missing_ : QString())).trimmed())});
    }

    Html pane(const std::vector<doc::Code::WholeFile>& files) {
        Html list;
        for (const doc::Code::WholeFile& each : files) {
            const std::size_t masked = sumOf(each.side.masked, &TokenRange::size);
            const bool counts = masked == 0 || masked < each.side.file->tokens.code.size();
            const std::string_view path = each.side.file->path;
            const std::size_t name = path.rfind('/') + 1;
            list.add(
                R"(<details data-source="{}"><summary><b>{}</b> <i>{}</i> <span>{}</span></summary></details>)",
                {page_.addSource(*each.side.file, each.side.masked), path.substr(name), path.substr(0, name),
                 counts ? Html(percentWords(each.matched) + " matched") += meter(each.matched) : "does not count"});
        }
        return files.empty() ? list : Html::of(R"(<div class="pane"><h3>{}</h3>{}</div>)", {files.front().owner, list});
    }

    /// The matches that have no comparison, for whole files to mark: the source, first byte and end of each side.
    std::string unlistedMatches(const doc::Code& code) {
        if (!code.alignment || code.alignment->matches.size() <= code.comparisons.size()) {
            return {};
        }
        std::set<std::pair<const SourceFile*, std::uint32_t>> listed;
        for (const doc::Comparison& each : code.comparisons) {
            listed.emplace(each.view.a.file, each.view.a.bytes.begin);
        }
        std::string numbers;
        for (const Match& match : code.alignment->matches) {
            const SourceFile& a = *code.files[0][match.a.file.value].side.file;
            const SourceFile& b = *code.files[1][match.b.file.value].side.file;
            const ByteRange inA = bytesOf(a, match.a.tokens);
            const ByteRange inB = bytesOf(b, match.b.tokens);
            if (!listed.contains({&a, inA.begin})) {
                for (const std::size_t number : std::initializer_list<std::size_t>{
                         page_.addSource(a), inA.begin, inA.end, page_.addSource(b), inB.begin, inB.end}) {
                    (numbers += std::to_string(number)) += ' ';
                }
            }
        }
        return numbers;
    }

    HtmlPage& page_;
    QString missing_;
    std::set<std::string_view> ids_;
};

} // namespace

void writeHtml(const doc::Document& document, Output& output, const Control& control) {
    HtmlPage page;
    BlockWriter writer(document, page);
    Html links;
    Html body;
    Html children;
    for (const doc::Section& section : document.sections) {
        control.checkpoint();
        if (section.parent.empty()) {
            links.add(R"(<a href="#{}">{}</a>)", {section.id, section.tab});
            body.add("<section class=\"view\" id=\"{}\">{}</section>\n", {section.id, writer(section)});
        } else {
            children += page.view(section.id, section.parent, writer(section));
        }
    }
    body += children;
    body +=
        element(R"(<dialog><form method="dialog"><p>{}</p><button>Close</button></form></dialog>)", document.missing);
    page.write(output, document.name.toStdString(), links, body, control);
}

} // namespace kindred
