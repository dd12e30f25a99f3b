#pragma once

// Where in a notebook or a document some code stood, in the words that the window and the reports share.

#include "ingest/cohort.h"

namespace kindred {

/// The number of the cell, page or paragraph that holds this byte. 0 in a file that has none.
std::uint32_t cellAt(const SourceFile& file, std::uint32_t offset);

/// "cell", "page" or "paragraph", never translated.
std::string_view nameOf(CellUnit unit);

/// "cell 3", "pages 2–3" or "paragraphs 12–40". Empty in a file that has none.
std::string cellWords(const SourceFile& file, ByteRange bytes);

/// "Cell 3", "Page 2" or "Paragraph 12".
std::string cellHeading(const SourceFile& file, std::uint32_t number);

/// The cells that get a heading in a listing. As each line of a document is a paragraph, only those after a gap do.
std::vector<Cell> headedCells(const SourceFile& file);

} // namespace kindred
