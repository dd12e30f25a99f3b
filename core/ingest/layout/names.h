#pragma once

// What the words of a name suggest: a person, a task, a section or part of a program. These are short lists of words in
// a few languages, so each answer is a hint, which the rules weigh with what the folder holds.

#include <string_view>

namespace kindred::ingest {

/// Whether the name has a word from the list, and no other word of more than one letter.
bool isMadeOf(std::string_view name, std::string_view list);

/// "Main", "index".
bool namesEntryPoint(std::string_view name);
/// "Ana Ruiz", "Ruiz_Ana", "s1234567", "student7".
bool namesPerson(std::string_view name);
/// "Main", "src", "test_utils".
bool namesPartOfProject(std::string_view name);
/// "task 2", "q1", "Lab3".
bool namesTask(std::string_view name);
/// "Section B", "2025", "submissions".
bool namesCohort(std::string_view name);
/// "Fall 2019", "FallSemester19", "WS2019-20". A bare year may be a student's number, and is not enough.
bool namesTerm(std::string_view name);
/// Also "F19" and "Lent 2020", which could be logins.
bool mayNameTerm(std::string_view name);
/// "lab", "Main", "student": many students may have it as all that their entry's name says.
bool namesNobody(std::string_view name);
/// "Group 4", "team-red".
bool namesTeam(std::string_view name);
/// "final", "copy". The word is in lower case.
bool namesVersion(std::string_view word);
bool holdsYear(std::string_view name);
/// "starter", "solution".
bool namesTeachersCode(std::string_view name);

} // namespace kindred::ingest
