#pragma once

// Library code is what a student brings along and does not write for the task: functions that nothing calls, macros
// and type aliases, and the short helpers that read input. People who never met take the same ones from the same web
// pages, so sharing them says little. It is found from names alone, with no parser and in linear time, and so it can
// be wrong: ranking lets it count for little, and the views still show it.

#include "analysis/alignment.h"
#include "base/control.h"

#include <span>

namespace kindred {

/// The answers to one task, with their library code masked as well. The first `classSize` are the class's.
std::vector<Side> withoutLibraryCode(std::span<const Side> answers, std::size_t classSize, const Control& control);

} // namespace kindred
