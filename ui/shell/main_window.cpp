#include "ui/shell/main_window.h"

#include "ui/clones/clone_page.h"
#include "ui/course/course_dialogs.h"
#include "ui/course/course_page.h"
#include "ui/kit/banner.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/focus_order.h"
#include "ui/kit/progress_strip.h"
#include "ui/kit/widgets.h"
#include "ui/review/adding.h"
#include "ui/shell/class_page.h"
#include "ui/shell/help_dialogs.h"
#include "ui/shell/library_dialog.h"
#include "ui/shell/unusable_page.h"

#include <QDropEvent>
#include <QMenuBar>
#include <QScreen>
#include <QStackedWidget>
#include <QToolButton>
#include <QUndoGroup>

#include <algorithm>

namespace kindred::ui {
namespace {

QAction* named(QAction* action, const char* name) {
    action->setObjectName(name);
    return action;
}

ProgressStrip* stripFor(Job& job, const QString& title) {
    auto* strip = new ProgressStrip(job);
    strip->setTitle(title);
    return strip;
}

} // namespace

MainWindow::MainWindow(JobRunner& runner, const QString& folder)
    : runner_(runner), preferences_(folder), display_(preferences_, this), case_(runner), loader_(case_, runner),
      banner_(new Banner), files_(case_, loader_, preferences_, runner, banner_), exporter_(case_, runner, banner_),
      course_(runner), courseFiles_(course_, case_, loader_, files_, exporter_, preferences_, banner_),
      pages_(new QStackedWidget), classPage_(new ClassPage(case_, loader_, runner)), unusablePage_(new UnusablePage),
      clonePage_(new ClonePage(runner)), coursePage_(new CoursePage(course_, runner)) {
    auto* state = new ElidedLabel;
    setRole(state, "muted");
    state->setObjectName("caseState");
    classPage_->addTool(state);
    startPage_ = new StartPage(addFileMenu(), preferences_);
    pages_->addWidget(startPage_);
    pages_->addWidget(classPage_);
    pages_->addWidget(unusablePage_);
    pages_->addWidget(clonePage_);
    pages_->addWidget(coursePage_);
    auto* loading = new ProgressStrip(loader_.job());
    loading->setObjectName("loading");
    auto* finding = new ProgressStrip(clonePage_->searchJob());
    finding->setObjectName("findingClones");
    setCentralWidget(
        makeStack({banner_, pages_, loading, finding, stripFor(course_.job(), tr("Reading the course")),
                   stripFor(exporter_.job(), tr("Exporting")), stripFor(clonePage_->exportJob(), tr("Exporting"))},
                  pages_));
    addClassMenu();
    addCourseMenu();
    addReviewMenu();
    addViewMenu();
    addHelpMenu();
    setAcceptDrops(true);
    if (!restoreGeometry(preferences_.geometry())) {
        resize(QSize(1366, 740).boundedTo(screen()->availableSize()));
    }

    connectLoader();
    rememberPlaces();
    connectClones();
    connectCourse();
    connectWriters();
    connect(clonePage_, &ClonePage::started, finding, &ProgressStrip::setTitle);
    connect(&loader_, &CaseLoader::started, loading, &ProgressStrip::setTitle);
    connect(&files_.keeper(), &CaseKeeper::stateChanged, this, [this, state] {
        state->setText(files_.keeper().job().running() ? tr("Saving…") : files_.state());
        showTitle();
    });
    connect(&case_, &OpenCase::opened, this, &MainWindow::showHome);
    connect(&case_, &OpenCase::analysisChanged, this, &MainWindow::showTitle);
    connect(startPage_, &StartPage::caseChosen, this, [this](const QString& file) { open({.paths = {toPath(file)}}); });
    connect(classPage_, &ClassPage::exportRequested, &exporter_, &Exporter::ask);
    connect(unusablePage_, &UnusablePage::left, this, &MainWindow::showHome);
    connect(unusablePage_, &UnusablePage::corrected, &loader_, qOverload<const Origin&>(&CaseLoader::open));
    showHome();
}

MainWindow::~MainWindow() {
    // The pages and dialogs refer to members, which go before a widget's children do.
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    case_.disconnect();
    course_.disconnect();
    case_.undoStack().disconnect();
    pages_->disconnect();
    delete takeCentralWidget();
}

void MainWindow::connectLoader() {
    connect(&loader_.job(), &Job::failed, this, &MainWindow::tellProblem);
    connect(&case_, &OpenCase::namesWereHidden, this, [this] {
        // The only caution offers an earlier review, and names nobody.
        if (banner_->tone() != Banner::Tone::Caution) {
            banner_->withdraw();
        }
    });
    connect(&loader_, &CaseLoader::unusable, this,
            [this](const CohortPtr& cohort, const Origin& origin, const QString& message) {
                unusablePage_->explain(cohort, origin, message);
                showPage(unusablePage_);
            });
    connect(&loader_, &CaseLoader::sourcesChanged, this, [this](const std::shared_ptr<const Results>& before) {
        runner_.discard(std::exchange(undoable_, before));
        banner_->say(Banner::Tone::Note, changeWords(*before->analysis->cohort, *case_.analysis()));
        banner_->offer(tr("Undo"), [this] { loader_.revise(restoringSources(undoable_)); });
    });
    // What a message offers belongs to the class that it was about.
    connect(&case_, &OpenCase::opened, this, [this] {
        banner_->withdraw();
        runner_.discard(std::exchange(undoable_, nullptr));
    });
}

void MainWindow::rememberPlaces() {
    setProperty(lastFolderProperty, preferences_.lastFolder());
    connect(classPage_, &ClassPage::pairShown, this,
            [this](const Pair& pair) { preferences_.setLastPair(case_.namedCohort(), {pair.a, pair.b}); });
    connect(&loader_, &CaseLoader::opened, this, [this](const std::optional<StoredCase>& stored) {
        if (const std::optional<PairMembers> pair =
                stored ? preferences_.lastPair(case_.namedCohort()) : std::nullopt) {
            classPage_->showPair(pair->a, pair->b);
        }
    });
}

void MainWindow::connectClones() {
    connect(clonePage_, &ClonePage::started, &loader_, &CaseLoader::cancelOpening);
    connect(clonePage_, &ClonePage::opened, this,
            [this] { pages_->currentWidget() == clonePage_ ? showTitle() : showPage(clonePage_); });
    connect(&clonePage_->searchJob(), &Job::failed, this, &MainWindow::tellProblem);
    connect(clonePage_, &ClonePage::exported, &exporter_, &Exporter::tellSuccess);
    connect(&clonePage_->exportJob(), &Job::failed, &exporter_, &Exporter::tellFailure);
}

void MainWindow::connectCourse() {
    connect(&course_, &OpenCourse::opened, this, [this] { course_.named() ? showPage(coursePage_) : showHome(); });
    connect(coursePage_, &CoursePage::reviewRequested, &courseFiles_, &CourseFiles::review);
    connect(coursePage_, &CoursePage::correcting, &courseFiles_, &CourseFiles::offerUndo);
    connect(&courseFiles_, &CourseFiles::pairRequested, this, [this](const PairKey& key) {
        if (const std::optional<Pair> pair = case_.pairOf(key)) {
            classPage_->showPair(pair->a, pair->b);
        }
    });
}

std::array<const Job*, 5> MainWindow::writers() {
    return {&course_.savingJob(), &files_.keeper().job(), &files_.keeper().recordingJob(), &exporter_.job(),
            &clonePage_->exportJob()};
}

void MainWindow::connectWriters() {
    for (const Job* writer : writers()) {
        // After a failure the window stays, or nobody would read the message.
        connect(writer, &Job::failed, this, [this] { closeWhenWritten_ = false; });
        connect(
            writer, &Job::runningChanged, this,
            [this] {
                if (std::exchange(closeWhenWritten_, false)) {
                    close();
                }
            },
            Qt::QueuedConnection);
    }
}

void MainWindow::tellProblem(const QString& message) {
    banner_->say(Banner::Tone::Problem, message);
}

StartPage::Actions MainWindow::addFileMenu() {
    const auto openPaths = [this](Paths paths) { open({.paths = std::move(paths)}); };
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    const StartPage::Actions ways{
        .openFolder = named(menu->addAction(tr("&Open a folder…"), QKeySequence::Open, this,
                                            [this, openPaths] { askForFolder(this, tr("Open a class"), openPaths); }),
                            "openFolder"),
        .openFile =
            named(menu->addAction(tr("Open an &archive or a case…"), Qt::CTRL | Qt::SHIFT | Qt::Key_O, this,
                                  [this, openPaths] { askForFiles(this, tr("Open a class or a case"), openPaths); }),
                  "openFile"),
        .demo = named(menu->addAction(tr("Try the &demo class"), this, [this] { open({.demo = true}); }), "demo"),
        .course = named(
            menu->addAction(tr("Open a cou&rse…"), this,
                            [this] { askForAssignments(this, [this](const Paths& paths) { openCourse(paths); }); }),
            "openCourse"),
        .clones = named(menu->addAction(tr("&Find clones in a project…"), this,
                                        [this] {
                                            askForFolder(this, tr("Find clones in a project"),
                                                         [this](const Paths& paths) { findClones(paths); });
                                        }),
                        "findClones")};
    menu->addSeparator();
    QAction* save = menu->addAction(tr("&Save the case as…"), QKeySequence::Save, &files_, &CaseFiles::askForName);
    QAction* exporting = menu->addAction(icon("export"), tr("&Export…"), Qt::CTRL | Qt::Key_E, this,
                                         [this] { exporter_.ask(classPage_->subjects()); });
    menu->addSeparator();
    menu->addAction(tr("&Close"), Qt::CTRL | Qt::Key_W, this, [this] {
        if (pages_->currentWidget() == classPage_) {
            files_.leave([this] { loader_.close(); });
        } else if (pages_->currentWidget() == coursePage_) {
            courseFiles_.leave([this] { course_.close(); });
        } else {
            showHome();
        }
    });
    menu->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close)->setMenuRole(QAction::QuitRole);

