#pragma once

#include "analysis/analysis.h"
#include "analysis/search/search.h"

namespace kindred {

struct PlacedHit {
    FileId file;
    SearchHit hit;
};

struct StudentHits {
    SubmissionId submission;
    std::vector<PlacedHit> hits; ///< By file and position. Never empty.
    std::uint32_t patterns = 0;  ///< How many different ones were found.
    bool partial = false;        ///< All the hits are.
};

/// Those with the most patterns first, and those with only partial hits last. Throws as search() does.
/// Give Analysis::coded as `kept`, and the class is coded once for all searches.
std::vector<StudentHits> searchClass(const Cohort& cohort, const SearchQuery& query, const Control& control = {},
                                     const ClassTask* onlyTask = nullptr, CodedClass* kept = nullptr);

} // namespace kindred
