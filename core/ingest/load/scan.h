#pragma once

#include "base/control.h"
#include "ingest/tree/glob.h"
#include "ingest/tree/tree.h"

namespace kindred::ingest {

/// Which archives are opened.
enum class Archives : std::uint8_t { None, Named, All };

struct ScanOptions {
    std::vector<Glob> exclude;
    /// Other paths of the same run, from resolved(). They are read on their own, not as part of this one.
    std::vector<std::filesystem::path> readApart;
    Archives archives = Archives::All;
    bool gitignore = false;    ///< Leaves out what .gitignore names, but nothing that Git tracks.
    std::vector<Glob> include; ///< If there are any, a file must match one, or lie in a folder that does.
    std::string revision;      ///< As in FilesRequest.
};

/// Lists a file, folder or archive on all threads. Origins start with `label`. Throws Error if there is no such path.
Node scanPath(const std::filesystem::path& path, const std::string& label, const ScanOptions& options,
              const Control& control);

/// A folder of the program's resources, such as ":/demo/class".
Node scanResources(const std::string& folder, const std::string& label, const ScanOptions& options);

/// Absolute, without links or a final separator. Throws Error if there is no such path.
std::filesystem::path resolved(const std::filesystem::path& path);

/// Valid UTF-8, with `/` between folders.
std::string shownPath(const std::filesystem::path& path);

} // namespace kindred::ingest
