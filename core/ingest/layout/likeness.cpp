#include "ingest/layout/likeness.h"

#include "ingest/documents/notebook.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"
#include "lex/lexer.h"

#include <algorithm>

namespace kindred::ingest {

Glimpse::Glimpse(const Node& entry) {
    add(entry, folded(entry.stem()));
    std::ranges::sort(runs_);
    runs_.erase(std::ranges::unique(runs_).begin(), runs_.end());
}

void Glimpse::add(const Node& node, const std::string& entryName) {
    constexpr std::size_t mostFiles = 20;
    constexpr std::size_t head = 64 << 10;
    constexpr std::size_t runLength = 16; // Unrelated programs have many shorter runs in common.
    for (const Node& child : node.children) {
        add(child, entryName);
    }
    if (!node.isFile() || node.codeFiles == 0 || ++files_ > mostFiles) {
        return;
    }
    const bool isNotebook = node.type == FileType::Notebook;
    std::string text = decode(peekBytes(node, isNotebook ? largestSource : head)).text;
    text = isNotebook ? readNotebook(text).value_or(Notebook()).code.text : text;
    const Language* language = isNotebook ? languageNamed("python") : detectLanguage(trueName(node.name), text);
    const std::vector<Token> code = language != nullptr ? lex(text, *language).code : std::vector<Token>();
    for (std::size_t at = 0; at + runLength <= code.size(); ++at) {
        std::uint64_t run = 0;
        for (const Token& token : std::span(code).subspan(at, runLength)) {
            run = combine(run, isParameter(token.symbol) ? 0 : token.shape());
        }
        runs_.push_back(run);
    }
    namesItself_ = namesItself_ || std::ranges::any_of(code, [&](const Token& token) {
                       return token.kind == TokenKind::Identifier && folded(token.spelling(text)) == entryName;
                   });
}

double Glimpse::shareIn(const Glimpse& other) const {
    const auto shared =
        std::ranges::count_if(runs_, [&](std::uint64_t run) { return std::ranges::binary_search(other.runs_, run); });
    return runs_.empty() ? 0 : static_cast<double>(shared) / static_cast<double>(runs_.size());
}

} // namespace kindred::ingest
