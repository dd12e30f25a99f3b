#pragma once

// Anonymising keeps every position, so that the window can hide names without losing its place. A file must not keep
// them, since the order of the class list would give the names back.

#include "report/export.h"

namespace kindred {

/// The same report with its submissions in the order of their ids, and its pairs turned and sorted to match.
Report inOrderOfIds(const Report& report);

} // namespace kindred
