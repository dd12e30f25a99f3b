#pragma once

// A review in a case file. Every format has a row in `reviews` for each pair, with its decision, note and dismissed
// matches. All that format 3 adds is one blob in `review_details`. An older file gains that table when it needs it, so
// it takes any review without its results being written again, and an older Kindred still opens it.

#include "store/review.h"
#include "store/sqlite/database.h"

namespace kindred::store {

/// Call both within a transaction. Throws Damaged.
Review readReview(const Database& database);
/// `stored` is what the file holds.
void writeReview(const Database& database, const Review& stored, const Review& review);

} // namespace kindred::store
