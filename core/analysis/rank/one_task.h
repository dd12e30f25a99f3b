#pragma once

// A class seen through one of its tasks. Nothing is scored again, and submissions and files keep their ids, so what
// the teacher decides there holds for the whole class.

#include "analysis/analysis.h"

namespace kindred {

/// The task on which the pair scores best. None if the class has no tasks, or the two share nothing in any.
std::optional<TaskScore> bestTaskOf(const Pair& pair);

/// On both sides.
bool liesIn(const ClassTask& task, const Pair& pair, const Match& match);

/// The matches that lie in the task. Coverage is that of the task's files; other files have none.
Alignment alignmentWithin(const Alignment& alignment, const ClassTask& task, const Pair& pair);

/// Each pair has its score for the task, and is ranked, flagged and grouped by it. Other files are masked whole.
/// The histogram lacks the pairs that the analysis did not keep.
Analysis narrowedTo(const Analysis& analysis, TaskId task);

} // namespace kindred
