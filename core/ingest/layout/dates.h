#pragma once

// Dates as platforms and spreadsheets write them. A hand-in time may be used against a student, so one that could mean
// two days, such as 01/02/2026, is not guessed. Time zones are ignored: times are shown as they were written.

#include "ingest/layout/student.h"

#include <span>

namespace kindred::ingest {

enum class DayOrder : std::uint8_t { Unknown, DayFirst, MonthFirst };

/// "2026-03-24 21:02", "24.03.2026", "Mar 4, 2026 926 PM", "20260304T2102". None if it is no date, or ambiguous.
Time parseTime(std::string_view text, DayOrder order = DayOrder::Unknown);

/// The order that some of a column's dates show, and none contradicts.
DayOrder dayOrderOf(std::span<const std::string> texts);

/// From a date, or else from the last number in the text. A bare word such as "final" comes after all numbers.
Attempt parseAttempt(std::string_view text, DayOrder order = DayOrder::Unknown);

} // namespace kindred::ingest
