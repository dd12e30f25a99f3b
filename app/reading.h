#pragma once

// What the commands that read students' work have in common.

#include "app/call.h"
#include "ingest/read.h"

namespace kindred {

constexpr Option languageOption{
    "language", "NAME",
    "Read only this language, such as java or text. Where a student has none of it, their text files are read as it."};
constexpr Option encodingOption{"encoding", "NAME",
                                "The encoding of files that are not Unicode, such as windows-1250."};
constexpr Option excludeOption{"exclude", "GLOB", "Leave out files that match, such as '*Test.java'. May be repeated."};
constexpr Option includeOption{"include", "GLOB",
                               "Compare only files that match, such as 'part1/*.py'. May be repeated."};
constexpr Option studentPatternOption{"student-pattern", "REGEX",
                                      "Says whose each file is, such as '^(?<student>[^_]+)_'. It is matched against "
                                      "the file's path below PATH. Further groups may be task, attempt and file."};
constexpr Option rosterOption{"roster", "FILE",
                              "A table, as CSV or .xlsx, that gives names to logins, numbers or e-mail addresses. It "
                              "may have teams and sections."};
constexpr Option studentLevelOption{
    "student-level", "N",
    "One student is N folders below PATH: 0 for PATH itself, 1 for each of its entries. It is detected if not given."};

/// All of those, for a command that reads a class.
inline const std::vector readingOptions{languageOption,     encodingOption,       excludeOption, includeOption,
                                        studentLevelOption, studentPatternOption, rosterOption};

/// From the call's paths and the options above.
ReadRequest readRequestOf(const Call& call);

/// Names each student without readable code. Unless the call is quiet, also tells of other faults and skipped files.
void warnOfNotices(const Call& call, const Cohort& cohort, const std::string& lineStart = {});

} // namespace kindred
