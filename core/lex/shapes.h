#pragma once

#include "lex/token.h"
#include "match/prev_encoding.h"

#include <algorithm>
#include <span>

namespace kindred {

/// Tokens as they are matched: names may be renamed, and the values of literals do not count.
inline std::vector<PrevCode> encodeShapes(std::span<const Token> tokens) {
    std::vector<Symbol> shapes(tokens.size());
    std::ranges::transform(tokens, shapes.begin(), [](const Token& token) { return token.shape(); });
    return prevEncode(shapes);
}

} // namespace kindred
