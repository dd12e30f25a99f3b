#pragma once

// The downloads of learning platforms.

#include "ingest/layout/student.h"

namespace kindred::ingest {

struct Download {
    std::string platform;
    std::vector<Student> students; ///< One for each entry. Those of one person share a key.
    Nodes starter;
    Nodes papers; ///< The platform's own: receipts, lists, index pages.
    Nodes others; ///< Entries that do not follow the platform's pattern.
    std::vector<Notice> warnings;

    std::size_t headCount() const;
};

/// Moodle, Canvas, Blackboard and Brightspace, which spell out the student in each entry's name.
std::optional<Download> readNamedEntries(const Nodes& entries);

/// Gradescope, Dodona and Dolos, which list the students in a file, and GitHub Classroom.
std::optional<Download> readRoster(const Node& folder);

/// Any of them.
std::optional<Download> readDownload(const Node& folder);

/// From the year, month, day, hour, minute and perhaps second that the text starts with, however they are separated.
Time parseTime(std::string_view text);

} // namespace kindred::ingest
