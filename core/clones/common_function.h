#pragma once

// The one function that could stand for the copies of a class: its first instance, with a hole wherever another
// differs. Holes that have the same value in every copy are one parameter. It is a sketch to start from, since nothing
// here knows of types, scopes or side effects.

#include "clones/clones.h"

namespace kindred {

struct CommonFunction {
    struct Hole {
        TokenRange tokens;           ///< In the first instance's file. Empty where only others have something.
        std::uint32_t parameter = 0; ///< From 0, by first use.
    };
    struct Copy {
        std::uint32_t instance = 0;     ///< A position in the class.
        std::vector<TokenRange> values; ///< In its file, by parameter.
    };

    std::vector<Hole> holes; ///< In order.
    /// In the class's order, so the first instance first. Those are left out that would cost more than they save.
    std::vector<Copy> copies;
    MergeGain gain;
};

CommonFunction commonFunctionOf(const Clones& clones, const CloneClass& each);

/// The positions of the class's other instances, the one that differs least from this one first.
std::vector<std::uint32_t> siblingsOf(const Clones& clones, const CloneClass& each, std::uint32_t instance);

} // namespace kindred
