#include "app/checking.h"
#include "app/command.h"
#include "app/exports.h"
#include "app/reading.h"
#include "course/reading.h"
#include "store/files.h"

#include <algorithm>

namespace kindred {

namespace {

/// By id, or else by name, which is unique in a course too.
StudentId courseStudentCalled(const Course& course, const std::string& word) {
    auto found = std::ranges::find(course.students, word, &CourseStudent::id);
    found = found != course.students.end() ? found : std::ranges::find(course.students, word, &CourseStudent::name);
    if (found == course.students.end()) {
        throw Error("no student of this course has the id or name '" + word + "'. Ids look like '" +
                    course.students.front().id + "'.");
    }
    return StudentId(found - course.students.begin());
}

void refuseWrongCourseCall(const Call& call) {
    const std::vector<std::filesystem::path> paths = call.paths();
    if (paths.empty()) {
        throw Error("course needs two PATHs or more: a download, a folder or a case for each assignment");
    }
    if (paths.size() == 1 && !isCourseFile(paths.front())) {
        throw Error(call.words().front() +
                    ": a course needs two PATHs or more, one for each assignment. If this folder holds them all, give "
                    "each of its entries. For one assignment, use `kindred check`.");
    }
}

/// `saved` is the course that this one is to replace.
CourseSources courseSourcesOf(const Call& call, const Exports& exports, const CourseSources& saved) {
    const std::vector<std::filesystem::path> paths = call.paths();
    CourseSources sources = readCourse(paths, {originOf(call), settingsOf(call, {})}, call.control());
    if (!isCourseFile(paths.front())) {
        sources = withTeachersWork(std::move(sources), saved);
    }
    for (const Assignment& assignment : sources.assignments) {
        exports.spare(assignment.origin);
    }
    const auto isGiven = [&call](const Option& option) { return call.has(option.name); };
    if (std::ranges::any_of(checkingOptions(), isGiven) &&
        (isCourseFile(paths.front()) || std::ranges::any_of(paths, isCaseFile))) {
        call.warn("what was saved keeps its results: the options for reading apply only to downloads and folders");
    }
    for (const std::string& warning : sources.warnings) {
        call.warn(warning);
    }
    return sources;
}

Status course(const Call& call) {
    const Exports exports(call);
    const Control control = call.control();
    const std::optional<std::filesystem::path> target = savePathOf(call);
    refuseWrongCourseCall(call);
    // An assignment that another run adds to the course must be read before this one adds its own.
    std::optional<store::WriteLock> lock;
    if (target && store::isSameFile(*target, call.paths().front())) {
        lock.emplace(*target, store::WriteLock::Saving, control);
    }
    const bool isReplaced = target && !store::isFree(*target) && (!lock || exports.anonymises());
    const CourseSources saved = isReplaced ? loadCourse(*target, control) : CourseSources();
    if (exports.anonymises() && !saved.assignments.empty() && !isAnonymised(saved)) {
        store::refuse(*target, "holds the students' real names, which an anonymised course would destroy. Save under "
                               "another name.");
    }
    Course combined =
        makeCourse(courseSourcesOf(call, exports, exports.anonymises() ? CourseSources() : saved), control);
    std::string studentsId;
    const std::optional<StudentId> except =
        call.has("anonymise-but") ? std::optional(courseStudentCalled(combined, call.value("anonymise-but")))
                                  : std::nullopt;
    if (call.has("student")) {
        const StudentId student = courseStudentCalled(combined, call.value("student"));
        studentsId = exports.anonymises() && student != except ? anonymisedId(combined, student) : combined[student].id;
    }
    if (exports.anonymises()) {
        combined = anonymised(combined, {except, !except || call.has("notes")}, control);
    }
    if (const std::string notice = target ? saveCourse(*target, combined.sources, control) : ""; !notice.empty()) {
        call.warn(notice);
    }
    lock.reset();
    for (const Assignment& assignment : combined.sources.assignments) {
        warnOfNotices(call, *assignment.analysis->cohort, assignment.name + ": ");
    }
    CourseReport report{std::make_shared<const Course>(std::move(combined)), call.has(allPairsOption.name)};
    if (call.has("student")) {
        report.student = courseStudentCalled(*report.course, studentsId);
    }
    exports.write(report);
    return Status::Done;
}

} // namespace

Command courseCommand() {
    constexpr Option save{"save", "FILE",
                          "Save the course as NAME.kindred-course. Corrections and decisions in that file are kept."};
    std::vector<Option> options = joined(
        {checkingOptions(), hearingOptions, Exports::options(), {outcomesOption, save, threadsOption, quietOption}});
    std::ranges::find(options, allPairsOption.name, &Option::name)->help =
        "List every pair that is near the top in any assignment.";
    return {"course",
            "PATH PATH...",
            "Find the students who share code in one assignment after another.",
            "Each PATH is one assignment: a download, a folder or a saved case. Students are\n"
            "matched by their number, login or name. Decisions in cases are shown, and never\n"
            "changed. If the first PATH is a saved course, the others are added to it.\n\n"
            "Examples:\n"
            "  kindred course lab1.kindred lab2.kindred lab3.zip --html term.html\n"
            "  kindred course labs/* --save term.kindred-course\n"
            "  kindred course term.kindred-course lab7.zip --save term.kindred-course\n",
            options,
            course};
}

} // namespace kindred
