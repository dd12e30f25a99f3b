#include "report/render/text.h"

#include "base/lists.h"

#include <algorithm>

namespace kindred {

namespace {

std::size_t columnsTakenBy(const std::string& text) {
    std::size_t width = 0;
    for (const char32_t letter : Words(text).toStdU32String()) {
        const QChar::Script script = QChar::script(letter);
        const bool wide = script == QChar::Script_Han || script == QChar::Script_Hangul ||
                          script == QChar::Script_Hiragana || script == QChar::Script_Katakana;
        width += QChar::isMark(letter) ? 0 : wide ? 2 : 1;
    }
    return width;
}

std::string lineOf(const QString& text) {
    return text.isEmpty() ? std::string() : printable(text.toStdString()) + '\n';
}

/// Numbered, and without the indentation that all have.
std::string codeLines(const Excerpt& excerpt) {
    const std::string_view shown =
        std::string_view(excerpt.file->text).substr(excerpt.shown.begin, excerpt.shown.size());
    const LineIndex lines(shown);
    std::string text;
    std::size_t indentation = std::string::npos;
    for (std::uint32_t number = 1; number <= lines.count(); ++number) {
        const std::string_view line = shown.substr(lines.bytesOf(number).begin, lines.bytesOf(number).size());
        if (const std::size_t start = line.find_first_not_of(" \t"); start != std::string::npos) {
            indentation = std::min(indentation, start);
            text += QString::number(excerpt.lines.first + number - 1).rightJustified(8).toStdString() + " | " +
                    printable(line.substr(indentation)) + '\n';
        }
    }
    return text;
}

/// Each block but facts starts with an empty line.
struct BlockText {
    std::string operator()(const doc::Heading& heading) const { return '\n' + lineOf(heading.text); }
    std::string operator()(const doc::Paragraph& paragraph) const { return '\n' + lineOf(paragraph.text); }
    std::string operator()(const doc::Histogram& /*picture*/) const { return {}; }

    std::string operator()(const doc::Bullets& bullets) const {
        constexpr qsizetype most = 10;
        std::string text = '\n' + lineOf(bullets.title);
        for (const QString& item : bullets.items.mid(0, most)) {
            text += "  " + lineOf(item);
        }
        const qsizetype rest = bullets.items.size() - most;
        return rest > 0 ? text + "  and " + std::to_string(rest) + " more\n" : text;
    }

    std::string operator()(const doc::Facts& facts) const {
        std::string text = lineOf(facts.title);
        for (const doc::Facts::Fact& fact : facts.facts) {
            text += lineOf(fact.label + ": " + fact.value.text);
        }
        return text;
    }

    /// Its headings say what it is, so it needs no title.
    std::string operator()(const doc::Table& table) const {
        std::string text = '\n' + textOf(table) + (table.caption.isEmpty() ? "" : "\n");
        for (const QString& line : table.caption.split('\n')) {
            text += lineOf(line);
        }
        return text;
    }

    std::string operator()(const doc::Snippet& snippet) const {
        return '\n' + lineOf(snippet.title) + codeLines(snippet.excerpt);
    }

    std::string operator()(const doc::Code& code) const {
        std::string text;
        for (const doc::Comparison& each : code.comparisons) {
            for (const Excerpt* side : {&each.view.a, &each.view.b}) {
                text += (*this)(doc::Snippet{placeOf(*side), *side});
            }
        }
        return text;
    }
};

} // namespace

std::string printable(std::string_view utf8) {
    QString text = Words(utf8);
    for (QChar& letter : text) {
        const bool reorders =
            (letter >= u'\u202A' && letter <= u'\u202E') || (letter >= u'\u2066' && letter <= u'\u2069');
        if (reorders || (letter.category() == QChar::Other_Control && letter != u'\t')) {
            letter = QChar::ReplacementCharacter;
        }
    }
    return text.toStdString();
}

std::string textOf(const doc::Table& table) {
    const std::vector<doc::Table::Column>& columns = table.columns;
    std::vector<std::vector<std::string>> lines{
        mapped(columns, [](const auto& column) { return printable(column.heading.toStdString()); })};
    for (const doc::Table::Line& line : table.lines) {
        lines.push_back(mapped(line.entries, [](const auto& entry) { return printable(entry.text.toStdString()); }));
    }
    std::vector<std::size_t> widths(columns.size());
    for (const std::vector<std::string>& line : lines) {
        for (std::size_t column = 0; column < columns.size(); ++column) {
            widths[column] = std::max(widths[column], columnsTakenBy(line[column]));
        }
    }
    std::string text;
    for (const std::vector<std::string>& line : lines) {
        for (std::size_t column = 0; column < columns.size(); ++column) {
            const std::string padding(widths[column] - columnsTakenBy(line[column]), ' ');
            text += "  " + (columns[column].isFigure() ? padding + line[column] : line[column] + padding);
        }
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }
    return text;
}

std::string textOf(const doc::Document& document) {
    std::string text;
    for (const doc::Section& section : document.sections) {
        text += (text.empty() || section.title.isEmpty() ? "" : "\n") + lineOf(section.title);
        for (const doc::Block& block : section.blocks) {
            text += std::visit(BlockText(), block);
        }
    }
    return text;
}

} // namespace kindred
