#pragma once

// A notebook holds more than its kernel's code: written answers, and cells in other languages. A file has one language,
// so each of these becomes a file of its own beside it, such as "lab.ipynb (text)", and is compared like any other.

#include "ingest/documents/notebook.h"

namespace kindred::ingest {

/// For the Markdown cells, and for each language that a cell's magic names. They still lack a path.
std::vector<SourceFile> companionsOf(const Notebook& notebook, const Language& kernel);

/// For the prose between the chunks of R Markdown or Quarto. The text stays whole, so that its line numbers hold.
std::vector<SourceFile> companionsOf(std::string_view markdown);

} // namespace kindred::ingest
