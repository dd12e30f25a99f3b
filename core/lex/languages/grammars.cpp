// Yacc and Lex: C, with a grammar or patterns around it.

#include "lex/languages/hooks.h"
#include "lex/languages/tables.h"

#include <algorithm>

namespace kindred::tables {
namespace {

/// `%token`, `%%`, `%{` and `%}`. In C's code, `%` is the remainder.
void scanDeclaration(Scanner& scanner) {
    const char* after = scanner.here() + 1;
    const bool isMark = *after == '%' || *after == '{' || *after == '}';
    if (isMark || (isLetter(*after) && (scanner.atLineStart() || startsWith(after, "prec ")))) {
        scanner.emit(isMark ? after + 1 : skipWhile(after, isAlphanumeric), TokenKind::Keyword,
                     isMark ? Role::Ends : Role::Starts);
    }
}

/// `$$` and `$1` cannot be renamed.
void scanSemanticValue(Scanner& scanner) {
    const char* after = scanner.here() + 1;
    scanner.emit(*after == '$' ? after + 1 : skipWhile(after, isDigit), TokenKind::Keyword);
}

/// A pattern ends at the first space outside its quotes and classes.
const char* patternEnd(const char* place) {
    for (char closer = 0; !isLineEnd(*place) && (closer != 0 || !isBlank(*place)); ++place) {
        if (*place == '\\' && !isLineEnd(place[1])) {
            ++place;
        } else if (closer != 0) {
            closer = *place == closer ? '\0' : closer;
        } else if (*place == '"' || *place == '[') {
            closer = partnerOf(*place);
        }
    }
    return place;
}

/// The next line that begins with something other than an action's code.
const char* nextRule(const char* place) {
    do {
        place = lineEndFrom(place);
        place += *place == '\0' ? 0 : 1;
    } while (isSpace(*place) || *place == '}' || (*place == '{' && !isLetter(place[1])));
    return place;
}

/// Patterns are strings, as they hold stray quotes and brackets. All the rest is C.
void scanLexSections(Scanner& scanner) {
    const Syntax& code = *languageNamed("c")->syntax;
    for (int section = 0; *scanner.here() != '\0';) {
        const char* line = scanner.here();
        const char* end = nullptr;
        if (startsWith(line, "%%")) {
            end = ++section == 2 ? scanner.end() : nullptr;
        } else if (startsWith(line, "%{")) {
            end = scanner.find(line, "%}");
        } else if (startsWith(line, "/*")) {
            end = scanner.find(line + 2, "*/");
            end = end == nullptr ? nullptr : nextRule(end);
        } else if (*line != '%' && !isSpace(*line) && !startsWith(line, "//")) {
            if (section == 0 && isWordByte(*line)) {
                const char* name = skipWhile(line, isWordByte);
                scanner.emit(name, TokenKind::Identifier, nameSymbol({line, name}), Role::Starts);
                scanner.skip(skipWhile(name, isBlank));
            }
            if (const char* pattern = patternEnd(scanner.here()); pattern > scanner.here()) {
                scanner.emit(pattern, TokenKind::String, section == 0 ? Role::Operand : Role::Starts);
            }
        }
        if (*line == '%') {
            scanDeclaration(scanner);
        }
        scanner.embed(std::max(scanner.here(), end != nullptr ? end : nextRule(line)), code);
    }
}

} // namespace

Rules yacc() {
    Rules rules = c();
    rules.name = "yacc";
    rules.title = "Yacc and Bison";
    rules.aliases = "bison";
    rules.endings = "y yy ypp yxx";
    rules.signs = {"%token", "$$ =", "yyerror", "yyparse", "%left", "\n%%"};
    rules.nameStarts = "";
    rules.hooks.push_back({"%", scanDeclaration});
    rules.hooks.push_back({"$", scanSemanticValue});
    rules.braces = Braces::Blocks;
    return rules;
}

Rules flex() {
    return {.name = "lex",
            .title = "Lex and Flex",
            .aliases = "flex",
            .endings = "l lex flex lpp",
            .signs = {"yytext", "%option", "yywrap", "yylval", "\n%%"},
            .begin = scanLexSections};
}

} // namespace kindred::tables
