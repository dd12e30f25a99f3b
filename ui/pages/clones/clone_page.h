#pragma once

#include "clones/folders.h"
#include "clones/request.h"
#include "report/clones/clone_report.h"
#include "ui/kit/banner.h"
#include "ui/kit/jobs.h"
#include "ui/kit/row_table.h"
#include "ui/pages/clones/clone_view.h"
#include "ui/pages/clones/treemap.h"
#include "ui/pages/parts/page.h"
#include "ui/workspace/workspace.h"

#include <QCheckBox>

namespace kindred::ui {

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
    Job search_{workspace_.runner()};
    CloneRequest request_; ///< Of what is shown.
    ClonesPtr clones_;
    RowTable* table_ = new RowTable("cloneClasses", tr("Clone classes"));
    Treemap* map_ = new Treemap;
    CloneView* view_ = new CloneView(workspace_.runner());
    Banner* banner_ = named(new Banner, "cloneBanner");
    QLabel* title_ = makeLine(Text::Strong);
    QLabel* summary_ = named(makeLine(), "cloneSummary");
    QLabel* place_ = makeLine();
    QLabel* total_ = makeLabel({}, Text::Muted);
    QLineEdit* filter_ = named(makeFilterField(tr("Search paths and code")), "cloneFilter");
    QSpinBox* minTokens_ =
        makeNumberField("cloneMinTokens", tr("The shortest clone, in tokens"), 10, 9999, tr(" tokens"));
    QSpinBox* similarity_ =
        makeNumberField("cloneSimilarity", tr("How alike copies must be, in per cent"), 10, 100, tr("% alike"));
    QCheckBox* withTests_ = named(new QCheckBox(tr("Tests")), "cloneTests");
    QCheckBox* onlySlips_ = named(new QCheckBox(tr("Only inconsistent renaming")), "onlySlips");
    QPushButton* up_ = makeButton(tr("Up"), "cloneUp", [this] { map_->goUp(); });
    QPushButton* exclude_ = makeButton(tr("Leave out"), "cloneExclude", [this] { excludeChosen(); });
    QPushButton* include_ = makeButton(tr("Take back"), "cloneInclude", [this] { includeAgain(); });
    QPushButton* exportButton_ = named(makeButton(tr("Export")), "cloneExport");
};

} // namespace kindred::ui
