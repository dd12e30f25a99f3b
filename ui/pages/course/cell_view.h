#pragma once

#include "report/course/grid.h"
#include "ui/workspace/open_course.h"

#include <QStackedWidget>

class QLabel;

namespace kindred::ui {

class SideBySide;

/// The comparison behind one cell of the grid. It has no way to decide anything: that is done in the class.
class CellView : public QStackedWidget {
    Q_OBJECT
public:
    explicit CellView(OpenCourse& course);

    void showCell(const CoursePtr& course, AssignmentId assignment, const GridCell& cell);
    void showMessage(const QString& message);

Q_SIGNALS:
    void reviewRequested(const kindred::CourseComparison& comparison);

private:
    CourseComparison shown_;
    Job job_;
    QLabel* message_;
    QLabel* title_;
    QLabel* headline_;
    SideBySide* code_;
};

} // namespace kindred::ui
