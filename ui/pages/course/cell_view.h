#pragma once

#include "report/course/grid.h"
#include "ui/code/side_by_side.h"
#include "ui/pages/parts/decisions.h"
#include "ui/workspace/open_course.h"

namespace kindred::ui {

/// The comparison behind one tile of the grid, and the decision on it. Its actions() decide.
class CellView : public QStackedWidget {
    Q_OBJECT
public:
    explicit CellView(OpenCourse& course);

    void showCell(const CoursePtr& course, AssignmentId assignment, const GridCell& cell);
    void showMessage(const QString& message);

Q_SIGNALS:
    void reviewRequested(const kindred::CourseComparison& comparison);

private:
    void decide(Decision decision);

    OpenCourse& course_;
    CourseComparison shown_;
    AnalysisPtr analysis_; ///< That of the comparison, once it is shown.
    DecisionButtons* decisions_ = new DecisionButtons("Cell", {Qt::NoModifier});
    Job job_{course_.runner()};
    QLabel* message_ = makeMessage();
    QLabel* title_ = named(makeLine(Text::Strong), "cellTitle");
    QLabel* headline_ = makeLine();
    SideBySide* code_ = new SideBySide;
};

} // namespace kindred::ui
