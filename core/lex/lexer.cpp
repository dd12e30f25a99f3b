#include "lex/lexer.h"

#include "base/lists.h"
#include "lex/code_lines.h"
#include "lex/line_numbers.h"
#include "lex/scanner.h"

#include <algorithm>

namespace kindred {

LexedText tokenise(std::string_view utf8, const Language& language) {
    CleanText text(utf8);
    blankLineNumbers(text);
    LexedText result = Scanner(text, *language.syntax, text.begin(), text.end()).run();
    text.restorePlaces(result.code);
    text.restorePlaces(result.aside);
    return result;
}

LexedText lex(std::string_view utf8, const Language& language) {
    LexedText tokens = tokenise(utf8, language);
    const std::vector<ByteRange> output = findConsoleOutput(utf8, tokens, language);
    if (output.empty()) {
        return tokens;
    }
    std::string code(utf8);
    for (const ByteRange line : output) {
        code.replace(line.begin, line.size(), line.size(), ' ');
    }
    return tokenise(code, language);
}

LexedText lexParts(std::string_view utf8, std::span<const ByteRange> parts, const Language& language) {
    LexedText all;
    for (const ByteRange part : parts) {
        const LexedText own = lex(utf8.substr(part.begin, part.size()), language);
        const auto placed = [&](Token token) {
            token.offset += part.begin;
            return token;
        };
        std::ranges::transform(own.code, std::back_inserter(all.code), placed);
        std::ranges::transform(own.aside, std::back_inserter(all.aside), placed);
    }
    return all;
}

std::vector<ByteRange> bodiesOfTag(std::string_view page, std::string_view tag) {
    const std::vector<Token> tokens = tokenise(page, *languageNamed("html")).code;
    const auto after = [&](auto from, std::string_view bracket) {
        return std::adjacent_find(from, tokens.end(), [&](const Token& first, const Token& name) {
            return first.spelling(page) == bracket && name.symbol == fixedSymbol(tag);
        });
    };
    std::vector<ByteRange> bodies;
    for (auto next = after(tokens.begin(), "<"); next != tokens.end(); next = after(next, "<")) {
        const auto opened = std::ranges::find(next, tokens.end(), fixedSymbol(">"), &Token::symbol);
        next = after(opened, "</");
        if (next != tokens.end()) {
            bodies.push_back({opened->bytes().end, next->offset});
        }
    }
    return bodies;
}

std::vector<const Language*> embeddedIn(const Language& language) {
    return mapped(split(language.syntax->rules.embeds), languageNamed);
}

} // namespace kindred
