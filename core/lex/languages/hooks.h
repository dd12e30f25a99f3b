#pragma once

// Hooks, and parts of hooks, that several languages share.

#include "lex/scanner.h"

namespace kindred::tables {

constexpr std::string_view tripleQuote = R"(""")";

/// The closing bracket for an opening one. Any other byte is its own partner.
char partnerOf(char opener);

/// The partner of the delimiter at `open`, past nested pairs and escaped bytes. Null if there is none.
const char* findPartner(Scanner& scanner, const char* open);

/// Makes the rest of the line a comment.
void scanLineComment(Scanner& scanner);

/// Likewise, where no code stands before it.
void scanCommentAtLineStart(Scanner& scanner);

/// The first `closer` from `from` on, if it is on this line.
const char* findOnLine(Scanner& scanner, const char* from, char closer);

/// Makes the text up to `end` one string, whatever its spaces and line ends.
void scanProse(Scanner& scanner, const char* end);

/// The fixed symbol of a spelling, whatever its case.
Symbol caseBlindSymbol(std::string_view spelling);

/// For languages whose fixed words are too many to list.
void makeKeyword(Lexeme& name);

/// `'x'` and `'\n'`, where an apostrophe may also be an operator or begin a lifetime.
void scanCharacter(Scanner& scanner);

/// A name between the byte at hand and its partner, such as backticks. It is the same name as without them.
void scanQuotedName(Scanner& scanner);

/// `/a+b/g`, where a value may begin. With `spreads`, a pattern whose flags hold `x` may run over several lines.
void scanRegex(Scanner& scanner, bool spreads);

/// `<<END`, and the lines up to `END`. `marker` is where the tag or its quote stands.
void scanHereDocument(Scanner& scanner, const char* marker, bool codeMayFollow);

/// `R"tag(text)tag"`
void scanRawString(Scanner& scanner);

} // namespace kindred::tables
