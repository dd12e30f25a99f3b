#pragma once

// Which statements of a project are old, which were edited and which were added, given only the hashes of an earlier
// version. It is a diff that allows moves: greedy string tiling pairs runs of statements, the longest first, and each
// earlier statement once. So of two copies the one in the old surroundings is the old one.
//
// Runs are sought by text and then by shape, in the same file and then anywhere. Each round takes linear time, as a
// statement is tried against only a few places.

#include "clones/clones.h"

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
/// As in HashedFile::texts.
std::uint32_t textHashOf(std::span<const Token> statement);

/// Statements in a list of such files.
struct Stretch {
    FileId file;
    StatementRange statements;
    friend auto operator<=>(const Stretch&, const Stretch&) = default;
};

namespace clones {

enum class Age : std::uint8_t { Added, Edited, Same };

struct StatementPlace {
    static constexpr std::uint32_t none = UINT32_MAX;

    FileId file;
    std::uint32_t statement = none;
    friend auto operator<=>(const StatementPlace&, const StatementPlace&) = default;
};

/// By file, and then by statement: its place in the other version.
using Counterparts = std::vector<std::vector<StatementPlace>>;

struct History {
    std::vector<std::vector<Age>> ages; ///< Of today's statements, by file.
    Counterparts before;                ///< Where today's statements were.
    Counterparts now;                   ///< Where the earlier ones are.
};

using StartsFunction = std::function<bool(FileId, std::uint32_t statement)>;

/// `startsFunction` is asked about statements of `now`.
History historyOf(std::span<const HashedFile> now, std::span<const HashedFile> before,
                  const StartsFunction& startsFunction, const Control& control);

} // namespace clones
} // namespace kindred
