#pragma once

// From students and their files to the submissions of a cohort.

#include "ingest/layout/student.h"
#include "ingest/load/load.h"

#include <set>

namespace kindred::ingest {

/// A submission whose id and name may still clash with another's.
struct Candidate {
    Submission submission;
    std::string number; ///< See Student.
    std::string place;
    std::set<std::string> tasks; ///< The first folders of its files that are known to be tasks.
};

/// Adds the student's notices to the cohort. None if they have no code, in which case a notice names them.
std::optional<Candidate> makeCandidate(const Student& student, Bundle bundle, bool prior, Cohort& cohort);

/// Adds the candidates under unique ids. The ids that are there stay. A student who is there gains an attempt.
void enrol(std::vector<Candidate> candidates, Cohort& cohort);

/// Makes one submission of each list of ids. Unknown ids are passed over.
void mergeSubmissions(const std::vector<std::vector<std::string>>& merged, Cohort& cohort);

} // namespace kindred::ingest
