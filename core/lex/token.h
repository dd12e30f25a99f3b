#pragma once

#include "base/hash.h"
#include "base/ids.h"
#include "match/symbol.h"

#include <string_view>
#include <vector>

namespace kindred {

/// Case files and libraries store these numbers.
enum class TokenKind : std::uint8_t {
    Keyword = 0,
    Operator = 1, ///< Punctuation too.
    Identifier = 2,
    Number = 3,
    String = 4, ///< Characters and regular expressions too.
    Comment = 5,
    Import = 6, ///< An import, include, using or package line.
};

/// The symbol of a keyword, operator or literal: the same in every language, file and run.
constexpr Symbol fixedSymbol(std::string_view spelling) {
    return static_cast<Symbol>(hashText(spelling) >> 33);
}

/// The symbol of an identifier. A case-blind language passes the spelling in lower case.
constexpr Symbol nameSymbol(std::string_view spelling) {
    return fixedSymbol(spelling) | parameterBit;
}

constexpr Symbol anyNumber = fixedSymbol("<number>");
constexpr Symbol anyString = fixedSymbol("<string>");

struct Token {
    Symbol symbol = 0;        ///< From the spelling; a parameter exactly when the token is an identifier.
    std::uint32_t offset = 0; ///< In bytes of the UTF-8 text.
    std::uint32_t length : 24 = 0;
    TokenKind kind : 7 = TokenKind::Operator;
    /// Set on the first token; after `;` (outside round brackets) and after a block's `{` or `}`; on a block's `}`;
    /// at the start of a logical line where lines end statements; after a label such as `case 1:`; and on the body
    /// of an `if`, `else` or loop, with braces or without. A `;` that a line end could replace is no token.
    bool startsStatement : 1 = false;

    ByteRange bytes() const { return {offset, offset + length}; }
    std::string_view spelling(std::string_view text) const { return text.substr(offset, length); }

    /// The symbol with the value of a literal left out, so that changed constants and messages still match.
    Symbol shape() const {
        // Without a branch, which no processor would predict.
        const Symbol isNumber = -Symbol{kind == TokenKind::Number};
        const Symbol isString = -Symbol{kind == TokenKind::String};
        return (anyNumber & isNumber) | (anyString & isString) | (symbol & ~(isNumber | isString));
    }
    friend bool operator==(const Token&, const Token&) = default;
};

/// Both lists are in text order, and no two tokens overlap.
struct LexedText {
    std::vector<Token> code;  ///< What is compared. A TokenRange counts in this list.
    std::vector<Token> aside; ///< Comments and imports.
    friend bool operator==(const LexedText&, const LexedText&) = default;
};

} // namespace kindred
