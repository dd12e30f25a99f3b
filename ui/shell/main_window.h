#pragma once

#include "ui/launch.h"
#include "ui/shell/display_options.h"
#include "ui/shell/start_page.h"
#include "ui/workspace/open_case.h"
#include "ui/workspace/open_course.h"

#include <QMainWindow>

class QUndoGroup;

namespace kindred::ui {

class ClassPage;
class ClonePage;
class DocumentPage;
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
    WaysIn makeWaysIn();
    void addMenus(const WaysIn& ways);
    void addPageActions(QMenu* menu, Page::Menu which);
    void connectDocument(Document& document, Page* page);
    void connectCourse();
    void tellFailure(const QString& message, const std::exception_ptr& cause);
    Page* currentPage() const;
    void showPage(Page* page);
    /// The class if one is open, then the course, then the start page.
    void showHome();
    void followPage();
    void closePage();
    void askForReviewer();
    void openCourse(const Paths& paths);

    Workspace workspace_;
    DisplayOptions display_;
    OpenCase case_;
    OpenCourse course_;
    QUndoGroup* steps_;
    QStackedWidget* pages_;
    ClassPage* classPage_;
    DocumentPage* coursePage_;
    ClonePage* clonePage_;
    UnusablePage* unusablePage_;
    Page* startPage_ = nullptr;
    bool closeWhenWritten_ = false;
    bool losingChanges_ = false; ///< The teacher chose to close without what could not be saved.
};

} // namespace kindred::ui
