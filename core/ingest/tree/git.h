#pragma once

// What Git tracks. Only Git itself knows that for sure, so it is asked. Where it is missing, nothing counts as tracked.

#include <filesystem>
#include <string>
#include <unordered_set>

namespace kindred::ingest {

/// The tracked files within a folder, and the folders that hold them, as paths from it. Submodules are not among them.
std::unordered_set<std::string> trackedPathsIn(const std::filesystem::path& folder);

} // namespace kindred::ingest
