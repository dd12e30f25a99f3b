#pragma once

// Whether a folder is a class or one student's work. Taking a class for one student would hide its pairs, and the
// opposite only adds a few, so doubt goes to the class. The evidence is the entries' names, and whether they recur from
// folder to folder. Only filesNameEachOther() reads files.

#include "ingest/layout/student.h"

namespace kindred::ingest {

/// A "group" of more is a section.
constexpr std::size_t largestTeam = 9;

enum class FolderKind : std::uint8_t { Class, Unsure, LikelyProject, Project };

FolderKind folderKindOf(const Node& node);

/// Whether it could be somebody's: not litter, not excluded, and not one of the teacher's papers.
bool isEntry(const Node& node, bool besideCode);

/// The entries that could be students: those that hold code or, if none does, all of them.
Nodes candidatesIn(const Node& folder);

/// How many have a name, without its ending, that passes a test of names.h.
std::size_t countNamed(const Nodes& entries, bool (*test)(std::string_view));

/// Whether it is, or only wraps, a platform's download or a folder named "submissions".
bool isDownload(const Node& node);

/// Whether it is named for a term, and does not hold the parts of one program.
bool isTermOfStudents(const Node& entry);

/// Whether half or more of its candidates are named like people.
bool listsPeople(const Node& folder);

/// Whether it has enough entries for a class, and no fewer than there are `others` beside it.
bool isAsLargeAsAClass(const Node& entry, std::size_t others);

/// Whether a folder's files import or use one another by name, as a project's do. It reads a few of them.
bool filesNameEachOther(const Node& folder);

enum class Recurrence : std::uint8_t { Few, Most, All };

/// For each of these folders, how many of its entries' names recur in another. Most means half or more.
std::vector<Recurrence> recurrences(const Nodes& folders);

} // namespace kindred::ingest
