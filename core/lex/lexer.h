#pragma once

#include "lex/language.h"
#include "lex/token.h"

namespace kindred {

/// Never fails, whatever the text. Linear time; safe to call from several threads.
LexedText lex(std::string_view utf8, const Language& language);

} // namespace kindred
