#include "lex/lexer.h"

#include "lex/line_numbers.h"
#include "lex/scanner.h"

namespace kindred {

LexedText lex(std::string_view utf8, const Language& language) {
    CleanText text(utf8);
    blankLineNumbers(text);
    LexedText result = Scanner(text, *language.syntax, text.begin(), text.end()).run();
    text.restorePlaces(result.code);
    text.restorePlaces(result.aside);
    return result;
}

std::vector<const Language*> embeddedIn(const Language& language) {
    std::vector<const Language*> embedded;
    for (const std::string_view name : wordsOf(language.syntax->rules.embeds)) {
        embedded.push_back(languageNamed(name));
    }
    return embedded;
}

} // namespace kindred
