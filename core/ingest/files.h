#pragma once

// Files that belong to no student: a code base, or whatever is to be searched.

#include "base/control.h"
#include "ingest/cohort.h"

#include <filesystem>
#include <map>

namespace kindred {

struct FilesRequest {
    std::vector<std::filesystem::path> paths;
    std::string language;             ///< As in ReadRequest.
    std::string encoding;             ///< As in ReadRequest.
    std::vector<std::string> exclude; ///< As in ReadRequest.
    std::vector<std::string> include; ///< Patterns likewise. If there are any, only files that match one are read.
    std::string revision;             ///< Of Git, or ingest::gitIndex. Empty for the files on disk.
};

struct FileSet {
    std::string title;
    /// By path. A path is relative to the PATH it was found under, with that PATH in front when there are several.
    std::vector<FilePtr> files;
    std::vector<Notice> skipped;
    std::vector<Notice> warnings;
    /// How many text files of each ending were skipped as of no known language. Only readProject() fills this and the
    /// next.
    std::map<std::string, std::size_t> unknownEndings;
    /// By a notebook's path: for each line of its code in turn, the line of its JSON.
    std::map<std::string, std::vector<std::uint32_t>> notebookLines;
    std::vector<std::string> roots; ///< What each PATH puts in front of its files' paths.
};

/// The source files of a code base, without generated ones. Unless Git tracks them, dependencies, build output and what
/// .gitignore names are left out too. Throws Error as readCohort() does.
FileSet readProject(const FilesRequest& request, const Control& control = {});

enum class FileContent : std::uint8_t {
    Raw,    ///< Every file as it is, archives too, in SourceFile::text. `language` is null.
    Text,   ///< Decoded but not lexed.
    Tokens, ///< Decoded and lexed.
};

/// The source files in the folders and archives, and each file that is itself a PATH, whatever its type. If such a file
/// is not source code, its `language` is null and it has no tokens. Throws Error as readCohort() does.
FileSet readFiles(const FilesRequest& request, FileContent content, const Control& control = {});

} // namespace kindred
