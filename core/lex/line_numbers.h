#pragma once

#include "lex/clean_text.h"

namespace kindred {

/// Where code was pasted with a number before each line, turns those numbers into spaces. Of any other text it reads
/// only the first few lines.
void blankLineNumbers(CleanText& text);

} // namespace kindred
