#pragma once

// Takes students out of a class: their work, their reviews, and their names wherever Kindred or the teacher wrote them.
// What classmates handed in is theirs, and stays as it is.

#include "store/case_file.h"

#include <set>

namespace kindred {

/// The ids that the word stands for: a submission's id or name, that of one who handed in no code, or an id that only
/// the review still has. Throws Error if several students of the class bear that name.
std::set<std::string> idsCalled(const Cohort& cohort, const Review& review, const std::string& word);

/// Every score depends on who else is in the class, so it is compared again. Throws NothingToCompare.
/// `otherNames` are more of theirs to strike from notes, as a course knows them.
Case withoutStudents(Case saved, const std::set<std::string>& ids, const std::set<std::string>& otherNames,
                     const Control& control = {});

} // namespace kindred
