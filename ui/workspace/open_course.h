#pragma once

#include "course/course.h"
#include "ui/workspace/document.h"

namespace kindred::ui {

/// The course that the window shows. Every change makes a new Course in the background.
class OpenCourse : public Document {
    Q_OBJECT
public:
    explicit OpenCourse(Workspace& workspace);

    /// The assignments of a new course, or a saved one.
    void open(const Paths& paths);
    void add(const Paths& paths);
    void remove(const std::string& assignment);
    /// `words` says what has been corrected.
    void correct(CourseCorrections corrections, const QString& words);
    /// Records a step of an assignment's review in its case, or else in the course. Without a description it is no step
    /// of the course's own to undo.
    void review(const std::string& assignment, const ReviewStep& step, const QString& description = {});
    void catchUp() override;
    Paths inputs() const override;

    /// Without names, if they are hidden. Its StudentIds are then not those of named(). Null while nothing is open.
    const CoursePtr& shown() const;
    const CoursePtr& named() const;

protected:
    void adopt(bool another) override;
    Keeper::Write writing(const std::filesystem::path& newName) override;

private:
    class Change;
    /// Only saves use it, which run one after another.
    struct Place {
        std::filesystem::path file;
        CoursePtr known; ///< As it was last read or saved there.
    };

    void revise(std::function<CourseSources(CourseSources, const Control&)> change, const QString& step);
    void startDraft();

    CoursePtr kept_;
    std::shared_ptr<Place> place_;
    std::vector<std::shared_ptr<CaseFile>> cases_; ///< The cases that were written to since they were read.
};

} // namespace kindred::ui
