#pragma once

// Which language a text is in, where no file name says so or the name may be wrong.

#include "lex/language.h"

#include <cstddef>

namespace kindred {

/// How many of the language's telltale phrases the text holds.
std::size_t countSigns(std::string_view text, const Language& language);

/// The language with the most signs in the text. `expected`, which may be null, keeps its place unless it is far
/// behind.
const Language* guessLanguage(std::string_view text, const Language* expected);

/// Whether the text has more of the keywords and signs of `other` than of `own`.
bool fitsBetter(std::string_view text, const Language& other, const Language& own);

} // namespace kindred
