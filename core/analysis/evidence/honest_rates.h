#pragma once

// What a level means: how many of the people who are known to have worked apart reach it all the same. The rates were
// measured on six sets of contest and lab answers, drawn into classes of several sizes, by `./dev bench fit:sizes`.

#include "analysis/analysis.h"

namespace kindred {

struct HonestRates {
    std::uint32_t classSize = 0; ///< The measured size that is nearest to the class's.
    // The shares of students with a pair at each level or above.
    float strong = 0;
    float flagged = 0;
    float borderline = 0;
};

HonestRates honestRatesFor(const Analysis& analysis);

/// How a class differs from those that were measured.
struct Unmeasured {
    const Language* language = nullptr; ///< The one that most of its code is in, unless that was measured.
    bool isProject = false;             ///< Its typical answer to a task has several files, or is far longer.
};

Unmeasured unmeasuredIn(const Analysis& analysis);

} // namespace kindred
