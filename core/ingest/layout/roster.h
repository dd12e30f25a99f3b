#pragma once

// A teacher's class list. It gives names to logins, numbers and addresses, and says who works in a team.
// A wrong name could accuse the wrong student,
// so whatever fits two rows fits none.

#include "ingest/layout/student.h"

namespace kindred::ingest {

struct Roster {
    struct Person {
        std::string name;
        std::vector<std::string> handles; ///< Logins, numbers and addresses.
        std::string team;                 ///< Unique in the roster. Empty for someone who works alone.
        std::string section;
        std::vector<std::string> furtherNames; ///< Not shown, but hidden with the rest.
    };

    std::string origin;
    std::vector<Person> people;
    std::vector<Notice> warnings;
};

/// Throws Error with the bare cause.
Roster readRoster(const Node& file);

/// Which of those that only one of the roster and the class has are worth a notice.
enum class Absences : std::uint8_t { Untold, NotOnRoster, Both };

/// Names the students, and makes one student of each team.
void applyRoster(const Roster& roster, Absences told, Layout& layout);

} // namespace kindred::ingest
