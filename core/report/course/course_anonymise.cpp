// Each assignment is anonymised as a class is, with numbers that the course hands out. The result is then ranked anew,
// which puts everything in the order of those numbers.

#include "base/hash.h"
#include "report/anonymise/anonymise.h"
#include "report/content/id_order.h"
#include "report/course/course_report.h"
#include "store/phrase.h"

#include <algorithm>
#include <set>

namespace kindred {
namespace {

/// By StudentId.
std::vector<std::string> courseNumbers(const Course& course, std::optional<StudentId> except) {
    std::uint64_t salt = 0;
    for (const Submission& submission : course.sources.assignments.front().analysis->cohort->submissions) {
        salt = combine(salt, hashText(submission.files.front()->text));
    }
    std::vector<std::string> numbers = shuffledNumbers(course.students.size(), salt);
    if (except) {
        numbers[except->value].clear();
    }
    return numbers;
}

GivenNumbers numbersIn(const Course& course, AssignmentId assignment, const std::vector<std::string>& numbers) {
    std::map<SubmissionId, std::vector<std::string>> authors;
    GivenNumbers given;
    for (std::size_t index = 0; index < numbers.size(); ++index) {
        if (const std::optional<Work>& work = course.students[index].work[assignment.value]) {
            authors[work->submission].push_back(numbers[index]);
        } else {
            given.ofOthers[course.students[index].name] = numbers[index];
        }
    }
    for (auto& [submission, own] : authors) {
        std::ranges::sort(own);
        std::string& joined = given.ofSubmissions[submission];
        // Not "&", as it goes into identifiers too.
        for (const std::string& number : own) {
            joined += (joined.empty() ? "" : "_") + number;
        }
        // A team with the excepted student must not pass for its other member alone.
        joined += own.size() > 1 && own.front().empty() ? "_team" : "";
    }
    return given;
}

Report reportOf(const Assignment& assignment, bool notes) {
    // The assignment's name is redacted as a class's title is.
    Cohort cohort = *assignment.analysis->cohort;
    cohort.title = assignment.name;
    return copyFor({.notes = notes}, relabelled({assignment.analysis, assignment.review}, std::move(cohort)));
}

/// "Student 03 & Student 07", so that the members are matched again when the course has been saved.
Report withTeamsNamed(Report hidden, const std::vector<CourseStudent>& students, AssignmentId assignment) {
    std::map<SubmissionId, std::set<std::string>> teams;
    for (const CourseStudent& student : students) {
        if (const std::optional<Work>& work = student.work[assignment.value]; work && !work->key.member.empty()) {
            teams[work->submission].insert(student.name);
        }
    }
    Cohort cohort = *hidden.analysis->cohort;
    for (const auto& [id, members] : teams) {
        cohort.submissions[id.value].aliases.assign(members.begin(), members.end());
        cohort.submissions[id.value].name = wordsOfEach(members, std::identity()).join(" & ").toStdString();
    }
    return relabelled(std::move(hidden), std::move(cohort));
}

} // namespace

std::string anonymisedId(const Course& course, StudentId student) {
    return "student-" + courseNumbers(course, std::nullopt)[student.value];
}

Course anonymised(const Course& course, const CourseAudience& audience, const Control& control) {
    const std::vector<std::string> numbers = courseNumbers(course, audience.except);
    std::vector<CourseStudent> students = course.students;
    for (std::size_t index = 0; index < students.size(); ++index) {
        if (!numbers[index].empty()) {
            students[index].id = "student-" + numbers[index];
            students[index].name = "Student " + numbers[index];
        }
    }
    CourseSources sources{.title = "Course", .firstNew = course.sources.firstNew};
    for (const Assignment& assignment : course.sources.assignments) {
        const AssignmentId id(sources.assignments.size());
        const Report hidden =
            anonymisedAs(reportOf(assignment, audience.notes), numbersIn(course, id, numbers), control);
        const Report ordered = inOrderOfIds(withTeamsNamed(hidden, students, id));
        const Cohort& cohort = *ordered.analysis->cohort;
        sources.assignments.push_back({.name = cohort.title, .analysis = ordered.analysis, .review = ordered.review});
        for (CourseStudent& student : students) {
            if (std::optional<Work>& work = student.work[id.value]) {
                const std::string& now = (*hidden.analysis->cohort)[work->submission].id;
                const auto place = std::ranges::find(cohort.submissions, now, &Submission::id);
                work = Work{SubmissionId(place - cohort.submissions.begin()),
                            {cohort.title, now, work->key.member.empty() ? "" : student.name}};
            }
        }
    }
    for (const CoursePair& team : course.teams) {
        sources.corrections.teams.push_back(
            {students[team.a.value].firstWork().key, students[team.b.value].firstWork().key});
    }
    if (!course.sources.warnings.empty()) {
        sources.warnings = {"Not every assignment was read as it was given. The report with names says which."};
    }
    std::ranges::sort(students, {}, &CourseStudent::id);
    return rankCourse(std::move(sources), std::move(students), control);
}

} // namespace kindred
