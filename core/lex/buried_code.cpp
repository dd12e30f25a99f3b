// A program can be handed in as a comment, or as a string that is run. To lex it where it stands, a copy of the text is
// made in which all else is blank. Every byte keeps its place, so the tokens point into the student's own text.

#include "lex/buried_code.h"

#include "lex/code_lines.h"
#include "lex/lexer.h"
#include "lex/scanner.h"

#include <algorithm>

namespace kindred {
namespace {

void blank(std::string& text, std::size_t begin, std::size_t count) {
    text.replace(begin, count, count, ' ');
}

std::string contentOfComment(std::string_view spelling, const Rules& rules) {
    std::string content(spelling);
    std::size_t opener = 1;
    for (const Comment& comment : rules.comments) {
        if (spelling.starts_with(comment.open)) {
            opener = std::max(opener, comment.open.size());
            if (spelling.ends_with(comment.close)) {
                blank(content, content.size() - comment.close.size(), comment.close.size());
            }
        }
    }
    blank(content, 0, std::min(spelling.find_first_not_of(spelling[opener - 1], opener), spelling.size()));
    // The stars down the side of a block.
    for (std::size_t at = content.find('\n'); at != std::string::npos; at = content.find('\n', at + 1)) {
        const char* first = skipWhile(&content[at + 1], isBlank);
        if (*first == '*' && isSpace(first[1])) {
            blank(content, static_cast<std::size_t>(first - content.data()), 1);
        }
    }
    return content;
}

std::string contentOfString(std::string_view spelling) {
    std::string content(spelling);
    const std::size_t open = spelling.find_first_of("\"'`");
    if (open != std::string_view::npos && spelling.back() == spelling[open]) {
        const std::size_t quotes =
            spelling.size() >= open + 6 && spelling[open + 2] == spelling[open] && spelling[open + 1] == spelling[open]
                ? 3
                : 1;
        blank(content, 0, open + quotes);
        blank(content, content.size() - quotes, quotes);
    }
    if (spelling.find('\n') != std::string_view::npos) {
        return content;
    }
    // In a string of one line, the program's own line ends and quotes are escaped.
    bool inQuotes = false;
    for (std::size_t at = content.find('\\'); at < content.size() - 1; at = content.find('\\', at + 2)) {
        const char escaped = content[at + 1];
        const bool closes = escaped == '"' && inQuotes;
        inQuotes = escaped == '"' ? !inQuotes : inQuotes;
        blank(content, at, 2);
        content[closes ? at : at + 1] = escaped == 'n' ? '\n' : escaped == 't' ? ' ' : escaped;
    }
    return content;
}

} // namespace

bool overlapsAny(const std::vector<Token>& sorted, const Token& token) {
    const auto after =
        std::ranges::upper_bound(sorted, token.offset, {}, [](const Token& each) { return each.bytes().end; });
    return after != sorted.end() && after->offset < std::max(token.bytes().end, token.offset + 1);
}

std::vector<Token> inTextOrder(const std::vector<Token>& a, const std::vector<Token>& b) {
    const auto place = [](const Token& token) { return token.bytes(); };
    std::vector<Token> all;
    std::ranges::merge(a, b, std::back_inserter(all), {}, place, place);
    return all;
}

LexedText withBuriedCode(std::string_view text, const LexedText& tokens, const Language& language,
                         const std::unordered_set<Symbol>& passedOver) {
    const auto mayHoldCode = [&](const Token& token) {
        return (token.kind == TokenKind::Comment || token.kind == TokenKind::String) && token.length > 0 &&
               !passedOver.contains(token.symbol);
    };
    std::string contents(text);
    std::ranges::replace_if(contents, [](char byte) { return byte != '\n' && byte != '\r'; }, ' ');
    for (const Token& token : inTextOrder(tokens.code, tokens.aside)) {
        if (mayHoldCode(token)) {
            contents.replace(token.offset, token.length,
                             token.kind == TokenKind::String
                                 ? contentOfString(token.spelling(text))
                                 : contentOfComment(token.spelling(text), language.syntax->rules));
        }
    }
    LexedText buried = lexParts(contents, findCode(contents, language), language);
    LexedText own = tokens;
    for (std::vector<Token>* list : {&own.code, &own.aside}) {
        std::erase_if(*list, [&](const Token& token) { return mayHoldCode(token) && overlapsAny(buried.code, token); });
    }
    for (std::vector<Token>* list : {&buried.code, &buried.aside}) {
        std::erase_if(
            *list, [&](const Token& token) { return overlapsAny(own.code, token) || overlapsAny(own.aside, token); });
    }
    return {inTextOrder(buried.code, own.code), inTextOrder(buried.aside, own.aside)};
}

} // namespace kindred
