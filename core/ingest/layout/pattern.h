#pragma once

// A regular expression that reads a student out of an entry's name. Its named groups say what it found:
//
//     student   what all entries of one student share, and nobody else's
//     name      what a person reads, if that is not `student`
//     number    what tells namesakes apart, if that is not `student`
//     id        the submission's id, if that is not `student`
//     attempt   the time of the attempt
//     file      the name that the student gave the file
//     pasted    takes part if the file is a page of text that was typed into the platform
//     paper     takes part if the platform wrote the file

#include "ingest/layout/student.h"

#include <QRegularExpression>

namespace kindred::ingest {

struct Pattern {
    /// What every matching entry has in its name. It spares most folders the compiling and running of the expression.
    std::string_view hint;
    QRegularExpression expression;

    /// Has no students if nothing matches.
    Division divide(const Nodes& entries) const;
};

} // namespace kindred::ingest
