#pragma once

// The term in words, for the window and every report: whom to call in, what is new, and whose habits.

#include "course/habits.h"
#include "course/term.h"
#include "report/document/document.h"

namespace kindred {

/// "Of 90 students: 18 strong, and 40 with the same partner in two assignments or more." Empty for none.
QString callInWords(std::span<const TermStanding> calls);
doc::Table callInTable(const Course& course, std::span<const TermStanding> calls);

/// "lab1: flagged, confirmed".
QString recordWords(const Course& course, const PairRecord& record);

/// Without items unless assignments were just added.
doc::Bullets changeList(const Course& course);

/// Its title makes the claim, and its caption says what that does not mean.
doc::Table habitTable(const Course& course, const WrittenLike& answer);

} // namespace kindred
