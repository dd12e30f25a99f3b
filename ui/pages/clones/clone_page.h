#pragma once

#include "clones/folders.h"
#include "clones/request.h"
#include "report/clones/clone_report.h"
#include "ui/kit/jobs.h"
#include "ui/pages/parts/page.h"

class QCheckBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QSpinBox;

namespace kindred::ui {

class Banner;

class CloneView;
class RowTable;
class Treemap;
class Workspace;

/// The clones of a project: a map, the classes, and two instances side by side.
class ClonePage : public Page {
    Q_OBJECT
public:
    explicit ClonePage(Workspace& workspace);

    /// With the project's settings file, if it has one. The page keeps what it shows until the search has succeeded,
    /// and then emits ready().
    void open(const Paths& paths);
    bool takeDrop(const Paths& paths, QPoint onScreen) override;
    void leave() override;

    Job& searchJob() { return search_; }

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
    void askToAccept();
    QString wholePathOf(const CloneInstance& instance) const;
    void edit(const CloneInstance& instance);
    /// Whether it is in the folder that is chosen on the map, and has the words that were typed.
    bool isSought(const CloneInstance& instance) const;
    void present(Project project);
    void applyFilter();
    void showChosen();
    void askToExport(CloneFormat format, const FileKind& kind);

    Workspace& workspace_;
    Job search_;

    CloneRequest request_; ///< Of what is shown.
    ClonesPtr clones_;
    RowTable* table_;
    Treemap* map_;
    CloneView* view_;
    Banner* banner_;
    QLabel* title_;
    QLabel* summary_;
    QLabel* place_;
    QLabel* total_;
    QLineEdit* filter_;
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
