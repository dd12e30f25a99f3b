#include "analysis/code/name_roles.h"

#include "analysis/code/spellings.h"
#include "lex/word_set.h"
#include "match/positions.h"

#include <span>

namespace kindred {
namespace {

using namespace spelt;

constexpr WordSet changesOperand("=", "++", "--", "+=", "-=", "*=", "/=", "%=", "|=", "&=", "^=");

/// Whether the name is still in the part of its statement where a type would stand.
bool mayFollowType(std::span<const Token> code, std::size_t position) {
    constexpr std::size_t longestType = 24;
    for (std::size_t back = 1; back <= std::min(position, longestType); ++back) {
        const Token& token = code[position - back];
        if (changesOperand.has(token.symbol) || token.symbol == openRound || leadsExpression(token.symbol)) {
            return false;
        }
        if (token.startsStatement) {
            break;
        }
    }
    return true;
}

/// Whether a name after this token is being declared.
bool endsType(const Token& token) {
    return token.kind == TokenKind::Identifier ||
           (token.kind == TokenKind::Keyword && !leadsExpression(token.symbol) && !isModifier(token.symbol));
}

/// Whether this use of a name could be that of a library's function, member, stream or type.
bool suitsLibraryName(const SourceFile& file, std::size_t position) {
    const std::vector<Token>& code = file.tokens.code;
    const Token& name = code[position];
    const Token before = name.startsStatement || position == 0 ? Token{} : code[position - 1];
    const Token after = position + 1 == code.size() ? Token{} : code[position + 1];
    if (selectsMember(before.symbol)) {
        return !changesOperand.has(after.symbol);
    }
    // A clause of Prolog defines the name that it begins with.
    if (endsType(before) ||
        (file.language->name == "prolog" && (position == 0 || code[position - 1].symbol == fixedSymbol(".")))) {
        return false;
    }
    if ((before.symbol == greater || before.symbol == star || before.symbol == ampersand ||
         before.symbol == closeSquare) &&
        mayFollowType(code, position)) {
        return false;
    }
    if (after.symbol == openRound || selectsMember(after.symbol)) {
        return true;
    }
    if (name.startsStatement &&
        (after.symbol == less || after.symbol == greater || after.symbol == fixedSymbol("<<"))) {
        return true;
    }
    const auto startsWithCapital = [&file](const Token& token) {
        return file.text[token.offset] >= 'A' && file.text[token.offset] <= 'Z';
    };
    const bool takesTypes = after.symbol == less && position + 2 < code.size() &&
                            (code[position + 2].symbol == greater || startsWithCapital(code[position + 2]));
    return startsWithCapital(name) && (takesTypes || (after.kind == TokenKind::Identifier && !after.startsStatement));
}

} // namespace

NameRoles::NameRoles(const Side& side) {
    for (const MaskedFile& file : side) {
        read(*file.file);
    }
}

void NameRoles::read(const SourceFile& file) {
    const std::vector<Token>& code = file.tokens.code;
    for (const std::size_t position :
         positionsWhere(code.size(), [&code](std::uint32_t at) { return isParameter(code[at].symbol); })) {
        const std::uint32_t id = ids_.add(code[position].symbol);
        if (id == roles_.size()) {
            roles_.emplace_back();
        }
        NameRole& role = roles_[id];
        ++role.uses;
        role.own = role.own || !suitsLibraryName(file, position);
        role.declarations += position > 0 && !code[position].startsStatement && endsType(code[position - 1]) ? 1 : 0;
        if (position + 3 >= code.size()) {
            continue;
        }
        const Symbol before = position == 0 ? 0 : code[position - 1].symbol;
        const bool isReadInto = before == greater && position > 1 && code[position - 2].symbol == greater &&
                                code[position + 1].symbol != openRound;
        if (changesOperand.has(code[position + 1].symbol) || isReadInto || before == increment || before == decrement ||
            before == ampersand) {
            ++role.writes;
            const bool takesLiteral = code[position + 1].symbol == assign && isValue(code[position + 2]) &&
                                      (code[position + 3].symbol == semicolon || code[position + 3].startsStatement);
            role.value = takesLiteral ? code[position + 2].shape() : 0;
        }
    }
}

} // namespace kindred
