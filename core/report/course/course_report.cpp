#include "report/course/course_report.h"

#include <algorithm>

namespace kindred {

std::vector<const CoursePair*> CourseReport::pairs() const {
    const auto matters = [this](const Sighting& sighting) {
        const Assignment& assignment = (*course)[sighting.assignment];
        const Pair* pair = sighting.pair ? &(*assignment.analysis)[*sighting.pair] : nullptr;
        return pair == nullptr || pair->flagged || !assignment.review.of(*assignment.analysis->cohort, *pair).empty();
    };
    std::vector<const CoursePair*> listed;
    for (const CoursePair& pair : course->pairs) {
        if (student && pair.a != *student && pair.b != *student) {
            continue;
        }
        if (allPairs || listed.size() < Report::bestPairs || pair.flagged() ||
            std::ranges::any_of(pair.sightings, matters)) {
            listed.push_back(&pair);
        }
    }
    return listed;
}

} // namespace kindred
