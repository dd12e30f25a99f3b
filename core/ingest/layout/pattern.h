#pragma once

// A regular expression that reads a student out of a name or a path. Platforms and --student-pattern both use it. Its
// named groups say what it found:
//
//     student   what all entries of one student share, and nobody else's
//     name      what a person reads, if that is not `student`
//     number    what tells namesakes apart, if that is not `student`
//     id        the submission's id, if that is not `student`
//     alias     something else that identifies the student, which anonymising must remove
//     task      the question or exercise
//     attempt   its time or number
//     file      the path that the student gave the file; without it, what follows the student's folder
//     pasted    takes part if the file is a page of text that was typed into the platform
//     paper     takes part if the platform wrote the file

#include "ingest/layout/student.h"

#include <QRegularExpression>

namespace kindred::ingest {

struct Pattern {
    /// What the expression is matched against.
    enum class Subject : std::uint8_t {
        Name,         ///< Each entry's name. A folder is taken whole.
        AnchoredPath, ///< Each file's path, from its start. A folder that cannot start a match is not entered.
        AnyPath,
    };

    /// What some entry must have in its name. It spares most folders the compiling and running of the expression.
    std::string_view hint;
    QRegularExpression expression;
    Subject subject = Subject::Name;

    /// Has no students if nothing matches.
    Division divide(const Nodes& entries) const;
};

/// From the teacher's expression. Throws Error if it is malformed, or has no group `student`.
Pattern teachersPattern(const std::string& expression);

/// Paths start below the root. Where that finds no class, they start within its wrapper folders, or with its own name.
Division divideByTeachersPattern(const Pattern& pattern, const Node& root);

} // namespace kindred::ingest
