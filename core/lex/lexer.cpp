#include "lex/lexer.h"

#include "lex/scanner.h"

namespace kindred {

LexedText lex(std::string_view utf8, const Language& language) {
    CleanText text(utf8);
    LexedText result = Scanner(text, *language.syntax, text.begin(), text.end()).run();
    text.restorePlaces(result.code);
    text.restorePlaces(result.aside);
    return result;
}

} // namespace kindred
