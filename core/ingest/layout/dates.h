#pragma once

#include "ingest/layout/student.h"

namespace kindred::ingest {

/// From "2026-03-04 21:02", however it is separated, or "Mar 4, 2026 926 PM" and the like.
Time parseTime(std::string_view text);

} // namespace kindred::ingest
