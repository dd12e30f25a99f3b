#pragma once

// No output replaces an input. Every command and every export of the window asks here before it writes.

#include "store/case_file.h"

#include <span>

namespace kindred {

/// All the files and folders that a class was read from.
std::vector<std::filesystem::path> inputsOf(const Origin& origin);

/// Throws Error if the output is one of the inputs, or a file within one of them. Kindred's own reports may be replaced
/// there, so that `--csv out.csv` works twice in a class's folder. For a folder of PDFs, it asks the same of each in
/// it.
void refuseToReplaceInput(const std::filesystem::path& output, std::span<const std::filesystem::path> inputs);

} // namespace kindred
