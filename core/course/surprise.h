#pragma once

// How the evidence of several assignments is added up. Scores cannot be added as they are: 0.3 is remarkable in a long
// project and ordinary in a ten-line exercise. So each becomes its surprise, -ln p, where p is the share of honest
// pairs in that assignment that score as high. These are combined by the truncated product method (Zaykin and others,
// 2002), which is Fisher's method with all but the small p left out. It allows for the number of assignments, so more
// of them do not bring more false flags. It takes them to be independent, which a personal style makes not quite true,
// so all but a pair's best count by half. docs/design/course.md has the measurements.

#include "analysis/analysis.h"

#include <span>

namespace kindred {

/// Only pairs among this share of an assignment's best add anything.
constexpr double nearTopShare = 0.01;

/// Nor do any beyond so many of the best, which is all that an assignment read for a course keeps.
constexpr std::size_t nearTopPairs = 10'000;

/// By PairId, for the pairs near the top. It is 0 for the rest, and for pairs with work from outside the class.
std::vector<double> surprisesOf(const Analysis& analysis);

/// The score of a pair with these surprises, none of them 0, among so many assignments that both did.
float courseScoreOf(std::span<const double> surprises, std::size_t assignments, std::size_t students);

} // namespace kindred
