#pragma once

// The downloads of learning platforms. Each is a row of the table in platforms.cpp: a pattern for the entries' names, a
// small reader for what the names do not say, or both. docs/design/layouts.md says how to add one.

#include "ingest/layout/student.h"

namespace kindred::ingest {

/// By the first platform that fits. Has no students if none does.
Division readDownload(const Listing& listing);

} // namespace kindred::ingest
