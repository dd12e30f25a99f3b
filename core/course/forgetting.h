#pragma once

// Removes students from a stored file of any kind, and from the copies that were kept beside it. A case or a course is
// written anew, and a library's freed pages are overwritten, so their bytes are gone from the file.

#include "base/control.h"

#include <filesystem>
#include <string>
#include <vector>

namespace kindred {

struct Forgotten {
    struct FromFile {
        std::filesystem::path file;
        std::vector<std::string> ids; ///< With the assignment or the label in front.
        bool deleted = false;         ///< A kept copy in which nobody was left to compare.
    };

    std::vector<FromFile> files;
    std::vector<std::filesystem::path> cases; ///< Those of a course that held them too, and have not been changed.
};

/// Each student is an id or a name. Throws Error, with nothing changed, if one is in none of the files or has a
/// namesake. A window that has the file open must open it again, or its next save would bring them back.
Forgotten forgetStudents(const std::filesystem::path& file, const std::vector<std::string>& students,
                         const Control& control = {});

} // namespace kindred
