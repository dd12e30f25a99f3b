#pragma once

#include "ui/pages/parts/document_page.h"
#include "ui/workspace/open_course.h"

namespace kindred::ui {

class CourseList;

/// The views of an open course. It also opens an assignment as a class, and puts the case that is then saved in the
/// place of its download.
class CoursePage : public DocumentPage {
    Q_OBJECT
public:
    CoursePage(OpenCourse& course, OpenCase& openCase);

    bool takeDrop(const Paths& paths, QPoint onScreen) override;

Q_SIGNALS:
    /// The class that has this pair has been opened.
    void pairRequested(const kindred::PairKey& pair);

protected:
    void showEvent(QShowEvent* event) override;
    std::vector<Exportable> handouts(const QWidget* from) const override;

private:
    struct Reviewing {
        Assignment assignment;
        std::optional<PairKey> pair;
        bool arrived = false;
    };

    void review(AssignmentId id, std::optional<PairMembers> pair);
    void followClass();

    OpenCourse& course_;
    OpenCase& case_;
    CourseList* students_;
    std::optional<Reviewing> reviewing_;
};

} // namespace kindred::ui