    save->setIconText(tr("Save as…"));
    exporting->setIconText(tr("Export…"));
    classPage_->addTool(makeToolButton(named(save, "saveAs"), true));
    classPage_->addTool(makeToolButton(named(exporting, "exportClass"), true));
    enableWhileShown(classPage_, {save, exporting});
    return ways;
}

void MainWindow::addClassMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Class"));
    for (const Extra extra : allExtras) {
        menu->addMenu(makeAddMenu(extra, loader_, this));
    }
    named(menu->addAction(tr("&Read the files again"), Qt::Key_F5, this, [this] { loader_.revise(rereading()); }),
          "readAgain");
    enableWhileShown(classPage_, menu->actions());
    menu->addSeparator();
    menu->addAction(tr("&Library…"), Qt::CTRL | Qt::Key_L, this,
                    [this] { (new LibraryDialog(case_, loader_, preferences_, runner_, this))->open(); });
}

void MainWindow::addCourseMenu() {
    QMenu* menu = menuBar()->addMenu(tr("C&ourse"));
    QAction* save =
        menu->addAction(tr("&Save the course as…"), QKeySequence::Save, &courseFiles_, &CourseFiles::askForName);
    QAction* exporting = menu->addAction(icon("export"), tr("&Export the course…"), Qt::CTRL | Qt::Key_E, &courseFiles_,
                                         &CourseFiles::askToExport);
    enableWhileShown(coursePage_, menu->actions());
    QAction* back = menu->addAction(tr("&Back to the course"), this,
                                    [this] { files_.keeper().afterRecording([this] { showPage(coursePage_); }); });
    save->setIconText(tr("Save as…"));
    exporting->setIconText(tr("Export…"));
    back->setIconText(tr("Course"));
    auto* state = new ElidedLabel;
    setRole(state, "muted");
    state->setObjectName("courseState");
    coursePage_->addTool(state);
    coursePage_->addTool(makeToolButton(named(save, "saveCourse"), true));
    coursePage_->addTool(makeToolButton(named(exporting, "exportCourse"), true));
    QToolButton* backButton = makeToolButton(named(back, "backToCourse"), true);
    classPage_->addTool(backButton);
    const auto follow = [this, menu, state, backButton] {
        menu->menuAction()->setVisible(course_.named() != nullptr);
        backButton->setVisible(course_.named() != nullptr);
        state->setText(courseFiles_.state());
        showTitle();
    };
    connect(&course_, &OpenCourse::changed, state, follow);
    connect(&course_.savingJob(), &Job::runningChanged, state, follow);
    connect(&course_, &OpenCourse::saved, state, follow);
    connect(&course_.savingJob(), &Job::failed, state, follow);
    follow();
}

