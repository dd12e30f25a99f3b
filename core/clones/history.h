#pragma once

// Which statements of a project are old, which were edited and which were added, given only the hashes of an earlier
// version. It is a diff that allows moves: greedy string tiling pairs runs of statements, the longest first, and each
// earlier statement once. So of two copies the one in the old surroundings is the old one.
//
// Runs are sought by text and then by shape, in the same file and then anywhere. Each round takes linear time, as a
// statement is tried against only a few places.

#include "ingest/cohort.h"

#include <functional>
#include <span>

namespace kindred {

/// A file's statements. Baselines store these hashes, so they must not change.
struct HashedFile {
    std::string path;
    std::vector<std::uint32_t> texts;
    /// Fifteen bits each, which leave out names and literals. The earliest baselines have none.
    std::vector<std::uint16_t> shapes;
};

HashedFile hashStatements(const SourceFile& file);

namespace clones {

enum class Age : std::uint8_t { Added, Edited, Same };

/// By file of `now`, and then by statement. `startsFunction` is asked only about statements that may have been edited.
std::vector<std::vector<Age>> agesOf(std::span<const HashedFile> now, std::span<const HashedFile> before,
                                     const std::function<bool(FileId, std::uint32_t statement)>& startsFunction);

} // namespace clones
} // namespace kindred
