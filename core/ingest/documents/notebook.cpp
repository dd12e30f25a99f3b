// A notebook becomes the text of its code cells, so that it compares with plain source and needs no view of its own.
// The price is that line numbers count in that text; the cells say where it came from.

#include "ingest/documents/notebook.h"

#include "base/lists.h"
#include "ingest/text/strings.h"
#include "lex/buried_code.h"
#include "lex/lexer.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

namespace kindred::ingest {
namespace {

constexpr std::size_t none = std::string_view::npos;

QJsonDocument parse(std::string_view json) {
    return QJsonDocument::fromJson(QByteArray::fromRawData(json.data(), static_cast<qsizetype>(json.size())));
}

/// A cell's source is one string or a list of them.
std::string textOf(const QJsonValue& source) {
    QString text = source.toString();
    for (const QJsonValueConstRef line : source.toArray()) {
        text += line.toString();
    }
    return text.remove(QChar(0)).toStdString();
}

void addCell(Notebook& notebook, std::uint32_t number, std::string_view type, const std::string& source) {
    static const QRegularExpression picture("data:image/[^)\"'\\s]*+");
    if (type == "code") {
        notebook.code.add(number, source);
    } else if (type == "markdown") {
        notebook.prose.add(number, QString::fromStdString(source).remove(picture).toStdString());
    }
}

Notebook fromJson(const QJsonObject& root) {
    Notebook notebook;
    std::uint32_t number = 0;
    const auto addCells = [&](const QJsonValue& cells) {
        for (const QJsonValueConstRef value : cells.toArray()) {
            const QJsonObject cell = value.toObject();
            ++number;
            addCell(notebook, number, cell[u"cell_type"].toString().toStdString(),
                    textOf(cell[cell.contains(u"source") ? u"source" : u"input"]));
        }
    };
    addCells(root[u"cells"]);
    for (const QJsonValueConstRef sheet : root[u"worksheets"].toArray()) {
        addCells(sheet.toObject().value(u"cells"));
    }
    const QJsonValue metadata = root[u"metadata"];
    notebook.language =
        metadata[u"language_info"][u"name"].toString(metadata[u"kernelspec"][u"language"].toString()).toStdString();
    return notebook;
}

/// The whole JSON strings in the value that follows a key, as a JSON list.
std::string stringsOfValue(std::string_view json) {
    std::string list;
    bool inList = false;
    for (std::size_t at = 0; at < json.size() && json[at] != ']'; ++at) {
        inList = inList || json[at] == '[';
        if (json[at] != '"') {
            continue;
        }
        const std::size_t begin = at++;
        while (at < json.size() && json[at] != '"' && json[at] != '\n') {
            at += json[at] == '\\' ? 2 : 1;
        }
        if (at < json.size() && json[at] == '"') {
            list.append(list.empty() ? "" : ",").append(json.substr(begin, at + 1 - begin));
        }
        if (!inList) {
            break;
        }
    }
    return '[' + list + ']';
}

/// For a notebook that was cut short or holds a merge conflict. Jupyter writes a cell's type before its source.
Notebook salvage(std::string_view json) {
    constexpr std::string_view typeKey = "\"cell_type\"";
    constexpr std::string_view sourceKey = "\"source\"";
    Notebook notebook{.damaged = true};
    std::uint32_t number = 0;
    for (std::size_t at = json.find(typeKey); at != none;) {
        const std::size_t begin = at + typeKey.size();
        at = json.find(typeKey, begin);
        const std::string_view cell = json.substr(begin, at - begin);
        ++number;
        if (const std::size_t source = cell.find(sourceKey); source != none) {
            addCell(notebook, number, textOf(parse(stringsOfValue(cell)).array()),
                    textOf(parse(stringsOfValue(cell.substr(source + sourceKey.size()))).array()));
        }
    }
    return notebook;
}

bool isMagic(std::string_view line) {
    return line.size() > 1 && (line[0] == '%' || line[0] == '!') &&
           (isLetter(line[1]) || line[1] == '%' || (line[0] == '!' && line[1] != '='));
}

} // namespace

void CellText::add(std::uint32_t number, const std::string& source) {
    if (trimmed(source).empty()) {
        return;
    }
    const auto begin = static_cast<std::uint32_t>(text.size());
    text += source;
    text += source.ends_with('\n') ? "" : "\n";
    cells.push_back({number, {begin, static_cast<std::uint32_t>(text.size())}});
    text += '\n';
}

LexedText CellText::lexed(const Language& language) const {
    return lexParts(text, mapped(cells, &Cell::bytes), language);
}

const Language* languageOfMagic(std::string_view cell) {
    cell = trimmed(cell);
    const std::vector<std::string_view> words = split(cell.substr(0, cell.find('\n')), " \t\r%");
    // Databricks writes a single `%`, on a line of its own.
    if (words.empty() || !cell.starts_with(words.size() == 1 ? "%" : "%%")) {
        return nullptr;
    }
    const std::string magic = lowered(words[0]);
    if (magic == "writefile" || magic == "file") {
        return detectLanguage(words.back(), cell);
    }
    if (isListed(magic, " latex markdown md ")) {
        return languageNamed("text");
    }
    const bool isQuery = contains(magic, "sql") || magic == "bigquery";
    return cell.starts_with("%%") || magic == "sql" ? languageNamed(isQuery ? "sql" : magic) : nullptr;
}

std::optional<Notebook> readNotebook(std::string_view json) {
    if (const QJsonDocument document = parse(json); document.isObject()) {
        return fromJson(document.object());
    }
    return contains(json, "\"cell_type\"") ? std::optional(salvage(json)) : std::nullopt;
}

LexedText lexNotebook(const Notebook& notebook, const Language& language) {
    if (language.name != "python") {
        return notebook.code.lexed(language);
    }
    CellText code = notebook.code;
    std::vector<Token> magics;
    for (const Cell& cell : code.cells) {
        const std::string_view text = notebook.code.textOf(cell);
        const Language* named = languageOfMagic(text);
        const bool foreign = named != nullptr && named->family != language.family;
        for (std::string_view line : split(text, "\r\n")) {
            line = trimmed(line);
            if (!line.empty() && (foreign || isMagic(line))) {
                Token& magic = magics.emplace_back(Token{.symbol = fixedSymbol(line), .kind = TokenKind::Import});
                magic.offset = static_cast<std::uint32_t>(line.data() - notebook.code.text.data());
                magic.length = static_cast<std::uint32_t>(line.size()) & 0xffffffU;
                code.text.replace(magic.offset, line.size(), line.size(), ' ');
            }
        }
    }
    LexedText tokens = code.lexed(language);
    // A line within a long string only looked like a magic.
    std::erase_if(magics, [&](const Token& magic) {
        return overlapsAny(tokens.code, magic) || overlapsAny(tokens.aside, magic);
    });
    tokens.aside = inTextOrder(tokens.aside, magics);
    return tokens;
}

} // namespace kindred::ingest
