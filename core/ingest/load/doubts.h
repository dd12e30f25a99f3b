#pragma once

#include "ingest/load/load.h"

namespace kindred::ingest {

/// Skips the files that seem generated, minified or third-party, unless that would let someone hide. Such a file stays,
/// with a warning, if its owner has little other code, or if another student has much of it in an ordinary file.
/// `others` is work that has been read before.
void settleDoubts(std::span<Bundle> students, std::span<const FilePtr> others, const Control& control);

} // namespace kindred::ingest
