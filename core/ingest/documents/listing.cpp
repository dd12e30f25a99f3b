// Prose is left out, not merely weighed less: reports on one task say much the same, and would bring honest students
// together. Of a document only the code is kept at all, so its cover page and its names reach no report.

#include "ingest/documents/listing.h"

#include "base/lists.h"
#include "ingest/documents/capitals.h"
#include "ingest/documents/markdown.h"
#include "ingest/text/strings.h"
#include "lex/code_lines.h"
#include "lex/guess.h"
#include "lex/lexer.h"

#include <algorithm>
#include <set>

namespace kindred::ingest {
namespace {

constexpr std::size_t fewestTokens = 12; ///< About two statements.

/// Whether the lines that were taken for code are a program, and not a table or a list of settings.
bool isProgram(const LexedText& tokens) {
    std::set<Symbol> keywords;
    std::size_t calls = 0;
    for (const Token& token : tokens.code) {
        if (token.kind == TokenKind::Keyword) {
            keywords.insert(token.symbol);
        }
        calls += token.symbol == fixedSymbol("(") ? 1 : 0;
    }
    constexpr std::size_t tokensPerBracket = 60;       // Ordinary code has one in about twelve.
    constexpr std::size_t keywordsWithoutBrackets = 4; // As in SQL or assembly. JSON has three.
    return tokens.code.size() >= fewestTokens &&
           ((!keywords.empty() && calls * tokensPerBracket > tokens.code.size()) ||
            keywords.size() >= keywordsWithoutBrackets);
}

const Language& languageFor(std::string_view text, Expectation expected) {
    const Language* language = expected.binding ? expected.language : guessLanguage(text, expected.language);
    if (language != nullptr && language->name != "html" && !embeddedIn(*language).empty()) {
        language = languageNamed(language->family); // The code of an R Markdown class is R.
    }
    return language != nullptr ? *language : *languageNamed("general");
}

std::vector<ByteRange> codeWithin(std::string_view text, ByteRange part, const Language& language) {
    return mapped(findCode(text.substr(part.begin, part.size()), language),
                  [&](ByteRange run) { return ByteRange{run.begin + part.begin, run.end + part.begin}; });
}

/// A label is taken at its word. A block without one may be code or output, so its lines are judged.
std::vector<ByteRange> fencedCode(std::string_view text, std::span<const FencedBlock> blocks,
                                  const Language& language) {
    std::vector<ByteRange> parts;
    for (const FencedBlock& block : blocks) {
        if (block.language != nullptr ? block.language->family == language.family
                                      : language.name == "general" && !block.label.empty()) {
            parts.push_back(block.bytes);
        } else if (block.language == nullptr &&
                   (block.label.empty() || isListed(block.label, " text txt plaintext code "))) {
            appendAll(parts, codeWithin(text, block.bytes, language));
        }
    }
    return parts;
}

} // namespace

bool holdsProgram(std::string_view text, const Language& language) {
    return isProgram(lexParts(text, findCode(text, language), language));
}

bool takeListings(SourceFile& file, const Document& document, Expectation expected) {
    const Language& language = document.language != nullptr ? *document.language : languageFor(document.text, expected);
    const bool isWhole = document.language != nullptr || language.name == "text";
    std::string text = document.text;
    if (!isWhole) {
        undoAutocorrect(text, language);
    }
    const ByteRange all{0, static_cast<std::uint32_t>(text.size())};
    file.text.clear();
    file.cells.clear();
    auto cell = document.cells.begin();
    for (const ByteRange run : isWhole ? std::vector{all} : findCode(text, language)) {
        const auto placed = [&](std::uint32_t offset) {
            return static_cast<std::uint32_t>(file.text.size()) + std::clamp(offset, run.begin, run.end) - run.begin;
        };
        cell = std::find_if(cell, document.cells.end(), [&](const Cell& each) { return each.bytes.end > run.begin; });
        for (auto own = cell; own != document.cells.end() && own->bytes.begin < run.end; ++own) {
            if (file.cells.empty() || file.cells.back().number != own->number) {
                file.cells.push_back({own->number, {placed(own->bytes.begin), 0}});
            }
            file.cells.back().bytes.end = placed(own->bytes.end);
        }
        file.text.append(text, run.begin, run.size()).append(isWhole ? "" : "\n");
    }
    file.language = &language;
    file.cellUnit = document.unit;
    file.tokens = lex(file.text, language);
    return isWhole ? !file.tokens.code.empty() : isProgram(file.tokens);
}

bool lexListings(SourceFile& file, Expectation expected) {
    const std::vector<FencedBlock> blocks = fencedBlocks(file.text);
    const Language* language = &languageFor(file.text, expected);
    if (const Language* labelled = mainLanguageOf(blocks); labelled != nullptr && !expected.binding) {
        const bool hasExpected = expected.language != nullptr && bytesIn(blocks, expected.language->family) > 0;
        language = &languageFor({}, {hasExpected ? expected.language : labelled, true});
    }
    file.language = language;
    file.tokens =
        lexParts(file.text, blocks.empty() ? findCode(file.text, *language) : fencedCode(file.text, blocks, *language),
                 *language);
    return isProgram(file.tokens) || (file.tokens.code.size() >= fewestTokens && bytesIn(blocks, language->family) > 0);
}

} // namespace kindred::ingest
