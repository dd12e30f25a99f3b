#pragma once

// A copy of a report that names nobody. Students write their names into comments, identifiers and paths, so the code is
// rewritten too, and not only the labels. NameFinder finds the names and Redactor replaces them.

#include "report/export.h"

namespace kindred {

/// The report with every student but `except` called "Student 07": in ids, paths, notices, notes and the code itself.
/// Submissions, files, pairs, tokens and matches keep their positions, so ids and highlights carry over; PairKeys do
/// not, so record decisions under the keys of the original. Two passes over the class's text.
/// See inOrderOfIds() before it is passed on in any other way than by exportReport().
Report anonymised(const Report& report, std::optional<SubmissionId> except = {}, const Control& control = {});

/// Numbers that hold in several classes, as those of a course do. An empty one keeps the name.
struct GivenNumbers {
    std::map<SubmissionId, std::string> ofSubmissions;
    std::map<std::string, std::string> ofOthers; ///< By name: students who have no work here, but may be spoken of.
};

/// As anonymised(). Anyone who was given no number, such as the author of prior work, has an "x" before theirs.
Report anonymisedAs(const Report& report, const GivenNumbers& given, const Control& control = {});

/// The same results for a cohort that differs only in what things are called.
Report relabelled(Report report, Cohort cohort);

/// "01" and onwards, shuffled, as the order of the class list would give names away.
std::vector<std::string> shuffledNumbers(std::size_t count, std::uint64_t salt);

/// Who is to read a report.
struct Audience {
    bool anonymise = false;
    std::optional<SubmissionId> except; ///< The student whose own copy it is.
    bool notes = true;                  ///< Whether the teacher's notes stay in.
};

/// The report with only what that audience may see, ready to be written or saved.
Report copyFor(const Audience& audience, const Report& report, const Control& control = {});

} // namespace kindred
