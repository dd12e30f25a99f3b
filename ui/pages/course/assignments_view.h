#pragma once

#include "ui/pages/parts/view.h"
#include "ui/workspace/open_course.h"

class QLabel;

namespace kindred::ui {

class RowTable;

/// The assignments of a course, where they are added and taken out.
class AssignmentsView : public View {
    Q_OBJECT
public:
    explicit AssignmentsView(OpenCourse& course);

Q_SIGNALS:
    void reviewRequested(kindred::AssignmentId assignment);

protected:
    void refresh() override;

private:
    OpenCourse& course_;
    QLabel* news_;
    RowTable* table_;
};

} // namespace kindred::ui
