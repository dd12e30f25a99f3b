#pragma once

// From a document, or a text of unknown kind, to the code that is listed in it.

#include "ingest/documents/document.h"

namespace kindred::ingest {

/// What language the code should be in.
struct Expectation {
    const Language* language = nullptr; ///< Null if nothing is known.
    bool binding = false;               ///< Else the text may show itself to be in another.
};

/// Whether a text of unknown kind is a program in this language, and not prose or data.
bool holdsProgram(std::string_view text, const Language& language);

/// Gives the file the document's code as its text, with its language, cells and tokens. False if there is none.
bool takeListings(SourceFile& file, const Document& document, Expectation expected);

/// Lexes only the code in the file's text: its fenced blocks, or else the lines that look like code. The text stays
/// whole, so that its line numbers hold. False if there is none.
bool lexListings(SourceFile& file, Expectation expected);

} // namespace kindred::ingest