void MainWindow::addReviewMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Review"));
    // A decision must not be undone while its class is out of sight.
    auto* steps = new QUndoGroup(menu);
    steps->addStack(&case_.undoStack());
    connect(pages_, &QStackedWidget::currentChanged, steps,
            [this] { case_.undoStack().setActive(pages_->currentWidget() == classPage_); });
    menu->addAction(steps->createUndoAction(menu));
    menu->addAction(steps->createRedoAction(menu));
    menu->actions().front()->setShortcuts(QKeySequence::Undo);
    menu->actions().back()->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    menu->addSeparator();
    menu->addActions(classPage_->reviewActions());
    menu->addSeparator();
    menu->addActions(classPage_->groupActions());
}

void MainWindow::addViewMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&View"));
    menu->addActions(classPage_->actions());
    menu->addSeparator();
    menu->addActions(classPage_->viewActions());
    menu->addSeparator();
    QAction* hiding =
        named(menu->addAction(icon("hidden"), tr("&Hide names"), Qt::CTRL | Qt::SHIFT | Qt::Key_H), "hideNames");
    hiding->setCheckable(true);
    hiding->setIconVisibleInMenu(false);
    connect(hiding, &QAction::triggered, &loader_, &CaseLoader::hideNames);
    connect(&loader_, &CaseLoader::hidingNamesChanged, hiding, &QAction::setChecked);
    classPage_->addTool(makeToolButton(hiding, true));
    coursePage_->addTool(makeToolButton(hiding, true));
    display_.addTo(*menu);
}

