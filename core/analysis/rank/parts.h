#pragma once

// One copied file or run of functions is little of two long submissions, and scores little there. Where no task
// names it, it is found as a stretch of rare 20-grams that both have, and can then be scored by itself. Only each
// student's few longest stretches are kept, so the work grows in step with the class.

#include "analysis/code/class_grams.h"

#include <span>

namespace kindred {

struct SharedPart {
    SubmissionId a; ///< A student, and below b.
    SubmissionId b;
    Passage inA;
    Passage inB;
    bool isUnbroken = false; ///< Most of it is rare, and the same on both sides.
    /// Several classmates' parts make up most of one side between them. Then none was picked for being alike.
    bool isPatch = false;
};

/// At most two for each pair, in the order of a and b. The first `classSize` sides are the class.
std::vector<SharedPart> sharedPartsIn(std::span<const Side> sides, const ClassGrams& shapes, std::size_t classSize,
                                      const Control& control);

} // namespace kindred
