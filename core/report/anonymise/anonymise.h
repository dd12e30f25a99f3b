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

/// Who is to read a report.
struct Audience {
    bool anonymise = false;
    std::optional<SubmissionId> except; ///< The student whose own copy it is.
    bool notes = true;                  ///< Whether the teacher's notes stay in.
};

/// The report with only what that audience may see, ready to be written or saved.
Report copyFor(const Audience& audience, const Report& report, const Control& control = {});

} // namespace kindred
