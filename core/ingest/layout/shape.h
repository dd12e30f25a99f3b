#pragma once

// Whether a folder is a class or one student's work. Taking a class for one student would hide its pairs, and the
// opposite only adds a few, so doubt goes to the class.

#include "ingest/layout/student.h"

namespace kindred::ingest {

enum class Shape : std::uint8_t { Class, Unsure, LikelyProject, Project };

Shape shapeOf(const Node& node);

/// Whether it could be somebody's: not litter, not excluded, and not one of the teacher's papers.
bool isEntry(const Node& node, bool besideCode);

/// The entries that hold code or, if none does, all of them.
Nodes holdersOf(const Node& folder);

/// Whether a folder's files import or use one another by name, as a project's do. It reads a few of them.
bool filesNameEachOther(const Node& folder);

/// "Ana Ruiz", "Ruiz_Ana", "s1234567", "student7".
bool namesPerson(std::string_view name);
/// "Main", "src", "test_utils".
bool namesPartOfProject(std::string_view name);
/// "task 2", "q1", "Lab3".
bool namesTask(std::string_view name);
/// "Section B", "2025", "submissions".
bool namesCohort(std::string_view name);
/// "Group 4", "team-red".
bool namesTeam(std::string_view name);
bool holdsYear(std::string_view name);
/// "starter", "solution".
bool namesTeachersCode(std::string_view name);

enum class Recurrence : std::uint8_t { Few, Most, All };

/// For each of these folders, how many of its entries' names recur in another. Most means half or more.
std::vector<Recurrence> recurrences(const Nodes& folders);

} // namespace kindred::ingest
