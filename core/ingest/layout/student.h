#pragma once

// Who handed in which entries of the tree. Nothing has been read yet.

#include "ingest/tree/tree.h"

namespace kindred::ingest {

using Time = std::optional<std::chrono::sys_seconds>;
using Nodes = std::vector<const Node*>;

struct Part {
    const Node* node = nullptr;
    std::string path; ///< Within the submission. Empty for a folder that is the submission itself.
    Time time;        ///< Parts with the same time are one attempt.
};

struct Student {
    std::string id; ///< Not yet unique.
    std::string name;
    std::string key;    ///< If not empty, students with the same key are one.
    std::string number; ///< The platform's number or login, which tells namesakes apart.
    std::string place;  ///< The origin of the folder around the entry, which tells equal ids apart.
    std::vector<std::string> aliases;
    std::vector<Part> parts;
};

struct Layout {
    std::string name;
    std::vector<Student> students;
    Nodes starter;
    std::vector<Notice> skipped;
    std::vector<Notice> warnings;
};

} // namespace kindred::ingest
