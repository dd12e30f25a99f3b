#pragma once

#include "ui/pages/groups/groups_page.h"
#include "ui/pages/pairs/pair_list.h"
#include "ui/pages/pairs/pair_view.h"
#include "ui/pages/parts/document_page.h"
#include "ui/pages/search/search_panel.h"
#include "ui/pages/sources/sources_page.h"
#include "ui/pages/students/students_page.h"

namespace kindred::ui {

/// The views of an open class, and the links between them.
class ClassPage : public DocumentPage {
    Q_OBJECT
public:
    explicit ClassPage(OpenCase& openCase);

    /// Nothing happens if either student has left the class.
    void showPair(const PairKey& key);
    bool takeDrop(const Paths& paths, QPoint onScreen) override;

Q_SIGNALS:
    void openingRequested(const kindred::ui::Paths& paths);

protected:
    std::function<void()> bookmark() override;
    std::vector<Exportable> handouts(const QWidget* from) const override;

private:
    void addCheckViews();
    void addClassMenu();
    void linkViews();
    void followLinks();
    void linkSearch();
    void start();
    void revisit(const ReviewStep& step);
    void listTasks();

    OpenCase& case_;
    Links links_;
    QComboBox* tasks_ = makeChoice("task", tr("Task that the window shows"));
    QWidget* sources_ = makeSourcesPage(case_, links_);
    PairView* pair_ = new PairView(case_, links_);
    PairList* list_ = new PairList(case_, pair_);
    QWidget* pairs_ = makeListAndDetail(makeAboveAndBelow(list_, pair_->details()), pair_, 330);
    GroupsPage* groups_ = new GroupsPage(case_, links_);
    StudentsPage* students_ = new StudentsPage(case_, links_);
    SearchPanel* search_ = new SearchPanel(case_.runner());
    bool starting_ = false;
};

} // namespace kindred::ui
