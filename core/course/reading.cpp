#include "course/reading.h"

#include "base/disk.h"
#include "course/surprise.h"
#include "store/files.h"
#include "store/judged_work.h"
#include "store/phrase.h"
#include "workflow/opening.h"
#include "workflow/saving.h"

#include <algorithm>

namespace kindred {
namespace {

namespace fs = std::filesystem;

/// The name as valid UTF-8, even of "lab1/" or ".".
std::string lastNameOf(const fs::path& path) {
    const fs::path full = absolutePath(path).lexically_normal();
    return Words((full.has_filename() ? full : full.parent_path()).filename()).toStdString();
}

/// A folder that is filled anew each week has one path and other work, so some of the work must be the same too.
bool isSameAssignment(const Assignment& a, const Assignment& b) {
    if (store::isSameFile(a.caseFile, b.caseFile)) {
        return true;
    }
    const std::vector<fs::path>& paths = a.origin.request.paths;
    if (paths.empty() || !std::ranges::equal(paths, b.origin.request.paths, store::isSameFile)) {
        return false;
    }
    const std::vector<Submission>& earlier = a.analysis->cohort->submissions;
    const auto isKept = [&](const Submission& old) {
        return std::ranges::any_of(b.analysis->cohort->submissions, [&](const Submission& now) {
            return now.id == old.id && now.files.front()->text == old.files.front()->text;
        });
    };
    return static_cast<std::size_t>(std::ranges::count_if(earlier, isKept)) * 2 > earlier.size();
}

std::string freeName(const CourseSources& course, const std::string& wanted) {
    std::string name = wanted;
    for (int copy = 2; std::ranges::count(course.assignments, name, &Assignment::name) > 0; ++copy) {
        name = wanted + " (" + std::to_string(copy) + ')';
    }
    return name;
}

Assignment openAssignment(const fs::path& path, const CourseManner& manner, const Control& control) {
    if (isCourseFile(path)) {
        store::refuse(path, phrase("this is a course, and not an assignment. Give it first, and the "
                                   "assignments to add after it."));
    }
    Origin origin = manner.origin;
    origin.request.paths = {path};
    origin.request.hashFiles = true;
    Settings settings = manner.settings;
    settings.keptPairs = nearTopPairs;
    settings.findCommonCode = false;
    OpenedClass opened = openClass(origin, settings, control);
    const CheckedClass& checked = opened.checked;
    if (!opened.file.empty() && isAnonymised(checked.origin, *checked.analysis->cohort)) {
        store::refuse(path, phrase("this case is anonymised, and its numbers mean other students than those "
                                   "of any other case. Use the case with the real names."));
    }
    return {opened.file.empty() ? checked.analysis->cohort->title : lastNameOf(fs::path(path).replace_extension()),
            checked.origin, checked.analysis, std::move(opened.review), opened.file};
}

/// Those that were made in the course itself. A case's own prevail.
void keepDecisions(const Assignment& old, Assignment& now) {
    now.review = withChanges(carriedOver(old.review, *old.analysis->cohort, *now.analysis->cohort), {}, now.review);
}

/// The name of the nearest folder that holds them all.
std::string titleOfCourse(const std::vector<fs::path>& paths) {
    fs::path common = absolutePath(paths.front()).lexically_normal();
    for (const fs::path& path : paths) {
        const fs::path full = absolutePath(path).lexically_normal();
        while (common.has_relative_path() && std::ranges::mismatch(common, full).in1 != common.end()) {
            common = common.parent_path();
        }
    }
    return common.has_relative_path() ? lastNameOf(common) : phrase("Course").toStdString();
}

} // namespace

CourseSources readCourse(const std::vector<fs::path>& paths, const CourseManner& manner, const Control& control) {
    if (!paths.empty() && isCourseFile(paths.front())) {
        return addAssignments(withCasesReread(loadCourse(paths.front(), control), control),
                              {paths.begin() + 1, paths.end()}, manner, control);
    }
    return addAssignments({.title = paths.empty() ? std::string() : titleOfCourse(paths)}, paths, manner, control);
}

CourseSources addAssignments(CourseSources course, const std::vector<fs::path>& paths, const CourseManner& manner,
                             const Control& control) {
    const auto warn = [&course](const QString& text) { course.warnings.push_back(text.toStdString()); };
    if (!paths.empty() && isAnonymised(course)) {
        store::refuse(paths.front(), phrase("cannot be added to an anonymised course, whose students have no "
                                            "names to match. Use the course with the real names."));
    }
    const std::size_t before = course.assignments.size();
    for (const fs::path& path : paths) {
        Assignment added;
        try {
            added = openAssignment(path, manner, control);
        } catch (const NothingToCompare& fault) {
            warn(phrase("%1 was left out. %2", path, fault.what()));
            continue;
        }
        const auto known = std::ranges::find_if(course.assignments,
                                                [&](const Assignment& old) { return isSameAssignment(old, added); });
        if (known == course.assignments.end()) {
            added.name = freeName(course, added.name);
            course.assignments.push_back(std::move(added));
            course.firstNew = before;
            continue;
        }
        // A download must not push out the case that was made from it, with its decisions.
        const bool replaces = known->caseFile.empty() || !added.caseFile.empty();
        warn(phrase(replaces ? "%1 takes the place of %2, which is the same assignment."
                             : "%1 was left out, as the course has its case, %2.",
                    path, known->name));
        if (replaces) {
            added.name = known->name;
            if (known->caseFile.empty()) {
                keepDecisions(*known, added);
            }
            *known = std::move(added);
        }
    }
    return course;
}

CourseSources withCasesReread(CourseSources course, const Control& control) {
    course.warnings.clear();
    for (Assignment& assignment : course.assignments) {
        if (assignment.caseFile.empty()) {
            continue;
        }
        try {
            Assignment now = openAssignment(assignment.caseFile, {}, control);
            now.name = assignment.name;
            assignment = std::move(now);
        } catch (const Error& error) {
            course.warnings.push_back(
                phrase("%1 is shown as the course last saw it. %2", assignment.name, error.what()).toStdString());
        }
    }
    return course;
}

bool isAnonymised(const CourseSources& course) {
    return std::ranges::any_of(course.assignments, [](const Assignment& assignment) {
        return isAnonymised(assignment.origin, *assignment.analysis->cohort);
    });
}

CourseSources withTeachersWork(CourseSources course, const CourseSources& saved) {
    course.corrections = saved.corrections;
    for (Assignment& assignment : course.assignments) {
        const auto old = std::ranges::find(saved.assignments, assignment.name, &Assignment::name);
        if (old != saved.assignments.end() && old->caseFile.empty()) {
            keepDecisions(*old, assignment);
        }
    }
    return course;
}

} // namespace kindred
