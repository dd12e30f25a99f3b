#include "report/html/html_page.h"

#include "base/version.h"
#include "report/content/wording.h"

#include <QCryptographicHash>
#include <QFile>

#include <algorithm>

// Q_INIT_RESOURCE works only outside namespaces.
static void linkResources() {
    Q_INIT_RESOURCE(resources);
}

namespace kindred {

namespace {

/// As many as style.css has.
constexpr std::size_t matchColours = 6;

std::string resource(const char* name) {
    linkResources();
    QFile file(name);
    return file.open(QIODevice::ReadOnly | QIODevice::Text) ? file.readAll().toStdString() : std::string();
}

/// The whole text as stretches, each a letter for its kind and its length in bytes: "k3p1n4".
std::string syntaxOf(const SourceFile& file) {
    constexpr std::string_view letters = "kpndsci"; // By TokenKind.
    std::vector<Token> tokens;
    std::ranges::merge(file.tokens.code, file.tokens.aside, std::back_inserter(tokens), {}, &Token::offset,
                       &Token::offset);
    std::string syntax;
    std::uint32_t done = 0;
    for (const Token& token : tokens) {
        if (token.kind == TokenKind::Operator || token.offset < done) {
            continue;
        }
        if (token.offset > done) {
            (syntax += 'p') += std::to_string(token.offset - done);
        }
        (syntax += letters[static_cast<std::size_t>(token.kind)]) += std::to_string(token.length);
        done = token.bytes().end;
    }
    return syntax;
}

void writeRange(JsonWriter& json, ByteRange range) {
    json.beginArray().integer(range.begin).integer(range.end).endArray();
}

Html renameList(const std::vector<Rename>& renames) {
    Html items;
    for (const Rename& rename : renames) {
        items.add("<li><code>{}</code> → <code>{}</code></li>", {rename.from, rename.to});
    }
    return renames.empty() ? items : Html::of(R"(<ul class="renames" aria-label="Renamed names">{}</ul>)", {items});
}

} // namespace

Html::Html(std::string_view text) {
    const QByteArrayView bytes(text.data(), static_cast<qsizetype>(text.size()));
    const std::string mended = bytes.isValidUtf8() ? std::string() : QString::fromUtf8(bytes).toStdString();
    markup_.reserve(text.size());
    for (const char letter : mended.empty() ? text : std::string_view(mended)) {
        switch (letter) {
        case '<':
            markup_ += "&lt;";
            break;
        case '>':
            markup_ += "&gt;";
            break;
        case '&':
            markup_ += "&amp;";
            break;
        case '"':
            markup_ += "&quot;";
            break;
        default:
            markup_ += letter;
        }
    }
}

Html Html::of(std::string_view pattern, std::initializer_list<Html> parts) {
    Html html;
    for (const Html& part : parts) {
        const std::size_t slot = pattern.find("{}");
        Q_ASSERT(slot != std::string_view::npos);
        html.markup_.append(pattern.substr(0, slot)).append(part.markup_);
        pattern.remove_prefix(slot + 2);
    }
    html.markup_.append(pattern);
    return html;
}

Html& Html::operator+=(const Html& other) {
    markup_ += other.markup_;
    return *this;
}

std::size_t HtmlPage::addSource(const SourceFile& file, const std::vector<TokenRange>& masked) {
    const auto [entry, added] = positions_.emplace(&file, sources_.size());
    if (added) {
        sources_.push_back({&file, masked});
    }
    return entry->second;
}

void HtmlPage::writeExcerpt(JsonWriter& json, const Excerpt& excerpt) {
    json.beginObject().key("source").integer(addSource(*excerpt.file)).key("line").integer(excerpt.lines.first);
    writeRange(json.key("bytes"), excerpt.bytes);
    writeRange(json.key("shown"), excerpt.shown);
    json.key("differences").beginArray();
    for (const ByteRange difference : excerpt.differences) {
        writeRange(json, difference);
    }
    json.endArray().endObject();
}

Html HtmlPage::matchCard(const SideBySide& match, const Card& card) {
    std::string rows;
    for (const Row row : match.rows) {
        rows += row.a == 0 ? 'b' : row.b == 0 ? 'a' : '=';
    }
    JsonWriter json(0);
    json.beginObject().key("rows").string(rows).key("sides").beginArray();
    writeExcerpt(json, match.a);
    writeExcerpt(json, match.b);
    json.endArray().endObject();
    // Student text is in neither this JSON nor its keys, so single quotes hold it without escaping.
    const Html layout = Html::of(json.take());
    return Html::of(
        R"(<details class="card match c{}{}" data-layout='{}'{}><summary><b class="number">{}</b> <b>{}</b> )"
        R"(<span class="muted">{}</span> {}</summary>{}<div class="places"><p><b>{}</b> {}</p>)"
        "<p><b>{}</b> {}</p></div></details>\n",
        {(card.number - 1) % matchColours,
         card.dismissed ? " dismissed"
         : card.faded   ? " faded"
                        : "",
         layout, card.dismissed ? "" : " open", card.number, wordsFor(match.kind),
         countWords(match.sharedTokens, "token", "tokens"), card.remarks, renameList(match.renames), card.ownerA,
         placeOf(match.a), card.ownerB, placeOf(match.b)});
}

Html HtmlPage::excerptCard(const Excerpt& excerpt, const Html& heading) {
    JsonWriter json(0);
    json.beginObject().key("rows").string(std::string(excerpt.lines.last - excerpt.lines.first + 1, 'a'));
    writeExcerpt(json.key("sides").beginArray(), excerpt);
    json.endArray().endObject();
    return Html::of("<details class=\"card\" data-layout='{}' open><summary>{}</summary></details>\n",
                    {Html::of(json.take()), heading});
}

void HtmlPage::write(Output& output, const std::string& title, const Html& links, const Html& body) const {
    const std::string script = resource(":/report/code.js") + resource(":/report/page.js");
    const QByteArray hash = QCryptographicHash::hash(QByteArrayView(script), QCryptographicHash::Sha256).toBase64();
    output.write(Html::of(resource(":/report/head.html"),
                          {hash.toStdString(), version(), title, Html::of(resource(":/report/style.css")),
                           Html::of(script), title, links})
                     .markup());
    output.write(body.markup());
    output.write("</main>\n");
    for (const Source& source : sources_) {
        JsonWriter json(0);
        json.beginObject().key("path").string(source.file->path).key("text").string(source.file->text);
        json.key("syntax").string(syntaxOf(*source.file)).key("starter").beginArray();
        for (const TokenRange masked : source.masked) {
            writeRange(json, bytesOf(*source.file, masked));
        }
        json.endArray().key("cells").beginArray();
        for (const Cell& cell : source.file->cells) {
            json.beginArray().integer(cell.bytes.begin).integer(cell.number).endArray();
        }
        json.endArray().endObject();
        output.write(R"(<script type="application/json" class="source">)" + json.take() + "</script>\n");
    }
    output.write("</body>\n</html>\n");
}

} // namespace kindred
