#pragma once

#include "course/course.h"

#include <QWidget>

class QCheckBox;
class QHBoxLayout;
class QLabel;
class QLineEdit;
class QPushButton;
class QStackedWidget;
class QTabBar;

namespace kindred::ui {

class CellView;
class CourseGrid;
class JobRunner;
class OpenCourse;
class RowTable;

/// The grid of a course above, the comparison of its current cell below, and the teacher's corrections.
class CoursePage : public QWidget {
    Q_OBJECT
public:
    CoursePage(OpenCourse& course, JobRunner& runner);

    /// Adds a control at the end of the row of tabs.
    void addTool(QWidget* tool);

Q_SIGNALS:
    /// To decide on it as a class. There is no pair if names are hidden.
    void reviewRequested(const kindred::Assignment& assignment, const std::optional<kindred::PairKey>& pair);
    /// A correction is about to replace these.
    void correcting(const QString& words, const kindred::CourseCorrections& before);

protected:
    void showEvent(QShowEvent* event) override;

private:
    enum class Tab { Pairs, Groups, Students, Assignments };

    QWidget* makeGridPage();
    QWidget* makeAssignmentsPage();
    Tab tab() const;
    void showCourse();
    void listRows(bool keepPlace);
    /// The students of a row of the current tab. Pairs are followed by the declared teams.
    std::vector<StudentId> membersOf(std::size_t row) const;
    bool isTeam(std::size_t row) const;
    void followChoice();
    void enableButtons();
    void correct(const QString& words, CourseCorrections corrections);
    void toggleTeam();
    void join();
    void separate();
    void requestReview();

    OpenCourse& course_;
    CoursePtr listed_;           ///< What the grid's rows are positions in.
    std::vector<WorkKey> place_; ///< The students of the current row, which finds it again after a change.
    QAction* review_;
    QTabBar* tabs_;
    QHBoxLayout* tools_;
    QLabel* notice_;
    QPushButton* showUnmatched_;
    QStackedWidget* pages_;
    CourseGrid* grid_;
    CellView* cell_;
    QLineEdit* filter_;
    QCheckBox* onlyUnmatched_;
    QPushButton* team_;
    QPushButton* join_;
    QPushButton* separate_;
    RowTable* assignments_ = nullptr;
};

} // namespace kindred::ui
