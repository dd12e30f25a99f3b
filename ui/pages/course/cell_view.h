#pragma once

#include "report/course/grid.h"
#include "ui/workspace/open_course.h"

#include <QStackedWidget>

class QLabel;

namespace kindred::ui {

class DecisionButtons;
class SideBySide;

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
    DecisionButtons* decisions_;
    Job job_;
    QLabel* message_;
    QLabel* title_;
    QLabel* headline_;
    SideBySide* code_;
};

} // namespace kindred::ui
