#pragma once

// A class's common function as people read it, in a report or in the window.

#include "clones/common_function.h"
#include "report/document/document.h"

namespace kindred {

struct CommonCode {
    QString gain; ///< "One function with 2 parameters would save about 140 tokens."
    /// The first instance without its indentation, and with "‹1›" and so on in its holes.
    FilePtr sketch;
    std::vector<ByteRange> holes;
    doc::Table values; ///< Of each parameter in each copy. Whichever there are more of are its lines.
};

CommonCode commonCodeOf(const Clones& clones, const CloneClass& each, doc::Medium medium = doc::Medium::Screen);

} // namespace kindred
