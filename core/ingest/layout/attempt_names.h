#pragma once

// Folders and files that are named for an attempt, such as "ana/Version 2/". Taking them for attempts keeps ten
// versions of one program from counting as ten programs.

#include "ingest/layout/student.h"

namespace kindred::ingest {

// Parts of regular expressions.
constexpr auto versionWords = "(?i:v|ver|versi[oó]ne?|versão|versie|versuch|attempt|try|intento|tentativ[aeo]|poging"
                              "|rev|revision|resubmission|resubmit)[ _.#-]?";
constexpr auto dateAndTime = R"((?:20\d\d[-_.]\d\d[-_.]\d\d|20\d{6}|\d\d[-.]\d\d[-.]20\d\d))"
                             R"((?:[ _T.-]*\d\d(?:[-_.:h]?\d\d){1,2}Z?)?)";

/// If the entry is a folder named for an attempt: "Version 2", "v3", "2026-03-04-21-02-38".
std::optional<Attempt> attemptNamedBy(const Node& entry);

/// The part itself or, if its folder holds a folder or a file for each attempt, a part for each entry.
std::vector<Part> splitAttempts(const Part& part);

} // namespace kindred::ingest
