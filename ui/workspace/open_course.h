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
    void catchUp() override;

    /// Without names, if they are hidden. Its StudentIds are then not those of named(). Null while nothing is open.
    const CoursePtr& shown() const;
    const CoursePtr& named() const;

protected:
    void adopt(bool another) override;
    Keeper::Write writing(const std::filesystem::path& newName) override;

private:
    void revise(std::function<CourseSources(CourseSources, const Control&)> change, const QString& step);
    void startDraft(const Paths& paths);

    CoursePtr kept_;
    std::shared_ptr<std::filesystem::path> place_; ///< Only saves use it, which run one after another.
};

/// The courses that were never given a name, newest first. They have no count of reviewed pairs.
std::vector<Draft> courseDraftsIn(const std::filesystem::path& folder);

} // namespace kindred::ui
