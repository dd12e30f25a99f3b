#include "ui/workspace/open_course.h"

#include "base/disk.h"
#include "course/reading.h"
#include "report/course/course_report.h"
#include "store/judged_work.h"
#include "workflow/outputs.h"

namespace kindred::ui {

namespace {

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

class OpenCourse::Change : public QUndoCommand {
public:
    Change(OpenCourse& course, const Assignment& assignment, ReviewStep step, const QString& description)
        : QUndoCommand(description), course_(course), assignment_(assignment.name), step_(std::move(step)),
          back_(Review(assignment.review).apply(step_)) {}

    void undo() override { course_.review(assignment_, back_); }
    void redo() override { course_.review(assignment_, step_); }

private:
    OpenCourse& course_;
    std::string assignment_;
    ReviewStep step_;
    ReviewStep back_;
};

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
    banner()->say(Banner::Tone::Note, words);
    revise(
        [corrected = std::move(corrections)](CourseSources course, const Control&) {
            course.corrections = corrected;
            return course;
        },
        tr("the correction"));
}

void OpenCourse::review(const std::string& assignment, const ReviewStep& step, const QString& description) {
    const std::vector<Assignment>& all = named()->sources.assignments;
    const auto found = std::ranges::find(all, assignment, &Assignment::name);
    if (found == all.end()) {
        return;
    }
    if (!description.isEmpty()) {
        const ReviewStep signedOne =
            signedStep(step, found->review, *found->analysis->cohort, preferences().signature());
        undoStack().push(new Change(*this, *found, signedOne, description));
        return;
    }
    if (!found->caseFile.empty()) {

        const auto same = std::ranges::find(cases_, found->caseFile, &CaseFile::path);
        (same != cases_.end() ? *same : cases_.emplace_back(CaseFile::resume(found->caseFile, found->review)))
            ->stageStep(step);
        keeper().record([files = cases_] { std::ranges::for_each(files, &CaseFile::flush); });
    }
    revise(
        [assignment, step](CourseSources course, const Control&) {
            if (const auto own = std::ranges::find(course.assignments, assignment, &Assignment::name);
                own != course.assignments.end()) {
                own->review.apply(step);
                own->review = carriedOver(std::move(own->review), *own->analysis->cohort, *own->analysis->cohort);
            }
            return course;
        },
        {});
}

Paths OpenCourse::inputs() const {
    Paths all;
    for (const Assignment& assignment : named()->sources.assignments) {
        std::ranges::copy(inputsOf(assignment.origin), std::back_inserter(all));
        all.push_back(assignment.caseFile);
    }
    std::erase(all, std::filesystem::path());
    return all;
}

void OpenCourse::catchUp() {
    if (isOpen() && !keeper().recording() && !keeper().unsaved() &&
        caseTimesOf(named()->sources) != CourseContents::of(namedContents()).caseTimes) {
        cases_.clear();
        revise(withCasesReread, {});
    }
}

void OpenCourse::adopt(bool another) {
    const bool changed = std::exchange(kept_, named()) != named();
    if (another) {
        cases_.clear();
    }
    if (!isOpen()) {
        return;
    }
    const Paths& paths = CourseContents::of(namedContents()).opened;
    if (another && !isCourseFile(paths.front())) {
        startDraft();
        return;
    }
    if (another) {
        place_ = std::make_shared<Place>(Place{paths.front(), named()});
        keeper().resume(paths.front());
    }
    if (another ? paths.size() > 1 : changed) {
        keeper().contentsChanged(true);
    }
}

void OpenCourse::startDraft() {
    const std::filesystem::path folder = preferences().drafts();
    place_ = std::make_shared<Place>(Place{newCourseDraft(folder)});
    const auto samePlace = [](const std::filesystem::path& a, const std::filesystem::path& b) {
        return absolutePath(a) == absolutePath(b);
    };
    for (const Draft& draft : courseDraftsIn(folder)) {
        if (std::ranges::equal(draft.paths, CourseContents::of(namedContents()).opened, samePlace)) {
            banner()->say(Banner::Tone::Caution, tr("You have opened this course before."));
            banner()->offer(tr("Go on with that one"), [this, file = draft.path] { open({file}); });
            return;
        }
    }
    keeper().contentsChanged(true); // Gathering the assignments was work.
}

Keeper::Write OpenCourse::writing(const std::filesystem::path& newName) {
    return [place = place_, course = named(), newName](const Control& control) {
        const Place& last = *place;
        const bool moves = !newName.empty() && newName != last.file;
        std::string notice = saveCourse(moves ? newName : last.file, course->sources, unhurried(control),
                                        last.known && !moves ? &last.known->sources : nullptr);
        if (std::error_code ignored; moves && isCourseDraft(last.file)) {
            std::filesystem::remove(last.file, ignored);
        }
        *place = {moves ? newName : last.file, course};
        return notice;
    };
}

} // namespace kindred::ui
