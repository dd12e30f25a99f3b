#pragma once

// DEA, the data encoding algorithm. One letter of the pattern is the anchor; pattern and text shrink to the lengths
// of the stretches between anchors, and Quick Search runs on those. Encoding the text costs more than the search, so
// it pays where one text serves many patterns.

#include "match/hit.h"

#include <array>
#include <map>
#include <vector>

namespace kindred {

/// The paper's `t5t2tt` is the gaps 5, 2, 0: the anchors between them say nothing, and would halve every shift.
struct GapEncoding {
    std::vector<std::uint8_t> gaps;     ///< 255 stands for any longer one too; verifying tells them apart.
    std::vector<std::uint32_t> anchors; ///< Where each anchor is. Gap k follows anchor k.
};

GapEncoding encodeGaps(Bytes text, std::uint8_t anchor);

/// How far Sunday's Quick Search moves on, by the letter just after the window.
std::array<std::uint32_t, 256> quickSearchShifts(Bytes pattern);

/// One text, and the encodings that its searches have needed so far. Not for several threads at once.
class Dea {
public:
    /// The text must outlive this. Throws Error if it has 4 GB or more.
    explicit Dea(Bytes text);

    /// Every occurrence, in order. An empty pattern matches nowhere. At worst it takes the text times the pattern.
    std::vector<std::size_t> findAll(Bytes pattern);

    /// The pattern's rarest letter, but not one that it has only once, or twice side by side. Among equals, and if no
    /// letter is left, the rarest in the text.
    std::uint8_t anchorFor(Bytes pattern) const;

    /// Of gaps and of letters, in all searches so far. This is the paper's measure.
    std::uint64_t comparisons() const { return comparisons_; }

private:
    Bytes text_;
    std::array<std::uint32_t, 256> sampledCounts_{};
    std::map<std::uint8_t, GapEncoding> encodings_;
    std::uint64_t comparisons_ = 0;
};

} // namespace kindred
