#pragma once

// Where a notebook's code stands in its file. Kindred counts the lines of the code cells alone, but a tool that shows
// the file needs the lines of the JSON. QJsonDocument keeps no places, so the strings are found by a scan of their own.

#include "ingest/cohort.h"

namespace kindred::ingest {

/// For each line of `file.text` in turn, its line in `json`, from which the file was read.
std::vector<std::uint32_t> linesInNotebook(const SourceFile& file, std::string_view json);

} // namespace kindred::ingest
