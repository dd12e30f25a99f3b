#pragma once

#include "lex/language.h"
#include "lex/token.h"

#include <unordered_set>

namespace kindred {

/// The tokens, with the code that stands in comments and strings lexed in their place. Those whose symbol is in
/// `passedOver` stay as they are.
LexedText withBuriedCode(std::string_view text, const LexedText& tokens, const Language& language,
                         const std::unordered_set<Symbol>& passedOver);

// Each of these lists must be in text order.
bool overlapsAny(const std::vector<Token>& sorted, const Token& token);
std::vector<Token> inTextOrder(const std::vector<Token>& a, const std::vector<Token>& b);

} // namespace kindred
