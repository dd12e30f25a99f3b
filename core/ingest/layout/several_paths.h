#pragma once

// With several paths, or with other work to compare against, each path may be a class or one student. Each is judged
// by its own entries first, and where those leave a doubt it follows the other paths.

#include "ingest/layout/student.h"

#include <set>

namespace kindred::ingest {

using NameSet = std::set<std::string, std::less<>>;

/// For each path, whether it is one student. A folder of files that other submissions have too is one more submission.
std::vector<bool> areSingleStudents(const Nodes& roots, const NameSet& knownFileNames);

} // namespace kindred::ingest
