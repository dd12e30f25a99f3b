#include "ui/workspace/open_course.h"

#include "base/disk.h"
#include "base/hash.h"
#include "course/reading.h"
#include "report/course/course_report.h"
#include "ui/kit/widgets.h"

#include <QDateTime>
#include <QDir>
#include <QUuid>

namespace kindred::ui {

namespace {

/// A draft's name has a tag for the paths that were opened, a number of its own, and the title, with spaces between.
constexpr const char* courseDraftEnding = ".kindred-course-draft";

QString tagOfPaths(const Paths& paths) {
    std::uint64_t hash = 0;
    for (const std::filesystem::path& path : paths) {
        hash = combine(hash, hashText(utf8Of(absolutePath(path))));
    }
    return QString::number(hash, 16) + ' ';
}

std::vector<std::int64_t> caseTimesOf(const CourseSources& sources) {
    std::vector<std::int64_t> times(sources.assignments.size());
    std::ranges::transform(sources.assignments, times.begin(),
                           [](const Assignment& each) { return writeTime(each.caseFile); });
    return times;
}

struct CourseContents : Document::Contents {
    explicit CourseContents(Course made, Paths paths = {})
        : course(std::make_shared<const Course>(std::move(made))), caseTimes(caseTimesOf(course->sources)),
          opened(std::move(paths)) {}

    static const CourseContents& of(const Contents* contents) { return *static_cast<const CourseContents*>(contents); }

    std::string title() const override { return course->sources.title; }
    Document::ContentsPtr withoutNames(const Control& control) const override {
        return std::make_shared<CourseContents>(anonymised(*course, {}, control));
    }

    CoursePtr course;
    std::vector<std::int64_t> caseTimes; ///< When the assignments' cases were last written.
    Paths opened;                        ///< Empty after an edit.
};

const CoursePtr& courseIn(const Document::Contents* contents) {
    static const CoursePtr none;
    return contents != nullptr ? CourseContents::of(contents).course : none;
}

} // namespace

OpenCourse::OpenCourse(Workspace& workspace) : Document(workspace, {tr("Kindred course"), courseEnding}) {}

const CoursePtr& OpenCourse::shown() const {
    return courseIn(shownContents());
}

const CoursePtr& OpenCourse::named() const {
    return courseIn(namedContents());
}

void OpenCourse::open(const Paths& paths) {
    load(
        [paths](const Control& control) {
            return std::make_shared<CourseContents>(makeCourse(readCourse(paths, {}, control), control), paths);
        },
        tr("Reading the course"));
}

void OpenCourse::revise(std::function<CourseSources(CourseSources, const Control&)> change, const QString& step) {
    edit(
        [revision = std::move(change)](const Contents& last, const Control& control) {
            return std::make_shared<CourseContents>(makeCourse(revision(courseIn(&last)->sources, control), control));
        },
        tr("Reading the course"), step);
}

void OpenCourse::add(const Paths& paths) {
    revise([paths](CourseSources course,
                   const Control& control) { return addAssignments(std::move(course), paths, {}, control); },
           tr("adding the assignment"));
}

void OpenCourse::remove(const std::string& assignment) {
    revise(
        [assignment](CourseSources course, const Control&) {
            std::erase_if(course.assignments, [&](const Assignment& each) { return each.name == assignment; });
            return course;
        },
        tr("taking out the assignment"));
}

void OpenCourse::correct(CourseCorrections corrections, const QString& words) {
    workspace().banner()->say(Banner::Tone::Note, words);
    revise(
        [corrected = std::move(corrections)](CourseSources course, const Control&) {
            course.corrections = corrected;
            return course;
        },
        tr("the correction"));
}

void OpenCourse::catchUp() {
    if (isOpen() && caseTimesOf(named()->sources) != CourseContents::of(namedContents()).caseTimes) {
        revise(withCasesReread, {});
    }
}

void OpenCourse::adopt(bool another) {
    const bool changed = std::exchange(kept_, named()) != named();
    if (!isOpen()) {
        return;
    }
    const Paths& paths = CourseContents::of(namedContents()).opened;
    if (another && !isCourseFile(paths.front())) {
        startDraft(paths);
        return;
    }
    if (another) {
        place_ = std::make_shared<std::filesystem::path>(paths.front());
        keeper().resume(paths.front());
    }
    if (another ? paths.size() > 1 : changed) {
        keeper().contentsChanged(true);
    }
}

void OpenCourse::startDraft(const Paths& paths) {
    const std::filesystem::path folder = workspace().preferences().drafts();
    const QString tag = tagOfPaths(paths);
    place_ = std::make_shared<std::filesystem::path>(
        folder / toPath(tag + QUuid::createUuid().toString(QUuid::Id128) + ' ' + title().left(40) + courseDraftEnding));
    for (const Draft& draft : courseDraftsIn(folder)) {
        if (fromPath(draft.path.filename()).startsWith(tag)) {
            workspace().banner()->say(Banner::Tone::Caution, tr("You have opened this course before."));
            workspace().banner()->offer(tr("Go on with that one"), [this, file = draft.path] { open({file}); });
            return;
        }
    }
    keeper().contentsChanged(true); // Gathering the assignments was work.
}

Keeper::Write OpenCourse::writing(const std::filesystem::path& newName) {
    return [place = place_, course = named(), newName](const Control& control) {
        const bool isDraft = place->extension() == courseDraftEnding;
        std::error_code ignored;
        if (isDraft && std::filesystem::create_directories(place->parent_path(), ignored)) {
            std::filesystem::permissions(place->parent_path(), std::filesystem::perms::owner_all, ignored);
        }
        saveCourse(newName.empty() ? *place : newName, course->sources, unhurried(control));
        if (!newName.empty() && newName != *place) {
            if (isDraft) {
                std::filesystem::remove(*place, ignored);
            }
            *place = newName;
        }
    };
}

std::vector<Draft> courseDraftsIn(const std::filesystem::path& folder) {
    std::vector<Draft> drafts;
    for (const QFileInfo& file :
         QDir(fromPath(folder)).entryInfoList({QString("*") + courseDraftEnding}, QDir::Files, QDir::Time)) {
        drafts.push_back(
            {.path = file.filesystemFilePath(),
             .title = file.completeBaseName().section(' ', 2).toStdString(),
             .changed = std::chrono::sys_seconds(std::chrono::seconds(file.lastModified().toSecsSinceEpoch()))});
    }
    return drafts;
}

} // namespace kindred::ui
