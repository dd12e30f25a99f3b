#pragma once

// What the drafts of cases and of courses share. They lie in a folder of the program's own.

#include "store/case_file.h"

namespace kindred::store {

std::filesystem::path newDraftPath(const std::filesystem::path& folder, const char* ending);

/// Nobody else need read it.
void makeDraftFolder(const std::filesystem::path& folder);

/// Newest first. `describe` is given each one's path and time, fills in the rest, and tells whether to list it.
std::vector<Draft> describedDrafts(const std::filesystem::path& folder, const char* ending,
                                   const std::function<bool(Draft&)>& describe);

} // namespace kindred::store
