#include "ui/course/open_course.h"

#include "base/disk.h"
#include "course/reading.h"
#include "report/course/course_report.h"

#include <utility>

namespace kindred::ui {

OpenCourse::OpenCourse(JobRunner& runner) : runner_(runner), job_(runner), saving_(runner) {
    connect(&job_, &Job::runningChanged, this, [this](bool running) {
        if (!running) {
            opening_.clear();
            edits_.clear();
        }
    });
    connect(&saving_, &Job::failed, this, [this] {
        saveFailed_ = true;
        saveNext();
    });
}

void OpenCourse::open(const Paths& paths) {
    opening_ = paths;
    edits_.clear();
    run();
}

void OpenCourse::close() {
    job_.cancel();
    finish({}, {}, false);
}

void OpenCourse::add(const Paths& paths) {
    edit([paths](CourseSources course, const Control& control) {
        return addAssignments(std::move(course), paths, {}, control);
    });
}

void OpenCourse::remove(const std::string& assignment) {
    edit([assignment](CourseSources course, const Control&) {
        std::erase_if(course.assignments, [&](const Assignment& each) { return each.name == assignment; });
        return course;
    });
}

void OpenCourse::correct(CourseCorrections corrections) {
    edit([corrected = std::move(corrections)](CourseSources course, const Control&) {
        course.corrections = corrected;
        return course;
    });
}

void OpenCourse::catchUp() {
    if (state_.course && caseTimes() != caseTimes_) {
        caseTimes_ = caseTimes();
        edit(withCasesReread);
    }
}

void OpenCourse::hideNames(bool hidden) {
    if (hidden != std::exchange(hidingNames_, hidden) && (state_.course || !opening_.empty())) {
        run();
    }
}

void OpenCourse::edit(Edit change) {
    // While another course is on its way, this would be a change to the one that is leaving.
    if (state_.course && opening_.empty()) {
        edits_.push_back(std::move(change));
        run();
    }
}

void OpenCourse::run() {
    job_.start(
        [paths = opening_, edits = edits_, last = state_.course, hidden = hidingNames_](const Control& control) {
            State state{last};
            if (!paths.empty() || !edits.empty()) {
                CourseSources sources = paths.empty() ? last->sources : readCourse(paths, {}, control);
                for (const Edit& change : edits) {
                    sources = change(std::move(sources), control);
                }
                state.course = std::make_shared<const Course>(makeCourse(std::move(sources), control));
            }
            if (hidden) {
                state.anonymised = std::make_shared<const Course>(anonymised(*state.course, {}, control));
            }
            return state;
        },
        [this, paths = opening_, edited = !edits_.empty()](State state) { finish(std::move(state), paths, edited); });
}

void OpenCourse::finish(State state, const Paths& opened, bool edited) {
    auto old = std::make_shared<State>(std::exchange(state_, std::move(state)));
    caseTimes_ = caseTimes();
    if (!opened.empty() || !state_.course) {
        ++openings_;
        saveFailed_ = false;
        file_ = !opened.empty() && isCourseFile(opened.front()) ? opened.front() : std::filesystem::path();
        Q_EMIT this->opened();
    }
    if (!file_.empty() && (edited || opened.size() > 1)) {
        saveAs(file_);
    }
    Q_EMIT changed();
    runner_.discard(std::move(old));
}

void OpenCourse::saveAs(const std::filesystem::path& file) {
    if (state_.course) {
        std::erase_if(saves_, [&file](const Save& waiting) { return waiting.file == file; });
        saves_.push_back({file, state_.course, openings_});
        saveNext();
    }
}

void OpenCourse::saveNext() {
    if (saving_.running() || saves_.empty()) {
        return;
    }
    const Save save = saves_.front();
    saves_.erase(saves_.begin());
    saving_.start(
        [save](const Control& control) {
            saveCourse(save.file, save.course->sources, unhurried(control));
            return true;
        },
        [this, save](bool) {
            if (save.opening == openings_) {
                saveFailed_ = false;
                const bool newName = std::exchange(file_, save.file) != save.file;
                if (newName && save.course != state_.course) {
                    saveAs(file_);
                }
                Q_EMIT saved(newName);
            }
            saveNext();
        });
}

bool OpenCourse::unsaved() const {
    return state_.course && !saving_.running() &&
           (saveFailed_ || (file_.empty() && state_.course->sources.corrections != CourseCorrections()));
}

OpenCourse::CaseTimes OpenCourse::caseTimes() const {
    CaseTimes times;
    if (state_.course) {
        for (const Assignment& assignment : state_.course->sources.assignments) {
            times.push_back(writeTime(assignment.caseFile));
        }
    }
    return times;
}

} // namespace kindred::ui
