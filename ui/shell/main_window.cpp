#include "ui/shell/main_window.h"

#include "ui/kit/focus_order.h"
#include "ui/kit/form_dialog.h"
#include "ui/kit/progress_strip.h"
#include "ui/pages/class/class_page.h"
#include "ui/pages/clones/clone_page.h"
#include "ui/pages/course/course_dialogs.h"
#include "ui/pages/course/course_page.h"
#include "ui/shell/help_dialogs.h"
#include "ui/shell/library_dialog.h"
#include "ui/shell/unusable_page.h"

#include <QDropEvent>
#include <QMenuBar>
#include <QScreen>
#include <QUndoGroup>

#include <algorithm>

namespace kindred::ui {
MainWindow::MainWindow(JobRunner& runner, const QString& folder)
    : workspace_(runner, folder), display_(workspace_.preferences(), this), case_(workspace_), course_(workspace_),
      steps_(new QUndoGroup(this)), pages_(new QStackedWidget), classPage_(new ClassPage(case_)),
      coursePage_(makeCoursePage(course_, case_, std::bind_front(&ClassPage::showPair, classPage_))),
      clonePage_(new ClonePage(workspace_)), unusablePage_(new UnusablePage) {
    const WaysIn ways = makeWaysIn();
    startPage_ =
        makeStartPage(ways, workspace_.preferences(), [this](const QString& file) { open({.paths = {toPath(file)}}); });
    for (Page* page : std::initializer_list<Page*>{startPage_, classPage_, coursePage_, clonePage_, unusablePage_}) {
        pages_->addWidget(page);
        connect(page, &Page::ready, this, [this, page] { showPage(page); });
        connect(page, &Page::windowTitleChanged, this, &MainWindow::followPage);
    }
    setCentralWidget(makeStack({workspace_.banner(), grow(pages_), named(makeProgressStrip(case_.job()), "loading"),
                                named(makeProgressStrip(clonePage_->searchJob()), "findingClones"),
                                makeProgressStrip(course_.job()), makeProgressStrip(workspace_.exportJob())}));
    connectDocument(case_, classPage_);
    connectDocument(course_, coursePage_);
    connectCourse();
    addMenus(ways);
    setAcceptDrops(true);
    setProperty(lastFolderProperty, workspace_.preferences().lastFolder().get());
    if (!restoreGeometry(workspace_.preferences().geometry().get())) {
        resize(QSize(1366, 740).boundedTo(screen()->availableSize()));
    }

    connect(classPage_, &ClassPage::openingRequested, this, [this](const Paths& paths) { open({.paths = paths}); });
    connect(unusablePage_, &UnusablePage::left, this, &MainWindow::showHome);
    connect(unusablePage_, &UnusablePage::corrected, &case_, qOverload<const Origin&>(&OpenCase::open));
    connect(&clonePage_->searchJob(), &Job::runningChanged, this, [this](bool running) {
        if (running) {
            case_.cancelOpening();
        }
    });
    connect(&clonePage_->searchJob(), &Job::failed, this, &MainWindow::tellFailure);
    connect(
        &runner, &JobRunner::writingEnded, this,
        [this](bool failed) {
            // After a failure the window stays, or nobody would read the message.
            if (std::exchange(closeWhenWritten_, false) && !failed) {
                close();
            }
        },
        Qt::QueuedConnection);
    showHome();
}

MainWindow::~MainWindow() {
    // The pages and dialogs refer to members, which go before a widget's children do.
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    case_.disconnect();
    course_.disconnect();
    delete steps_;
    delete takeCentralWidget();
}

void MainWindow::connectDocument(Document& document, Page* page) {
    steps_->addStack(&document.undoStack());
    connect(&document, &Document::opened, this,
            [this, &document, page] { document.isOpen() ? showPage(page) : showHome(); });
    connect(&document.job(), &Job::failed, this, &MainWindow::tellFailure);
    connect(&document.job(), &Job::runningChanged, this, &MainWindow::followPage);
}

void MainWindow::connectCourse() {
    auto* back = named(new QAction(tr("Back to the course"), this), "backToCourse");
    back->setIconText(tr("Course"));
    QToolButton* button = makeToolButton(back, true);
    classPage_->addTool(button);
    button->hide();
    connect(back, &QAction::triggered, this,
            [this] { case_.keeper().afterRecording([this] { showPage(coursePage_); }); });
    connect(&course_, &Document::opened, button, [this, button] { button->setVisible(course_.isOpen()); });
}

void MainWindow::tellFailure(const QString& message, const std::exception_ptr& cause) {
    try {
        if (cause) {
            std::rethrow_exception(cause);
        }
    } catch (const UnusableClass& fault) {
        unusablePage_->explain(workspace_.hidingNames() ? nullptr : fault.cohort, fault.origin, message);
        showPage(unusablePage_);
        return;
    } catch (const std::exception&) { // NOLINT(bugprone-empty-catch): any other is told below.
    }
    workspace_.banner()->sayProblem(message);
}

WaysIn MainWindow::makeWaysIn() {
    const auto openPaths = [this](Paths paths) { open({.paths = std::move(paths)}); };
    const auto findClones = [this](const Paths& paths) {
        workspace_.banner()->withdraw();
        clonePage_->open(paths);
    };
    const auto way = [this](const char* name, const QString& text, const QKeySequence& keys,
                            const std::function<void()>& action) {
        return named(addAction(text, keys, this, action), name);
    };
    return {.openFolder = way("openFolder", tr("&Open a folder…"), QKeySequence::Open,
                              [this, openPaths] { askForFolder(this, tr("Open a class"), openPaths); }),
            .openFile = way("openFile", tr("Open an &archive or a case…"), Qt::CTRL | Qt::SHIFT | Qt::Key_O,
                            [this, openPaths] { askForFiles(this, tr("Open a class or a case"), openPaths); }),
            .demo = way("demo", tr("Try the &demo class"), {}, [this] { open({.demo = true}); }),
            .course = way("openCourse", tr("Open a cou&rse…"), {},
                          [this] { askForAssignments(this, [this](const Paths& paths) { openCourse(paths); }); }),
            .clones = way("findClones", tr("&Find clones in a project…"), {},
                          [this, findClones] { askForFolder(this, tr("Find clones in a project"), findClones); })};
}

void MainWindow::addPageActions(QMenu* menu, Page::Menu which) {
    for (Page* page : pages_->findChildren<Page*>()) {
        for (const QList<QAction*>& section : page->sectionsOf(which)) {
            menu->addSeparator();
            menu->addActions(section);
        }
    }
    menu->addSeparator();
}

void MainWindow::addMenus(const WaysIn& ways) {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    menu->addActions({ways.openFolder, ways.openFile, ways.demo, ways.course, ways.clones});
    addPageActions(menu, Page::Menu::File);
    menu->addAction(tr("&Close"), Qt::CTRL | Qt::Key_W, this, &MainWindow::closePage);
    menu->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close)->setMenuRole(QAction::QuitRole);

