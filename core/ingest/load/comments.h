#pragma once

#include "base/control.h"
#include "ingest/load/bundle.h"

namespace kindred::ingest {

/// Where most of a student's code stands in comments or strings, lexes it as code and warns of that.
void tryCommentsAndStrings(std::span<Bundle> students, const Census& census, const Control& control);

} // namespace kindred::ingest
