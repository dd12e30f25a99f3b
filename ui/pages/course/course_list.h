#pragma once

#include "report/course/grid.h"
#include "ui/pages/parts/view.h"
#include "ui/workspace/open_course.h"

class QComboBox;
class QLineEdit;

namespace kindred::ui {

class CellView;
class RowTable;

/// A course's pairs, groups or students, with a tile for each assignment, and the comparison behind the current tile.
class CourseList : public View {
    Q_OBJECT
public:
    enum class Kind { Pairs, Groups, Students };

    CourseList(OpenCourse& course, Kind kind);

    void showUnmatched();
    /// In a list of students.
    std::optional<StudentId> chosenStudent() const;
    /// The row that has just these students.
    void choose(const std::vector<StudentId>& members);

Q_SIGNALS:
    /// To read all of it as a class.
    void reviewRequested(const kindred::CourseComparison& comparison);

protected:
    void refresh() override;

private:
    class Rows;

    void addCorrections();
    void clearFilters();
    void listRows();
    bool passes(std::size_t row) const;
    /// That of the current tile. In the columns before the tiles, the row's most telling one.
    AssignmentId chosenAssignment() const;
    void showChosen();
    void enableCorrections();
    void toggleTeam();
    void join();
    void separate();

    OpenCourse& course_;
    Kind kind_;
    std::shared_ptr<const Rows> rows_;
    std::vector<WorkKey> place_; ///< The students of the current row, which finds it again after a change.
    bool listing_ = false;
    QLineEdit* names_;
    QComboBox* level_;
    QComboBox* recurrence_;
    RowTable* grid_;
    CellView* cell_;
    QWidget* footer_ = nullptr;
    QAction* team_ = nullptr;
    QAction* join_ = nullptr;
    QAction* separate_ = nullptr;
};

} // namespace kindred::ui
