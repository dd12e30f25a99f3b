#pragma once

// Tells code from the prose and the console output around it, line by line.

#include "lex/language.h"
#include "lex/token.h"

namespace kindred {

/// The runs of lines that are code, in a text that may hold anything. None if there are too few to be a program.
std::vector<ByteRange> findCode(std::string_view text, const Language& language);

/// The lines of a source file that a console printed. Of a file that begins and ends with code, little else is read.
std::vector<ByteRange> findConsoleOutput(std::string_view text, const LexedText& tokens, const Language& language);

} // namespace kindred
