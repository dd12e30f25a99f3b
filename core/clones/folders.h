#pragma once

#include "clones/clones.h"

namespace kindred {

/// A folder, or a file if it has no children, and how much of it is duplicated.
struct Folder {
    std::string name; ///< Folders that hold only one other are joined with it: "src/main/java".
    std::string path; ///< What the paths of its files start with, so a folder's ends in `/`.
    std::uint64_t tokens = 0;
    std::uint64_t duplicated = 0;
    std::vector<Folder> children; ///< The largest first. None is without tokens.

    float share() const { return tokens == 0 ? 0.0F : static_cast<float>(duplicated) / static_cast<float>(tokens); }
    bool holds(std::string_view file) const { return children.empty() ? file == path : file.starts_with(path); }
};

/// For FilesRequest::exclude: a pattern that matches this folder or file, and no other.
std::string patternFor(const Folder& folder);

/// The root is named after the project.
Folder foldersOf(const Clones& clones);

} // namespace kindred
