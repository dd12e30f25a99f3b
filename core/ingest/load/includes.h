#pragma once

#include "ingest/load/load.h"

namespace kindred::ingest {

/// Reads the files that a student's code includes, whatever their endings, and writes out the macros of their headers.
void followIncludes(const Loader& loader, std::span<Bundle> students, const Control& control);

} // namespace kindred::ingest
