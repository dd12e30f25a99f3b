#pragma once

#include "ingest/read.h"
#include "ui/kit/jobs.h"
#include "ui/launch.h"
#include "ui/review/open_case.h"
#include "ui/shell/exporter.h"

#include <QMainWindow>

class QStackedWidget;

namespace kindred::ui {

class Banner;
class ClassPage;
class ProgressStrip;

/// Holds the pages and the menus, and wires them to each other.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    explicit MainWindow(JobRunner& runner);
    ~MainWindow() override;

    void open(const Launch& launch);
    const OpenCase& openCase() const { return case_; }

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void showCase();

    OpenCase case_;
    Job opening_;
    Exporter exporter_;
    Banner* banner_;
    ProgressStrip* progress_;
    QStackedWidget* pages_;
    ClassPage* classPage_;
    QMenu* exports_ = nullptr;
};

} // namespace kindred::ui
