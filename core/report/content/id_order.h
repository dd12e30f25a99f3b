#pragma once

#include "report/export.h"

namespace kindred {

/// The same report with its submissions in the order of their ids, and its pairs turned and sorted to match.
/// What anonymised() returns is still in the order of the real names, which the class list would turn back into them.
Report inOrderOfIds(const Report& report);

} // namespace kindred
