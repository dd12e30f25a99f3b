#pragma once

// What Git tracks, and what it holds. Only Git itself knows that for sure, so it is asked.

#include "base/control.h"
#include "ingest/tree/tree.h"

#include <unordered_set>

namespace kindred::ingest {

/// In place of a revision: what is about to be committed.
constexpr std::string_view gitIndex = ":";

/// The tracked files within a folder, and the folders that hold them, as paths from it. Submodules are not among them.
/// Where Git is missing, nothing counts as tracked.
std::unordered_set<std::string> trackedPathsIn(const std::filesystem::path& folder);

/// Makes a file or folder on disk hold what it does in a revision, in memory. That is nothing if it was not there, or
/// if HEAD has no commit yet. Throws Error with the cause.
void fillFromGit(Node& root, const std::string& revision, const Control& control);

} // namespace kindred::ingest
