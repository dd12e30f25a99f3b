#pragma once

// Which code is a test. Tests repeat themselves on purpose, so their clones are listed last and judged more strictly.
// It goes by the conventions of the common test frameworks: the names of files and folders, and marks within a file.

#include "clones/code_base.h"

namespace kindred::clones {

bool isTestPath(std::string_view path);

/// Sets Statement::isTest in a file's statements, which stand at position `first` and end with its barrier.
void markTests(const SourceFile& file, std::span<Statement> statements, std::uint32_t first);

} // namespace kindred::clones
