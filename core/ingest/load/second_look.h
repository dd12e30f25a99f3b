#pragma once

#include "ingest/load/load.h"

namespace kindred::ingest {

/// After the files named as source code have been read, looks for code that arrived in another form or was hidden,
/// settles the doubts about generated files, and warns of students who still have almost no code.
/// The first `priorCount` students are prior work, and `others` is work that has been read before.
/// Returns the language that most students use, if any.
const Language* takeSecondLook(const Loader& loader, std::span<Bundle> students, std::size_t priorCount,
                               std::span<const FilePtr> others, const Control& control);

} // namespace kindred::ingest
