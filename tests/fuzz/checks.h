#pragma once

#include "lex/token.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace kindred {

inline void require(bool holds, const char* promise) {
    if (!holds) {
        std::fprintf(stderr, "broken promise: %s\n", promise);
        std::abort();
    }
}

inline std::string_view textOf(const std::uint8_t* data, std::size_t size) {
    return {reinterpret_cast<const char*>(data), size};
}

inline void checkTokens(const LexedText& tokens, std::string_view text) {
    require(std::ranges::is_sorted(tokens.code, {}, &Token::offset), "code is in text order");
    require(std::ranges::is_sorted(tokens.aside, {}, &Token::offset), "asides are in text order");
    std::vector<Token> all;
    std::ranges::merge(tokens.code, tokens.aside, std::back_inserter(all), {}, &Token::offset, &Token::offset);
    std::uint32_t end = 0;
    for (const Token& token : all) {
        require(token.offset >= end, "tokens do not overlap");
        end = token.bytes().end;
        require(end <= text.size(), "tokens lie within the text");
    }
    for (const Token& token : tokens.code) {
        require(isParameter(token.symbol) == (token.kind == TokenKind::Identifier), "just identifiers are parameters");
    }
}

} // namespace kindred