    menu = menuBar()->addMenu(tr("&Class"));
    addPageActions(menu, Page::Menu::Class);
    menu->addAction(tr("&Library…"), Qt::CTRL | Qt::Key_L, this, [this] { showLibrary(case_, this); });

    menu = menuBar()->addMenu(tr("&Review"));
    menu->addActions({steps_->createUndoAction(menu), steps_->createRedoAction(menu)});
    menu->actions().front()->setShortcuts(QKeySequence::Undo);
    menu->actions().back()->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    addPageActions(menu, Page::Menu::Review);
    named(menu->addAction(tr("&Sign my decisions as…"), this, &MainWindow::askForReviewer), "signAs");

    menu = menuBar()->addMenu(tr("&View"));
    addPageActions(menu, Page::Menu::View);
    QAction* hiding =
        named(menu->addAction(icon("hidden"), tr("&Hide names"), Qt::CTRL | Qt::SHIFT | Qt::Key_H), "hideNames");
    asSwitch(hiding)->setIconVisibleInMenu(false);
    connect(hiding, &QAction::triggered, &workspace_, &Workspace::hideNames);
    connect(&workspace_, &Workspace::hidingNamesChanged, hiding, &QAction::setChecked);
    classPage_->addTool(makeToolButton(hiding, true));
    coursePage_->addTool(makeToolButton(hiding, true));
    display_.addTo(*menu);

