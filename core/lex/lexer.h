#pragma once

#include "lex/language.h"
#include "lex/token.h"

namespace kindred {

/// Never fails, whatever the text. Linear time; safe to call from several threads.
LexedText lex(std::string_view utf8, const Language& language);

/// Lexes each part on its own, so that a string or comment left open in one hides no other. The parts are in order.
LexedText lexParts(std::string_view utf8, std::span<const ByteRange> parts, const Language& language);

/// What stands between each `<tag>` of a page and its `</tag>`.
std::vector<ByteRange> bodiesOfTag(std::string_view page, std::string_view tag);

/// The usual languages of the code in a page or a document. None for a language that is code throughout.
std::vector<const Language*> embeddedIn(const Language& language);

} // namespace kindred
