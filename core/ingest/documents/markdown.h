#pragma once

#include "ingest/cohort.h"

namespace kindred::ingest {

/// The lines between two fences of backticks or tildes.
struct FencedBlock {
    ByteRange bytes;
    std::string label;                  ///< In lower case: "python" for both ```python and ```{python, echo=FALSE}.
    const Language* language = nullptr; ///< Null unless the label names a language of code.
};

/// A block that never closes runs to the end of the text.
std::vector<FencedBlock> fencedBlocks(std::string_view text);

/// The bytes in those blocks whose language is of this family.
std::size_t bytesIn(std::span<const FencedBlock> blocks, std::string_view family);

/// The language with the most bytes, if any. Shell blocks only say how to run the rest, and do not count.
const Language* mainLanguageOf(std::span<const FencedBlock> blocks);

} // namespace kindred::ingest
