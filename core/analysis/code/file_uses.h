#pragma once

// Which of a student's files use one another, and so are one program. A file uses another if it imports it, has its
// file name in a string, or names the class that it is called after.

#include "analysis/alignment.h"

namespace kindred {

struct FileUse {
    FileId user;
    std::vector<FileId> used; ///< All of that name: it means one of them.
};

std::vector<FileUse> usesAmong(const Side& side, std::span<const FileId> files);

} // namespace kindred
