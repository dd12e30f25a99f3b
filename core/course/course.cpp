#include "course/course.h"

#include "base/error.h"
#include "course/matching.h"
#include "store/phrase.h"

#include <algorithm>

namespace kindred {
namespace {

bool isThere(const std::optional<Work>& work) {
    return work.has_value();
}

/// "lab1 has “Ana Ruiz”".
QString exampleOf(const Assignment& assignment) {
    return phrase("%1 has “%2”", assignment.name, assignment.analysis->cohort->submissions.front().name);
}

} // namespace

const Work& CourseStudent::firstWork() const {
    return std::ranges::find_if(work, isThere)->value();
}

bool CourseStudent::handedIn(const WorkKey& key) const {
    return std::ranges::any_of(work, [&](const std::optional<Work>& one) { return one && one->key == key; });
}

bool CourseStudent::recurs() const {
    return std::ranges::count_if(work, isThere) > 1;
}

bool CourseStudent::complements(const CourseStudent& other) const {
    return std::ranges::equal(work, other.work, [](const auto& own, const auto& theirs) { return !own || !theirs; });
}

Level CoursePair::level() const {
    return score >= Course::strongLine       ? Level::Strong
           : score >= Course::flagLine       ? Level::Flagged
           : score >= Course::borderlineLine ? Level::Borderline
                                             : Level::Usual;
}

Course makeCourse(CourseSources sources, const Control& control) {
    if (sources.assignments.size() < 2) {
        throw Error(phrase("A course needs two assignments or more that can be compared.").toStdString());
    }
    std::vector<CourseStudent> students = matchStudents(sources);
    if (std::ranges::none_of(students, &CourseStudent::recurs)) {
        throw Error(phrase("These assignments have no student in common, by number, login or name: %1, and %2. "
                           "If they are of one class, give each the same roster, or name the students' folders "
                           "alike.",
                           exampleOf(sources.assignments[0]), exampleOf(sources.assignments[1]))
                        .toStdString());
    }
    return rankCourse(std::move(sources), std::move(students), control);
}

CourseCorrections joining(const Course& course, StudentId a, StudentId b) {
    if (!course[a].complements(course[b])) {
        throw Error(
            phrase("Both handed in the same assignment, so they cannot be made one student here.").toStdString());
    }
    CourseCorrections corrections = course.sources.corrections;
    corrections.same.push_back({course[a].firstWork().key, course[b].firstWork().key});
    return corrections;
}

CourseCorrections separating(const Course& course, StudentId student, AssignmentId assignment) {
    const WorkKey key = course[student].work[assignment.value].value().key;
    CourseCorrections corrections = course.sources.corrections;
    corrections.apart.push_back(key);
    std::erase_if(corrections.same, [&](const WorkLink& link) { return link.a == key || link.b == key; });
    // The rest stays one student, with their teams, even if this work was what joined it.
    std::optional<WorkKey> rest;
    for (const std::optional<Work>& work : course[student].work) {
        if (work && work->key != key) {
            rest = rest.value_or(work->key);
            corrections.same.push_back({*rest, work->key});
        }
    }
    for (WorkLink& team : corrections.teams) {
        team = {team.a == key ? rest.value_or(key) : team.a, team.b == key ? rest.value_or(key) : team.b};
    }
    return corrections;
}

CourseCorrections declaringTeam(const Course& course, const std::vector<StudentId>& members, bool isTeam) {
    CourseCorrections corrections = course.sources.corrections;
    const auto isOfMember = [&](const WorkKey& key) {
        return std::ranges::any_of(members, [&](StudentId member) { return course[member].handedIn(key); });
    };
    std::erase_if(corrections.teams, [&](const WorkLink& link) { return isOfMember(link.a) && isOfMember(link.b); });
    for (std::size_t second = 1; isTeam && second < members.size(); ++second) {
        for (std::size_t first = 0; first < second; ++first) {
            corrections.teams.push_back(
                {course[members[first]].firstWork().key, course[members[second]].firstWork().key});
        }
    }
    return corrections;
}

} // namespace kindred
