#pragma once

// The downloads of learning platforms. Each is a row of the table in platforms.cpp: a pattern for the entries' names, a
// small reader for what the names do not say, or both. docs/design/layouts.md says how to add one.

#include "ingest/layout/student.h"

namespace kindred::ingest {

/// By a manifest, or else by the platform that explains the most entries. Has no students if none fits.
Division readDownload(const Listing& listing);

/// How many students it has as a download.
std::size_t headCountOf(const Node& folder);

} // namespace kindred::ingest
