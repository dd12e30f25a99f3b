#pragma once

#include "course/course.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/jobs.h"

namespace kindred::ui {

/// The course that the window shows. Every change makes a new Course in the background, and once the course has a
/// name, is saved there. The assignments' cases are only ever read.
class OpenCourse : public QObject {
    Q_OBJECT
public:
    explicit OpenCourse(JobRunner& runner);

    /// The assignments of a new course, or a saved one.
    void open(const Paths& paths);
    void close();

    // Changes. One that is asked for while another runs follows it.
    void add(const Paths& paths);
    void remove(const std::string& assignment);
    void correct(CourseCorrections corrections);
    /// Shows what has been decided in the cases since they were read.
    void catchUp();

    void hideNames(bool hidden);
    void saveAs(const std::filesystem::path& file);

    /// Without names, if they are hidden. Its StudentIds are then not those of named(). Null while nothing is open.
    const CoursePtr& shown() const { return state_.anonymised ? state_.anonymised : state_.course; }
    const CoursePtr& named() const { return state_.course; }
    bool namesHidden() const { return state_.anonymised != nullptr; }
    /// Empty until it has a name.
    const std::filesystem::path& file() const { return file_; }
    /// Whether closing it would lose the teacher's corrections, or changes that could not be written.
    bool unsaved() const;

    Job& job() { return job_; }
    Job& savingJob() { return saving_; }

Q_SIGNALS:
    /// Comes before changed() when the course is another one.
    void opened();
    void changed();
    void saved(bool newName);

private:
    using Edit = std::function<CourseSources(CourseSources, const Control&)>;
    using CaseTimes = std::vector<std::int64_t>;
    struct State {
        CoursePtr course;
        CoursePtr anonymised;
    };

    void edit(Edit change);
    void run();
    void finish(State state, const Paths& opened, bool edited);
    void saveNext();
    CaseTimes caseTimes() const;

    JobRunner& runner_;
    State state_;
    CaseTimes caseTimes_;
    Paths opening_;
    std::vector<Edit> edits_;
    bool hidingNames_ = false;
    Job job_;

    struct Save {
        std::filesystem::path file;
        CoursePtr course;
        unsigned opening = 0;
    };
    unsigned openings_ = 0; ///< Tells the open course from earlier ones, whose saves go on.
    std::filesystem::path file_;
    std::vector<Save> saves_; ///< They run one after another.
    bool saveFailed_ = false;
    Job saving_;
};

} // namespace kindred::ui
