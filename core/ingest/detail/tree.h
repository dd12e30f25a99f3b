#pragma once

// What was opened, as one tree, whether it lies on disk, in an archive or in the program's resources.

#include "base/control.h"

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace kindred::ingest {

struct Node {
    enum class Kind : std::uint8_t { File, Folder, LeftOut };

    std::string name;
    Kind kind = Kind::File;
    std::string reason;                          ///< Why it is left out.
    std::filesystem::path::string_type location; ///< On disk. Empty for what is held in memory.
    std::shared_ptr<const std::string> bytes;    ///< Of a file that is held in memory.
    std::vector<Node> children;                  ///< By name.

    bool isFile() const { return kind == Kind::File; }
    bool isFolder() const { return kind == Kind::Folder; }
    void leaveOut(std::string why);
};

/// Lists a file or folder on all threads. Throws Error if there is none.
Node scanPath(const std::filesystem::path& path, const Control& control);

/// A folder of the program's resources, such as ":/demo/class".
Node scanResources(const std::string& folder);

/// Throws Error with the bare cause, for a Notice.
std::string readBytes(const Node& file, std::size_t limit);

} // namespace kindred::ingest
