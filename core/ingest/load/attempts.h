#pragma once

// A student's attempts, or a team's entries, as one list of files. A file that was handed in again unchanged counts
// once. One that was replaced is kept as "attempt 1/Main.java", since a copy may have been disguised later. The task
// stays the first folder of each path.

#include "ingest/layout/student.h"

#include <set>

namespace kindred::ingest {

/// `files` has a list for each part. Their paths start with the part's task.
std::vector<FilePtr> combineParts(const std::vector<Part>& parts, std::vector<std::vector<FilePtr>> files);

/// With the late files, which are of these tasks, as a further attempt.
std::vector<FilePtr> withFurtherAttempt(const std::vector<FilePtr>& known, const std::vector<FilePtr>& late,
                                        const std::set<std::string>& tasks);

FilePtr withPath(const FilePtr& file, std::string path, bool superseded);

} // namespace kindred::ingest
