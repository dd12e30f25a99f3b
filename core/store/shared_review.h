#pragma once

// A review as others may see it.

#include "store/review.h"

#include <functional>

namespace kindred {

/// Without the teacher's private notes. Exhibits and outcomes stay.
Review withoutNotes(Review review);

/// Gives the new wording of a text about these two students. For an outcome, they are the same one.
using Rewording = std::function<std::string(std::string_view, PairMembers)>;

/// The review for a cohort that is `from` with other ids and words, but the same students, files and lines in the same
/// places. Entries on anyone who is not in it are left out.
Review rewritten(const Review& review, const Cohort& from, const Cohort& to, const Rewording& reworded);

} // namespace kindred
