#pragma once

// What the words of ten languages mean in the form that they share, where `elif` is `else if` and `append` is
// `push_back`. A new synonym or language is a word in lexicon.cpp.

#include "lex/language.h"
#include "lex/token.h"

namespace kindred {

/// Code in any two such families can be compared as a translation.
bool hasSharedForm(std::string_view family);

/// Where a word of the lexicon has its meaning.
enum class WordClass : std::uint8_t {
    Syntax, ///< As a keyword or operator.
    Call,   ///< Where it is called, or is a member. A variable may have the same name.
    Name,   ///< As any name.
};

/// The meaning of types, and of what else only one language needs to have said.
constexpr Symbol noMeaning = fixedSymbol("");
/// For a word that the lexicon lacks.
constexpr Symbol unknownMeaning = fixedSymbol("<unknown>");

/// `word` is the symbol of a keyword or operator, or plainName() of a name.
Symbol meaningOf(Symbol word, WordClass wordClass, const Language& language);

/// A fixed symbol that is the same for `max_load`, `maxLoad` and `MaxLoad`.
Symbol plainName(std::string_view spelling);

} // namespace kindred
