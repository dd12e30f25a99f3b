#pragma once

#include "ui/course/course_files.h"
#include "ui/kit/file_dialogs.h"
#include "ui/review/case_loader.h"
#include "ui/shell/case_files.h"
#include "ui/shell/display_options.h"
#include "ui/shell/exporter.h"
#include "ui/shell/preferences.h"
#include "ui/shell/start_page.h"

#include <QMainWindow>

#include <array>

class QStackedWidget;

namespace kindred::ui {

class ClassPage;
class ClonePage;
class CoursePage;
class UnusablePage;

/// Holds the pages and the menus, and wires them to each other.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    /// `folder` is where the window keeps its settings, its drafts and its library.
    MainWindow(JobRunner& runner, const QString& folder);
    ~MainWindow() override;

    void open(const Launch& launch);
    const OpenCase& openCase() const { return case_; }
    DisplayOptions& display() { return display_; }

protected:
    void changeEvent(QEvent* event) override;
    bool focusNextPrevChild(bool next) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    StartPage::Actions addFileMenu();
    void addClassMenu();
    void addCourseMenu();
    void addReviewMenu();
    void addViewMenu();
    void addHelpMenu();
    void connectLoader();
    void rememberPlaces();
    void connectClones();
    void connectCourse();
    /// The jobs that must end before the window closes.
    std::array<const Job*, 5> writers();
    void connectWriters();
    void tellProblem(const QString& message);
    void showPage(QWidget* page);
    void openCourse(const Paths& paths);
    void findClones(const Paths& paths);
    void showHome();
    void showTitle();

    JobRunner& runner_;
    Preferences preferences_;
    DisplayOptions display_;
    OpenCase case_;
    CaseLoader loader_;
    Banner* banner_;
    CaseFiles files_;
    Exporter exporter_;
    OpenCourse course_;
    CourseFiles courseFiles_;
    QStackedWidget* pages_;
    ClassPage* classPage_;
    UnusablePage* unusablePage_;
    ClonePage* clonePage_;
    CoursePage* coursePage_;
    StartPage* startPage_ = nullptr;
    std::shared_ptr<const Results> undoable_; ///< From before the last change of sources.
    bool closeWhenWritten_ = false;
    bool losingChanges_ = false; ///< The teacher chose to close without what could not be saved.
};

} // namespace kindred::ui
