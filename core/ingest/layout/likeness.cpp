#include "ingest/layout/likeness.h"

#include "base/lists.h"
#include "ingest/documents/notebook.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"
#include "lex/lexer.h"

#include <algorithm>

namespace kindred::ingest {

SourceFile peekSource(const Node& file) {
    constexpr std::size_t head = 64 << 10; // Imports and first uses come early.
    const bool isNotebook = file.type == FileType::Notebook;
    std::string text = decode(peekBytes(file, isNotebook ? largestSource : head)).text;
    text = isNotebook ? readNotebook(text).value_or(Notebook()).code.text : text;
    const Language* language = isNotebook ? languageNamed("python") : detectLanguage(trueName(file.name), text);
    return {.text = text, .tokens = language != nullptr ? lex(text, *language) : LexedText()};
}

std::vector<std::uint64_t> runsOf(const SourceFile& file, std::uint64_t oneIn) {
    constexpr std::size_t runLength = 16; // Unrelated programs have many shorter runs in common.
    std::vector<std::uint64_t> runs;
    std::uint64_t hash = 0;
    for (std::size_t seen = 0; const Token& token : file.tokens.code) {
        // Each step shifts the oldest token's bits further out, so the hash depends on the last run alone.
        hash = (hash << (64 / runLength)) + scramble(token.kind == TokenKind::Identifier ? 1 : token.shape());
        if (++seen >= runLength && (scramble(hash) & (oneIn - 1)) == 0) {
            runs.push_back(hash);
        }
    }
    return distinct(std::move(runs));
}

Glimpse::Glimpse(const Node& entry) {
    add(entry, folded(entry.stem()));
    runs_ = distinct(std::move(runs_));
}

void Glimpse::add(const Node& node, const std::string& entryName) {
    constexpr std::size_t mostFiles = 20;
    for (const Node& child : node.children) {
        add(child, entryName);
    }
    if (!node.isFile() || node.codeFiles == 0 || ++files_ > mostFiles) {
        return;
    }
    const SourceFile source = peekSource(node);
    appendAll(runs_, runsOf(source, 1));
    const auto isOwnName = [&](const Token& token) {
        return token.kind == TokenKind::Identifier && folded(token.spelling(source.text)) == entryName;
    };
    namesItself_ = namesItself_ || std::ranges::any_of(source.tokens.code, isOwnName);
}

double Glimpse::shareIn(const Glimpse& other) const {
    const auto shared = countIf(runs_, [&](std::uint64_t run) { return std::ranges::binary_search(other.runs_, run); });
    return runs_.empty() ? 0 : static_cast<double>(shared) / static_cast<double>(runs_.size());
}

} // namespace kindred::ingest
