#pragma once

#include "report/course/grid.h"
#include "ui/kit/jobs.h"

#include <QStackedWidget>

class QLabel;

namespace kindred::ui {

class SideBySide;

/// The comparison behind one cell of the grid. It has no way to decide anything: that is done in the class.
class CellView : public QStackedWidget {
    Q_OBJECT
public:
    /// `review` gets a button beside the comparison.
    CellView(JobRunner& runner, QAction* review);

    void showCell(const CoursePtr& course, AssignmentId assignment, const GridCell& cell);
    void showMessage(const QString& message);

private:
    Job job_;
    QLabel* message_;
    QLabel* title_;
    QLabel* headline_;
    SideBySide* code_;
};

} // namespace kindred::ui
