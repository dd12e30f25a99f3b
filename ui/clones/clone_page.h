#pragma once

#include <QWidget>

#include "clones/folders.h"
#include "clones/request.h"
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
class Treemap;

/// The clones of a project: a map, the classes, and two instances side by side.
class ClonePage : public QWidget {
    Q_OBJECT
public:
    explicit ClonePage(JobRunner& runner);

    /// With the project's settings file, if it has one. The page keeps what it shows until the search has succeeded,
    /// and then emits opened().
    void open(const Paths& paths);
    void closeProject();
    Job& searchJob() { return search_; }
    Job& exportJob() { return export_; }

Q_SIGNALS:
    void started(const QString& title);
    void opened();
    void exported(const QString& file);

private:
    struct Project {
        CloneRequest request;
        ClonesPtr clones;
        std::shared_ptr<const Folder> folders;
    };

    QWidget* makeHeader();
    QWidget* makeOverview();
    void showSettings();
    /// `makeRequest` runs in the background.
    void search(const Paths& paths, std::function<CloneRequest()> makeRequest);
    /// With what the controls say.
    void searchAgain(CloneRequest request);
    void excludeChosen();
    void includeAgain();
    void askToSaveSettings();
    void present(Project project);
    void applyFilter();
    void showRow(int row);
    void askToExport(CloneFormat format, const FileKind& kind);

    JobRunner& runner_;
    Job search_;
    Job export_;
    CloneRequest request_; ///< Of what is shown.
    ClonesPtr clones_;
    CloneModel* model_;
    QTableView* table_;
    Treemap* map_;
    CloneView* view_;
    Banner* banner_;
    QLabel* title_;
    QLabel* summary_;
    QLabel* place_;
    QLabel* total_;
    QSpinBox* minTokens_;
    QSpinBox* similarity_;
    QCheckBox* withTests_;
    QCheckBox* onlySlips_;
    QPushButton* up_;
    QPushButton* exclude_;
    QPushButton* include_;
    QPushButton* exportButton_;
};

} // namespace kindred::ui
