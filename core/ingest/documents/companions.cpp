#include "ingest/documents/companions.h"

#include "base/lists.h"
#include "ingest/documents/markdown.h"
#include "ingest/text/strings.h"
#include "lex/lexer.h"

#include <algorithm>
#include <map>

namespace kindred::ingest {
namespace {

/// A few headings are no answer.
bool isWorthComparing(const SourceFile& file) {
    constexpr std::size_t fewestWords = 30;
    return file.tokens.code.size() >= (file.language->name == "text" ? fewestWords : 1);
}

/// What follows `%sql` on its line is a query, unless it is an address or a few options.
std::string queryIn(std::string_view line) {
    const std::vector<std::string_view> words = split(line, " \t\r");
    const auto magic = std::ranges::find_if(words, [](std::string_view word) { return word.ends_with("%sql"); });
    return words.end() - magic < 4 || contains(line, "://") || magic[1].starts_with('-') || line.starts_with('#')
               ? std::string()
               : std::string(line.substr(static_cast<std::size_t>(magic[1].data() - line.data()))) + '\n';
}

} // namespace

std::vector<SourceFile> companionsOf(const Notebook& notebook, const Language& kernel) {
    std::map<const Language*, CellText> byLanguage{{languageNamed("text"), notebook.prose}};
    for (const Cell& cell : notebook.code.cells) {
        const std::string_view text = trimmed(notebook.code.textOf(cell));
        const Language* language = languageOfMagic(text);
        if (language != nullptr && language->family != kernel.family && !isListed(language->name, " shell text ")) {
            const std::size_t firstLine = std::min(text.find('\n'), text.size() - 1) + 1;
            byLanguage[language].add(cell.number,
                                     queryIn(text.substr(0, firstLine - 1)).append(text.substr(firstLine)));
        } else if (contains(text, "%sql ") && kernel.family != "sql") {
            byLanguage[languageNamed("sql")].add(cell.number, joinedWith("", mapped(split(text, "\n"), queryIn)));
        }
    }
    std::vector<SourceFile> files;
    for (auto& [language, own] : byLanguage) {
        SourceFile file{.language = language, .tokens = own.lexed(*language), .cells = std::move(own.cells)};
        file.text = std::move(own.text);
        if (isWorthComparing(file)) {
            files.push_back(std::move(file));
        }
    }
    return files;
}

std::vector<SourceFile> companionsOf(std::string_view markdown) {
    // The settings at the top stand between two lines of dashes.
    const std::size_t settings = markdown.starts_with("---") ? markdown.find("\n---") : std::string_view::npos;
    auto begin = static_cast<std::uint32_t>(settings == std::string_view::npos ? 0 : settings);
    std::vector<ByteRange> prose;
    for (const FencedBlock& block : fencedBlocks(markdown)) {
        const auto fence = static_cast<std::uint32_t>(markdown.rfind('\n', block.bytes.begin - 2) + 1);
        prose.push_back({begin, std::max(begin, fence)});
        begin = std::max(begin, block.bytes.end);
    }
    prose.push_back({begin, static_cast<std::uint32_t>(markdown.size())});
    SourceFile file{.language = languageNamed("text"), .text = std::string(markdown)};
    file.tokens = lexParts(markdown, prose, *file.language);
    return isWorthComparing(file) ? std::vector{std::move(file)} : std::vector<SourceFile>();
}

} // namespace kindred::ingest
