#pragma once

// Who handed in which entries of the tree. Nothing has been read yet.

#include "ingest/tree/tree.h"

namespace kindred::ingest {

using Time = std::optional<std::chrono::sys_seconds>;

/// Orders a student's attempts: by time where there is one, else by number.
struct Attempt {
    Time time;
    std::uint64_t number = 0;
    std::string label; ///< As it was written, unless it is a time.
    friend auto operator<=>(const Attempt&, const Attempt&) = default;
};

struct Part {
    const Node* node = nullptr;
    std::string path; ///< Within the task. Empty for a folder that is all of it.
    Attempt attempt;
    std::string task;                 ///< The first folder of its files' paths. Empty if there is only one task.
    std::string member;               ///< In a team, the id of the entry that it came from.
    std::shared_ptr<const Node> made; ///< Owns the node if it is in no tree, as a cell of a table is not.
};

/// A file that is in no tree, such as a cell of a table. Its name is the last of `origin`.
Part partInMemory(const std::string& origin, std::string bytes, Attempt attempt, std::string task = {});

struct Student {
    std::string id; ///< Not yet unique.
    std::string name;
    std::string key;    ///< If not empty, students with the same key are one.
    std::string number; ///< The platform's number or login, which tells namesakes apart.
    std::string place;  ///< The origin of the folder around the entry, which tells equal ids apart.
    std::vector<std::string> aliases;
    std::vector<Part> parts;
    std::string section;
    bool numberLasts = true; ///< They have the same number in every assignment.

    /// Adds another entry of the same student or team.
    void takeIn(Student other);
};

/// The entries of one folder, or the paths that were opened together.
struct Listing {
    const Node* folder = nullptr; ///< Null for paths.
    Nodes entries;
};

/// What one rule makes of a listing. Each entry is in one of the lists, or its contents are.
struct Division {
    std::string name;              ///< For Cohort::layout.
    std::vector<Student> students; ///< One for each entry. Those of one person share a key.
    Nodes starter;
    Nodes papers; ///< The platform's own: receipts, lists, index pages.
    Nodes others; ///< Entries of which the rule says nothing.
    std::vector<Notice> warnings;

    std::size_t headCount() const;
};

struct Layout {
    std::string name;
    std::vector<Student> students;
    Nodes starter;
    std::vector<Notice> skipped;
    std::vector<Notice> warnings;
};

/// Adds to a list such as Layout::name, unless it has the rule already.
inline void addRuleName(std::string& names, const std::string& rule) {
    names += names.find(rule) != std::string::npos ? "" : names.empty() ? rule : "; " + rule;
}

} // namespace kindred::ingest