    menu = menuBar()->addMenu(tr("&Help"));
    menu->addAction(tr("How to &read the results"), Qt::Key_F1, this, [this] { showMethod(this); });
    named(menu->addAction(tr("&Keys"), this, [this] { showKeys(this); }), "keys");
    named(menu->addAction(tr("&About Kindred"), this, [this] { showAbout(this); }), "about")
        ->setMenuRole(QAction::AboutRole);
}

void MainWindow::askForReviewer() {
    auto* dialog = new FormDialog(this, tr("Sign my decisions"), tr("Sign"));
    const QLineEdit* name = dialog->addField(tr("Your &name"), "reviewer", workspace_.preferences().reviewer().get());
    dialog->addText(tr("Each decision and outcome that you record from now on bears this name and the date."),
                    Text::Muted);
    dialog->ask([this, name] { workspace_.preferences().reviewer().set(name->text().simplified()); });
}

void MainWindow::openCourse(const Paths& paths) {
    course_.keeper().leave([this, paths] {
        workspace_.banner()->withdraw();
        case_.cancelOpening();
        course_.open(paths);
    });
}

void MainWindow::open(const Launch& launch) {
    // Several cases cannot be one class.
    if (!launch.paths.empty() &&
        (isCourseFile(launch.paths.front()) || std::ranges::count_if(launch.paths, isCaseFile) > 1)) {
        openCourse(launch.paths);
        return;
    }
    case_.keeper().leave([this, launch] {
        workspace_.banner()->withdraw();
        clonePage_->searchJob().cancel();
        case_.open(launch.paths);
    });
}

Page* MainWindow::currentPage() const {
    return static_cast<Page*>(pages_->currentWidget());
}

void MainWindow::showPage(Page* page) {
    if (page != currentPage()) {
        currentPage()->leave();
        pages_->setCurrentWidget(page);
        page->setFocus();
    }
    followPage();
}

void MainWindow::showHome() {
    showPage(case_.isOpen() ? classPage_ : course_.isOpen() ? static_cast<Page*>(coursePage_) : startPage_);
}

void MainWindow::followPage() {
    const QString title = currentPage()->windowTitle();
    setWindowTitle(title.isEmpty() ? tr("Kindred") : tr("%1 – Kindred").arg(title));
    // Nothing is undone out of sight, or before the last edit has arrived.
    Document* document = currentPage()->document();
    steps_->setActiveStack(document != nullptr && !document->job().running() ? &document->undoStack() : nullptr);
}

void MainWindow::closePage() {
    if (Document* document = currentPage()->document()) {
        document->keeper().leave([document] { document->close(); });
    } else {
        showHome();
    }
}

bool MainWindow::focusNextPrevChild(bool next) {
    return focusInReadingOrder(centralWidget(), next);
}

void MainWindow::changeEvent(QEvent* event) {
    if (event->type() == QEvent::ActivationChange && isActiveWindow() && currentPage()->document() != nullptr) {
        currentPage()->document()->catchUp();
    }
    QMainWindow::changeEvent(event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (QWidget* focused = focusWidget()) {
        focused->clearFocus(); // A note is recorded when it loses the focus.
    }
    if (workspace_.runner().writing()) {
        closeWhenWritten_ = true;
        event->ignore();
        return;
    }
    if ((case_.keeper().unsaved() || course_.keeper().unsaved()) && !losingChanges_) {
        case_.keeper().leave([this] {
            course_.keeper().leave([this] {
                losingChanges_ = true;
                QMetaObject::invokeMethod(this, &QWidget::close, Qt::QueuedConnection);
            });
        });
        event->ignore();
        return;
    }
    workspace_.preferences().geometry().set(saveGeometry());
    workspace_.preferences().lastFolder().set(property(lastFolderProperty).toString());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!localPaths(*event->mimeData()).empty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    const Paths paths = localPaths(*event->mimeData());
    if (!paths.empty() && !currentPage()->takeDrop(paths, mapToGlobal(event->position().toPoint()))) {
        open({.paths = paths});
    }
}

} // namespace kindred::ui
