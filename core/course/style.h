#pragma once

// How a body of code is written, wherever its language leaves a choice: spacing, braces, naming and idiom. Each habit
// can be put into words and pointed at, since a panel must be able to check it by eye.

#include "analysis/alignment.h"

#include <optional>

namespace kindred {

/// The way that most of the code takes, of those that a habit can take.
struct Way {
    std::uint8_t choice = 0;
    FileId file; ///< With `example`, the first place that shows it.
    ByteRange example;
};

/// By habit. None where the code never shows it, or wavers.
using CodeStyle = std::vector<std::optional<Way>>;

CodeStyle styleOf(const Submission& submission, std::span<const Passage> passages);

/// "No space after a comma".
std::string habitWords(std::size_t habit, std::uint8_t choice);

} // namespace kindred
