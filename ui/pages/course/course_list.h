#pragma once

#include "report/course/grid.h"
#include "ui/kit/row_table.h"
#include "ui/pages/course/cell_view.h"
#include "ui/pages/parts/view.h"
#include "ui/workspace/open_course.h"

namespace kindred::ui {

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
    QLineEdit* names_ = named(makeFilterField(tr("Filter by name")), "courseFilter");
    QComboBox* level_ =
        makeChoice("courseLevel", tr("Filter by level"), {tr("Any level"), tr("All flagged"), tr("Strong")});
    QComboBox* recurrence_ = makeChoice("courseRecurrence", tr("Filter by how often they are flagged"),
                                        {tr("However often"), tr("Twice or more"), tr("3 times or more")});
    RowTable* grid_ = new RowTable("courseGrid", tr("The course_, by assignment"));
    CellView* cell_ = new CellView(course_);
    QPushButton* team_ = makeButton(tr("They are a team"), "declareTeam", [this] { toggleTeam(); });
    QPushButton* join_ = makeButton(tr("Is the same person as…"), "joinStudent", [this] { join(); });
    QPushButton* separate_ = makeButton(tr("This work is someone else's"), "separateWork", [this] { separate(); });
};

} // namespace kindred::ui
