#pragma once

#include "lex/rules.h"

#include <span>

namespace kindred {

/// Marks where statements start, moves imports aside, and drops the semicolons that a line end could replace.
/// Linear time, however the brackets are unbalanced.
LexedText markStatements(std::span<Lexeme> code, std::span<const Token> aside, const Rules& rules);

} // namespace kindred
