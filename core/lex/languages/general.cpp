// For code in a language that has no table. It knows what most languages share: their commonest keywords, their quotes,
// and the marks that begin comments. All other words are names, so a renamed copy still matches. The price is that the
// language's own keywords count as names too, which makes unrelated programs a little more alike.

#include "lex/languages/hooks.h"
#include "lex/languages/tables.h"

namespace kindred::tables {
namespace {

/// Each of these marks is an operator in some language, but then it does not begin a line.
bool startsLikelyComment(const Scanner& scanner) {
    const char mark = *scanner.here();
    const char* after = scanner.here() + 1;
    if (scanner.atLineStart()) {
        return (mark != '-' || !isWordByte(after[1])) && !(mark == '#' && (*after == '{' || *after == '['));
    }
    // After code, it takes a space on each side. `%` may then be a remainder, so it also takes two words.
    after += *after == mark ? 1 : 0;
    if (!isBlank(scanner.byteBefore()) || !isBlank(*after)) {
        return false;
    }
    const char* first = skipWhile(after, isBlank);
    const char* gap = skipWhile(first, [](char byte) { return isWordByte(byte) || byte == '\''; });
    const bool isProse = gap > first && isBlank(*gap) && isWordByte(*skipWhile(gap, isBlank));
    return mark == '#' || mark == '-' || isProse;
}

void scanLikelyComment(Scanner& scanner) {
    if (startsLikelyComment(scanner)) {
        scanLineComment(scanner);
    }
}

/// An apostrophe is also a prime, a quoted symbol or an attribute's mark. A string closes on its line, before no
/// letter.
void scanLikelyString(Scanner& scanner) {
    const char* content = scanner.here() + 1;
    const char* close = isWordByte(scanner.byteBefore()) ? nullptr : findOnLine(scanner, content, '\'');
    if (close != nullptr && !isWordByte(close[1])) {
        scanner.emitString(close + 1, {content, close});
    }
}

/// `longest-dry` is one name in many languages. Where it is a difference, a renamed copy has one in the same place.
void joinHyphenatedNames(std::vector<Lexeme>& code) {
    const auto isWord = [](const Lexeme& token) {
        return token.kind == TokenKind::Identifier || token.kind == TokenKind::Keyword;
    };
    std::size_t kept = 0;
    for (const Lexeme token : code) {
        Lexeme* first = kept >= 2 && code[kept - 1].symbol == fixedSymbol("-") ? &code[kept - 2] : nullptr;
        if (first != nullptr && isWord(*first) && isWord(token) && first->offset + first->length + 1 == token.offset) {
            first->symbol = symbolOfHash(combine(first->symbol, token.symbol)) | parameterBit;
            first->length += 1 + token.length;
            first->kind = TokenKind::Identifier;
            first->role = Role::Operand;
            --kept;
        } else {
            code[kept++] = token;
        }
    }
    code.resize(kept);
}

} // namespace

Rules general() {
    return {
        .name = "general",
        .title = "Other code",
        .keywords = "and begin break case catch class const continue def define defn do elif else elseif elsif end "
                    "enum false fn for foreach fun func function if import in is let loop match module new nil not "
                    "null of or proc procedure return struct switch then true try type until use val var when where "
                    "while with",
        .caseBlind = true,
        .operators = "++ -> => <- := :: << <= >= == != <> && || += -= *= /= |> ..",
        .comments = {{"//"}, {"/*", "*/"}, {"(* ", "*)"}, {"{- ", "-}"}},
        .quotes = {{.open = "\""}, {.open = tripleQuote, .multiline = true}},
        .hooks = {{"# -- ; %", scanLikelyComment}, {"'", scanLikelyString}},
        .lineEnds = LineEnds::EndCompleteStatements,
        .imports = "import use",
        .revise = joinHyphenatedNames,
    };
}

} // namespace kindred::tables
