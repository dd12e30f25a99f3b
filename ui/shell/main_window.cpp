#include "ui/shell/main_window.h"

#include "ui/kit/banner.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/progress_strip.h"
#include "ui/kit/widgets.h"
#include "ui/shell/class_page.h"
#include "ui/shell/start_page.h"

#include <QBoxLayout>
#include <QDropEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QStackedWidget>

namespace kindred::ui {
namespace {

Paths localPaths(const QMimeData& mime) {
    Paths paths;
    for (const QUrl& url : mime.urls()) {
        if (url.isLocalFile()) {
            paths.push_back(toPath(url.toLocalFile()));
        }
    }
    return paths;
}

} // namespace

MainWindow::MainWindow(JobRunner& runner)
    : case_(runner), opening_(runner), exporter_(case_, runner, this), banner_(new Banner),
      progress_(new ProgressStrip(opening_)), pages_(new QStackedWidget), classPage_(new ClassPage(case_, runner)) {
    QMenu* file = menuBar()->addMenu(tr("&File"));
    QAction* openFolder = file->addAction(tr("&Open a folder…"), QKeySequence::Open, this, [this] {
        askForFolder(this, tr("Open a class"), [this](Paths paths) { open({.paths = std::move(paths)}); });
    });
    openFolder->setObjectName("openFolder");
    QAction* demo = file->addAction(tr("Try the &demo class"), this, [this] { open({.demo = true}); });
    demo->setObjectName("demo");
    exports_ = file->addMenu(tr("&Export"));
    exports_->addAction(tr("&Web page…"), this, [this] { exporter_.ask(Format::Html); });
    exports_->addAction(tr("&Spreadsheet…"), this, [this] { exporter_.ask(Format::Csv); })->setObjectName("exportCsv");
    exports_->addAction(tr("&JSON…"), this, [this] { exporter_.ask(Format::Json); });
    file->addSeparator();
    file->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close);
    menuBar()->addMenu(tr("&View"))->addActions(classPage_->viewActions());

    pages_->addWidget(new StartPage({openFolder, demo}));
    pages_->addWidget(classPage_);
    auto* writing = new ProgressStrip(exporter_.job());
    writing->setTitle(tr("Exporting"));
    progress_->setTitle(tr("Opening the class"));
    setCentralWidget(new QWidget);
    auto* column = new QVBoxLayout(centralWidget());
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(banner_);
    column->addWidget(pages_, 1);
    column->addWidget(progress_);
    column->addWidget(writing);
    setAcceptDrops(true);
    resize(1366, 740);

    for (Job* job : {&opening_, &exporter_.job()}) {
        connect(job, &Job::failed, this,
                [this](const QString& message) { banner_->say(Banner::Tone::Problem, message); });
    }
    connect(&exporter_, &Exporter::exported, this,
            [this](const QString& path) { banner_->say(Banner::Tone::Note, tr("Exported to %1").arg(path)); });
    connect(&case_, &OpenCase::analysisChanged, this, &MainWindow::showCase);
    showCase();
}

MainWindow::~MainWindow() {
    // The pages refer to members, which go before a widget's children do.
    delete takeCentralWidget();
}

void MainWindow::open(const Launch& launch) {
    banner_->hide();
    opening_.start(
        [request = ReadRequest{.paths = launch.paths, .demo = launch.demo, .hashFiles = true}](const Control& control) {
            return std::make_shared<const Analysis>(
                analyse(std::make_shared<const Cohort>(readCohort(request, control)), {}, control));
        },
        [this](AnalysisPtr analysis) { case_.setAnalysis(std::move(analysis)); });
}

void MainWindow::showCase() {
    const AnalysisPtr& analysis = case_.analysis();
    setWindowTitle(analysis ? tr("%1 – Kindred").arg(fromUtf8(analysis->cohort->title)) : tr("Kindred"));
    exports_->setEnabled(analysis != nullptr);
    pages_->setCurrentIndex(analysis ? 1 : 0);
    pages_->currentWidget()->setFocus();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!localPaths(*event->mimeData()).empty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    open({.paths = localPaths(*event->mimeData())});
}

} // namespace kindred::ui