void MainWindow::addHelpMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Help"));
    menu->addAction(tr("How to &read the results"), Qt::Key_F1, this, [this] { showMethod(this); });
    named(menu->addAction(tr("&Keys"), this, [this] { showKeys(this); }), "keys");
    named(menu->addAction(tr("&About Kindred"), this, [this] { showAbout(this); }), "about")
        ->setMenuRole(QAction::AboutRole);
}

void MainWindow::openCourse(const Paths& paths) {
    courseFiles_.leave([this, paths] {
        banner_->withdraw();
        loader_.cancelOpening();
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
    files_.leave([this, launch] {
        banner_->withdraw();
        clonePage_->searchJob().cancel();
        loader_.open(launch);
    });
}

void MainWindow::showPage(QWidget* page) {
    if (pages_->currentWidget() == clonePage_ && page != clonePage_) {
        clonePage_->closeProject();
    }
    pages_->setCurrentWidget(page);
    page->setFocus();
    showTitle();
}

void MainWindow::findClones(const Paths& paths) {
    banner_->withdraw();
    clonePage_->open(paths);
}

void MainWindow::showHome() {
    showPage(case_.analysis() ? classPage_ : course_.named() ? static_cast<QWidget*>(coursePage_) : startPage_);
}

void MainWindow::showTitle() {
    const QWidget* page = pages_->currentWidget();
    const QString title = page == classPage_    ? files_.title()
                          : page == coursePage_ ? courseFiles_.title()
                                                : page->windowTitle();
    setWindowTitle(title.isEmpty() ? tr("Kindred") : tr("%1 – Kindred").arg(title));
}

bool MainWindow::focusNextPrevChild(bool next) {
    return focusInReadingOrder(centralWidget(), next);
}

void MainWindow::changeEvent(QEvent* event) {
    if (event->type() == QEvent::ActivationChange && isActiveWindow()) {
        files_.keeper().catchUp();
        if (pages_->currentWidget() == coursePage_) {
            course_.catchUp();
        }
    }
    QMainWindow::changeEvent(event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (QWidget* focused = focusWidget()) {
        focused->clearFocus(); // A note is recorded when it loses the focus.
    }
    if (std::ranges::any_of(writers(), &Job::running)) {
        closeWhenWritten_ = true;
        event->ignore();
        return;
    }
    if ((files_.keeper().unsaved() || course_.unsaved()) && !losingChanges_) {
        files_.leave([this] {
            courseFiles_.leave([this] {
                losingChanges_ = true;
                QMetaObject::invokeMethod(this, &QWidget::close, Qt::QueuedConnection);
            });
        });
        event->ignore();
        return;
    }
    preferences_.setGeometry(saveGeometry());
    preferences_.setLastFolder(property(lastFolderProperty).toString());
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
    if (paths.empty()) {
        return;
    }
    if (pages_->currentWidget() == clonePage_) {
        findClones(paths);
        return;
    }
    if (pages_->currentWidget() == coursePage_ && !isCourseFile(paths.front())) {
        course_.add(paths);
        return;
    }
    if (pages_->currentWidget() != classPage_ || isCaseFile(paths.front()) || isCourseFile(paths.front())) {
        open({.paths = paths});
        return;
    }
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("Open as another class"), this, [this, paths] { open({.paths = paths}); });
    menu->addSeparator();
    for (const Extra extra : allExtras) {
        menu->addAction(addingWords(extra), this, [this, extra, paths] { addPaths(extra, paths, loader_, this); });
    }
    menu->popup(mapToGlobal(event->position().toPoint()));
}

} // namespace kindred::ui
