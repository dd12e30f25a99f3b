#include "ui/shell/class_page.h"

#include "ui/groups/groups_page.h"
#include "ui/inputs/inputs_view.h"
#include "ui/kit/widgets.h"
#include "ui/overview/overview_page.h"
#include "ui/pairs/pair_list.h"
#include "ui/pairs/pair_view.h"
#include "ui/review/case_loader.h"
#include "ui/search/search_panel.h"
#include "ui/shell/class_notices.h"
#include "ui/students/students_page.h"

#include <QAction>
#include <QApplication>
#include <QBoxLayout>
#include <QTabBar>

#include <algorithm>

namespace kindred::ui {

ClassPage::ClassPage(OpenCase& openCase, CaseLoader& loader, JobRunner& runner)
    : case_(openCase), tabs_(new QTabBar), pages_(new QStackedWidget), tools_(new QHBoxLayout),
      list_(new PairList(openCase)), pair_(new PairView(openCase, runner)),
      pairs_(makeListAndDetail(list_, pair_, 330)), groups_(new GroupsPage(openCase, runner)),
      students_(new StudentsPage(openCase)), search_(new SearchPanel(runner)), inputs_(new InputsView) {
    auto* overview = new OverviewPage(openCase, loader);
    auto* notices = new ClassNotices(openCase);
    pairs_->setFocusProxy(list_);
    tabs_->setAccessibleName(tr("Views of the class"));
    tabs_->setExpanding(false);
    tabs_->setUsesScrollButtons(false);
    addTab(overview, tr("Overview"));
    addTab(pairs_, tr("Pairs"));
    addTab(groups_, tr("Groups"));
    addTab(students_, tr("Students"));
    addTab(search_, tr("Search"));
    addTab(inputs_, tr("Files"));
    linkSearch();
    enableWhileShown(this, actions());
    enableWhileShown(list_, list_->actions());

    QFrame* bar = makeFrame(Frame::Header);
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(4, 0, 10, 0);
    row->addWidget(tabs_, 0, Qt::AlignBottom);
    row->addStretch();
    row->addLayout(tools_);
    stack(this, {bar, notices, pages_}, pages_);

    linkViews();
    connect(notices, &ClassNotices::studentsRequested, this, [this] { showTab(students_); });
    connect(notices, &ClassNotices::commonCodeRequested, this, [this, overview] { showTab(overview); });
    connect(overview, &OverviewPage::studentsRequested, this, [this] { showTab(students_); });
    connect(overview, &OverviewPage::flaggedRequested, this, [this] {
        showTab(pairs_);
        list_->showFlagged();
    });
    connect(overview, &OverviewPage::groupRequested, this, [this](std::size_t group) {
        showTab(groups_);
        groups_->choose(group);
    });
    connect(inputs_, &InputsView::corrected, &loader,
            [&loader](const ReadRequest& request) { loader.revise(rereading(request.corrections)); });
    connect(&loader.job(), &Job::abandoned, this, &ClassPage::renewInputs);
}

void ClassPage::linkViews() {
    connect(tabs_, &QTabBar::currentChanged, this, [this](int index) {
        pages_->setCurrentIndex(index);
        setFocusProxy(pages_->currentWidget());
        feedInputs();
    });
    connect(&case_, &OpenCase::opened, this, [this] { tabs_->setCurrentIndex(pages_->indexOf(pairs_)); });
    connect(&case_, &OpenCase::analysisChanged, this, &ClassPage::renewInputs);
    connect(&case_, &OpenCase::revisited, this, [this](const PairKey& key) {
        if (const std::optional<Pair> pair = case_.pairOf(key)) {
            showPair(pair->a, pair->b);
        }
    });
    connect(list_, &PairList::pairChosen, pair_, &PairView::showPair);
    connect(list_, &PairList::emptied, pair_,
            [this] { pair_->showMessage(tr("No two submissions have any code in common.")); });
    connect(pair_, &PairView::noteFinished, list_, qOverload<>(&QWidget::setFocus));
    connect(pair_, &PairView::pairRequested, this, &ClassPage::showPair);
    connect(groups_, &GroupsPage::pairRequested, this, &ClassPage::showPair);
    connect(students_, &StudentsPage::pairRequested, this, &ClassPage::showPair);
    connect(groups_, &GroupsPage::studentRequested, this, [this](SubmissionId student) {
        showTab(students_);
        students_->choose(student);
    });
    connect(groups_, &GroupsPage::reviewRequested, this, [this](const Group& group, const QString& title) {
        showTab(pairs_);
        list_->narrowTo(group, title);
    });
    connect(groups_, &GroupsPage::exportRequested, this,
            [this] { Q_EMIT exportRequested({groupSubject(*groups_->chosen())}); });
    connect(pair_, &PairView::exportRequested, this, [this] {
        std::vector<Subject> offered = subjects();
        std::ranges::rotate(offered, offered.begin() + 1);
        Q_EMIT exportRequested(offered);
    });
}

void ClassPage::linkSearch() {
    connect(&case_, &OpenCase::analysisChanged, search_, [this] { search_->setAnalysis(case_.analysis()); });
    for (CodeView* view : pages_->findChildren<CodeView*>()) {
        // The search panel answers for its own view.
        if (!search_->isAncestorOf(view)) {
            view->offerSearch(true);
            connect(view, &CodeView::whoElseRequested, this, [this](const QString& code, const Language* language) {
                showTab(search_);
                search_->searchSnippet(code, language);
            });
        }
    }
    addAction(tr("Search, or ask who else has the selection"), QKeySequence::Find, this, [this] {
        auto* view = qobject_cast<CodeView*>(QApplication::focusWidget());
        if (view == nullptr || !view->askWhoElse()) {
            showTab(search_);
        }
    });
}

void ClassPage::addTab(QWidget* page, const QString& title) {
    pages_->addWidget(page);
    const int index = tabs_->addTab(title);
    addAction(title, Qt::CTRL | static_cast<Qt::Key>(Qt::Key_1 + index), this, [this, page] { showTab(page); });
}

void ClassPage::showTab(QWidget* page) {
    tabs_->setCurrentIndex(pages_->indexOf(page));
    page->setFocus();
}

void ClassPage::showPair(SubmissionId a, SubmissionId b) {
    showTab(pairs_);
    list_->choose(case_.pairOf(a, b));
}

void ClassPage::renewInputs() {
    inputsStale_ = true;
    if (pages_->currentWidget() != inputs_) {
        inputs_->setCohort(nullptr, std::nullopt); // Or it would keep the old class in memory.
    }
    feedInputs();
}

void ClassPage::feedInputs() {
    const AnalysisPtr& analysis = case_.analysis();
    if (inputsStale_ && (!analysis || pages_->currentWidget() == inputs_)) {
        inputsStale_ = false;
        // Corrections name files and students as they really are, so none can be made while names are hidden.
        const bool correctable = analysis && !case_.namesHidden();
        inputs_->setCohort(analysis ? analysis->cohort : nullptr,
                           correctable ? std::optional(case_.results().origin.request) : std::nullopt);
    }
}

void ClassPage::addTool(QWidget* tool) {
    tools_->addWidget(tool);
}

QList<QAction*> ClassPage::reviewActions() const {
    return pair_->reviewActions() + list_->actions();
}

QList<QAction*> ClassPage::viewActions() const {
    return pair_->viewActions();
}

Subject ClassPage::pairSubject() const {
    const Pair& pair = *pair_->pair();
    return {tr("The pair %1 and %2").arg(case_.nameOf(pair.a), case_.nameOf(pair.b)), {pair.a, pair.b}};
}

Subject ClassPage::groupSubject(const Group& group) const {
    return {tr("Group %1, of %2 students").arg(&group - case_.analysis()->groups.data() + 1).arg(group.members.size()),
            group.members};
}

std::vector<Subject> ClassPage::subjects() const {
    std::vector<Subject> offered{{tr("The whole class"), {}}};
    if (const std::optional<Pair>& pair = pair_->pair()) {
        offered.push_back(pairSubject());
        for (const Group& group : case_.analysis()->groups) {
            if (group.members.size() > 2 && std::ranges::includes(group.members, std::array{pair->a, pair->b})) {
                offered.push_back(groupSubject(group));
            }
        }
    }
    return offered;
}

} // namespace kindred::ui
