#pragma once

#include <QWidget>

#include "report/clones/clone_report.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/jobs.h"

class QCheckBox;
class QLabel;
class QPushButton;
class QSpinBox;
class QTableView;

namespace kindred::ui {

class Banner;
class CloneModel;
class CloneView;
class ProgressStrip;
class Treemap;

/// The clones of a project: a map, the classes, and two instances side by side. It shows its own progress and errors.
class ClonePage : public QWidget {
    Q_OBJECT
public:
    explicit ClonePage(JobRunner& runner);

    void open(Paths paths);

Q_SIGNALS:
    void opened(const QString& title);

private:
    QWidget* makeHeader();
    QWidget* makeOverview();
    void search();
    void applyFilter();
    void showRow(int row);
    void askToExport(CloneFormat format, const FileKind& kind);

    JobRunner& runner_;
    Job search_;
    Job export_;
    Paths paths_;
    ClonesPtr clones_;
    CloneModel* model_;
    QTableView* table_;
    Treemap* map_;
    CloneView* view_;
    Banner* banner_;
    ProgressStrip* progress_;
    QLabel* title_;
    QLabel* summary_;
    QLabel* place_;
    QLabel* total_;
    QSpinBox* minTokens_;
    QSpinBox* similarity_;
    QCheckBox* onlySlips_;
    QPushButton* up_;
    QPushButton* exportButton_;
};

} // namespace kindred::ui
