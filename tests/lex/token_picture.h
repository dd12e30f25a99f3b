#pragma once

#include "lex/lexer.h"

#include <QString>

namespace kindred::test {

/// The code's tokens with spaces between them: `_name`, `#number`, `«string»`, and `¦` where a statement starts.
QString pictureOfCode(std::string_view text, const Language& language);

/// The comments and imports, each in `«»`, with `import` before an import.
QString pictureOfAside(std::string_view text, const Language& language);

/// What breaks the promises of token.h, or nothing.
QString faultIn(const LexedText& tokens, std::string_view text);

/// Whether two lists agree in all but their places.
bool sameButForPlaces(const std::vector<Token>& a, const std::vector<Token>& b);

} // namespace kindred::test
