#pragma once

// Files that belong to no student: a code base, or whatever is to be searched.

#include "base/control.h"
#include "ingest/cohort.h"

#include <filesystem>

namespace kindred {

struct FilesRequest {
    std::vector<std::filesystem::path> paths;
    std::string language;             ///< As in ReadRequest.
    std::string encoding;             ///< As in ReadRequest.
    std::vector<std::string> exclude; ///< As in ReadRequest.
};

struct FileSet {
    std::string title;
    /// By path. A path is relative to the PATH it was found under, with that PATH in front when there are several.
    std::vector<FilePtr> files;
    std::vector<Notice> skipped;
    std::vector<Notice> warnings;
};

/// The source files of a code base, without what .gitignore names, dependencies, build output and generated files.
/// Throws Error as readCohort() does.
FileSet readProject(const FilesRequest& request, const Control& control = {});

enum class FileContent : std::uint8_t {
    Bytes,  ///< Every file as it is, archives too, in SourceFile::text. `language` is null.
    Text,   ///< Decoded but not lexed.
    Tokens, ///< Decoded and lexed.
};

/// The source files in the folders and archives, and each file that is itself a PATH, whatever its type. If such a file
/// is not source code, its `language` is null and it has no tokens. Throws Error as readCohort() does.
FileSet readFiles(const FilesRequest& request, FileContent content, const Control& control = {});

} // namespace kindred
