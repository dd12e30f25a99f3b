#pragma once

// Where the sources lie. Along a file, the m-grams of one source have nearly the same holders, so a passage is a run of
// such m-grams. Several runs may be open at once, as where a ring's code fills the gaps of a handed-out file. Students
// are read in an order that follows from their code, so their names change nothing.

#include "analysis/code/class_grams.h"

#include <functional>

namespace kindred {

/// Code that several have, as one of them has it.
struct SharedPassage {
    SubmissionId example;
    Passage passage;
    std::uint32_t holders = 0; ///< About how many have it in the form that it was found in.
    std::vector<GramKey> sample;
    bool isSpelt = false; ///< It was found by its spelling, and not by its shape.
};

/// Which m-grams a search for passages looks at.
struct PassageSearch {
    std::size_t fewestHolders = 0;
    std::size_t mostHolders = SIZE_MAX;
};

/// Each stretch of code is given once, whoever else has it. The first `classSize` sides give the examples.
std::vector<SharedPassage> sharedPassagesIn(const ClassGrams& grams, std::span<const Side> sides, std::size_t classSize,
                                            const PassageSearch& search, const Control& control);

/// Two sorted lists are nearly the same if three fifths of all that they name are in both.
template <class List, class Projection = std::identity>
bool areNearlyTheSame(const List& a, const List& b, Projection valueOf = {}) {
    if (std::min(a.size(), b.size()) * 5 < std::max(a.size(), b.size()) * 3) {
        return false;
    }
    std::size_t both = 0;
    // It ends once more are in one list alone than can be made up for.
    const std::size_t mostAlone = (a.size() + b.size()) / 4;
    for (std::size_t inA = 0, inB = 0; inA < a.size() && inB < b.size() && inA + inB - 2 * both <= mostAlone;) {
        const auto x = std::invoke(valueOf, a[inA]);
        const auto y = std::invoke(valueOf, b[inB]);
        both += x == y ? 1 : 0;
        inA += x <= y ? 1 : 0;
        inB += y <= x ? 1 : 0;
    }
    return both * 5 >= (a.size() + b.size() - both) * 3;
}

} // namespace kindred
