#include "analysis/search/class_search.h"

#include <algorithm>
#include <set>

namespace kindred {

std::vector<StudentHits> searchClass(const Cohort& cohort, const SearchQuery& query, const Control& control,
                                     const ClassTask* onlyTask, CodedClass* kept) {
    CodedClass once;
    const std::vector<FileHits> hits = search(*(kept == nullptr ? once : *kept).of(cohort), query, control);
    const std::vector<FileOwner> owners = ownersOf(cohort);
    std::vector<StudentHits> students;
    std::set<PatternId> patterns;
    for (std::size_t file = 0; file < hits.size(); ++file) {
        if (onlyTask != nullptr &&
            std::ranges::count(onlyTask->files[owners[file].submission.value], owners[file].file) == 0) {
            continue;
        }
        for (const SearchHit& hit : hits[file]) {
            if (students.empty() || students.back().submission != owners[file].submission) {
                students.push_back({.submission = owners[file].submission, .partial = true});
                patterns.clear();
            }
            StudentHits& student = students.back();
            student.hits.push_back({owners[file].file, hit});
            student.patterns += patterns.insert(hit.pattern).second ? 1 : 0;
            student.partial = student.partial && hit.partial;
        }
    }
    std::ranges::stable_sort(students, std::greater(),
                             [](const StudentHits& student) { return std::pair(!student.partial, student.patterns); });
    return students;
}

} // namespace kindred
