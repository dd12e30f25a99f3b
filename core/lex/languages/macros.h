#pragma once

#include "lex/rules.h"

namespace kindred::tables {

/// Writes out the object-like macros that would hide a program's shape, and sets their definitions aside.
/// The first token of a macro's text takes the place of its name, and the others have no length.
void expandMacros(std::vector<Lexeme>& code);

} // namespace kindred::tables
