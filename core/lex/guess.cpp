// Most keywords are shared by many languages, and many are English words, so a guess rests on a few phrases in each
// language's table that other languages lack. It costs one search of the text for each phrase.

#include "lex/guess.h"

#include "base/lists.h"
#include "lex/lexer.h"
#include "lex/syntax.h"

#include <set>

namespace kindred {
namespace {

std::size_t fitOf(std::string_view text, const Language& language) {
    constexpr std::size_t keywordsPerSign = 3; // A sign is surer than a keyword, which may be a name in the other.
    std::set<Symbol> keywords;
    for (const Token& token : lex(text, language).code) {
        // Only those of the table: assembly takes any line's first word for a keyword.
        if (token.kind == TokenKind::Keyword &&
            language.syntax->word(hashText(lowered(token.spelling(text)))).kind == TokenKind::Keyword) {
            keywords.insert(token.symbol);
        }
    }
    return keywords.size() + keywordsPerSign * countSigns(text, language);
}

} // namespace

std::size_t countSigns(std::string_view text, const Language& language) {
    constexpr std::size_t enough = 256 << 10; // More than any report or handwritten file.
    const Rules& rules = language.syntax->rules;
    text = text.substr(0, enough);
    const std::string lower = rules.caseBlind ? lowered(text) : std::string();
    const std::string_view searched = rules.caseBlind ? lower : text;
    return countIf(rules.signs, [&](std::string_view sign) { return contains(searched, sign); });
}

const Language* guessLanguage(std::string_view text, const Language* expected) {
    constexpr std::size_t allowance = 2; // A report may mention another language in passing.
    const Language* best = expected;
    std::size_t most = expected != nullptr ? countSigns(text, *expected) + allowance : 0;
    for (const Language& language : languages()) {
        if (const std::size_t count = countSigns(text, language); count > most) {
            best = &language;
            most = count;
        }
    }
    return best;
}

bool fitsBetter(std::string_view text, const Language& other, const Language& own) {
    constexpr std::size_t least = 3; // Any text has an "if" or a "for" in it.
    const std::size_t fit = fitOf(text, other);
    return fit >= least && fit > fitOf(text, own);
}

} // namespace kindred
