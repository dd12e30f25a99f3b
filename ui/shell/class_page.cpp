#include "ui/shell/class_page.h"

#include "ui/groups/groups_page.h"
#include "ui/inputs/inputs_view.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"
#include "ui/overview/overview_page.h"
#include "ui/pairs/pair_header.h"
#include "ui/pairs/pair_list.h"
#include "ui/pairs/pair_view.h"
#include "ui/references/references_page.h"
#include "ui/review/case_loader.h"
#include "ui/review/class_indexes.h"
#include "ui/review/decisions.h"
#include "ui/search/search_panel.h"
#include "ui/shell/class_notices.h"
#include "ui/students/students_page.h"

#include <QAction>
#include <QApplication>
#include <QBoxLayout>
#include <QComboBox>
#include <QTabBar>
#include <QToolButton>

#include <algorithm>

namespace kindred::ui {

ClassPage::ClassPage(OpenCase& openCase, CaseLoader& loader, JobRunner& runner)
    : case_(openCase), indexes_(new ClassIndexes(openCase, runner, this)), tabs_(new QTabBar),
      tasks_(makeChoice("task", tr("Task that the window shows"))), pages_(new QStackedWidget), tools_(new QHBoxLayout),
      list_(new PairList(openCase)), pair_(new PairView(openCase, *indexes_, runner)),
      pairs_(makeListAndDetail(list_, pair_, 340)), groups_(new GroupsPage(openCase, *indexes_, runner)),
      students_(new StudentsPage(openCase)), search_(new SearchPanel(runner)), inputs_(new InputsView) {
    auto* overview = new OverviewPage(openCase, loader);
    auto* references = new ReferencesPage(openCase, loader);
    auto* notices = new ClassNotices(openCase);
    pairs_->setFocusProxy(list_);
    tabs_->setObjectName("views");
    tabs_->setAccessibleName(tr("Views of the class"));
    tabs_->setExpanding(false);
    tabs_->setUsesScrollButtons(false);
    addTab(overview, tr("Overview"));
    addTab(pairs_, tr("Pairs"));
    addTab(groups_, tr("Groups"));
    addTab(students_, tr("Students"));
    addTab(search_, tr("Search"));
    addTab(inputs_, tr("Files"));
    addTab(references, tr("References"));
    linkSearch();
    back_ = addAction(icon("back"), tr("&Back"), this, &ClassPage::goBack);
    back_->setShortcuts({Qt::ALT | Qt::Key_Left, Qt::Key_B, Qt::Key_Back});
    back_->setObjectName("back");
    back_->setVisible(false);
    QToolButton* back = makeToolButton(back_, true);
    back->hide();
    connect(back_, &QAction::visibleChanged, back, [this, back] { back->setVisible(back_->isVisible()); });
    tasks_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    tasks_->setMinimumContentsLength(10);
    enableWhileShown(this, actions());
    enableWhileShown(list_, list_->actions());

    QFrame* bar = makeFrame(Frame::Header);
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(4, 0, 10, 0);
    row->addWidget(tabs_, 0, Qt::AlignBottom);
    row->addWidget(tasks_);
    row->addWidget(back);
    row->addStretch();
    row->addLayout(tools_);
    stack(this, {bar, notices, pages_}, pages_);

    linkViews();
    connect(notices, &ClassNotices::studentsRequested, this, [this] { follow(students_); });
    connect(notices, &ClassNotices::filesRequested, this, [this] { follow(inputs_); });
    connect(notices, &ClassNotices::commonCodeRequested, this, [this, overview] { follow(overview); });
    connect(references, &ReferencesPage::pairRequested, this, &ClassPage::followPair);
    connect(overview, &OverviewPage::studentsRequested, this, [this] { follow(students_); });
    connect(overview, &OverviewPage::flaggedRequested, this, [this] {
        follow(pairs_);
        list_->showFlagged();
    });
    connect(overview, &OverviewPage::groupRequested, this, &ClassPage::followGroup);
    connect(list_, &PairList::lineChosen, &loader,
            [&loader](std::optional<float> line) { loader.revise(movingFlagLine(line)); });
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
    connect(&case_, &OpenCase::opened, this, [this] {
        tabs_->setCurrentIndex(pages_->indexOf(pairs_));
        trail_.clear();
        back_->setVisible(false);
    });
    connect(&case_, &OpenCase::analysisChanged, this, &ClassPage::listTasks);
    connect(tasks_, &QComboBox::activated, this,
            [this](int row) { case_.narrowTo(row > 0 ? std::optional(TaskId(row - 1)) : std::nullopt); });
    connect(&case_, &OpenCase::analysisChanged, this, &ClassPage::renewInputs);
    connect(&case_, &OpenCase::revisited, this, &ClassPage::revisit);
    connect(list_, &PairList::pairChosen, pair_, &PairView::showPair);
    connect(list_, &PairList::emptied, pair_,
            [this] { pair_->showMessage(tr("No two submissions have any code in common.")); });
    connect(list_, &PairList::entered, pair_, &PairView::focusCode);
    connect(list_, &PairList::selectionChanged, pair_,
            [this] { pair_->header()->setSelection(list_->selectedPairs()); });
    connect(pair_, &PairView::finished, list_, qOverload<>(&QWidget::setFocus));
    connect(pair_, &PairView::pairShown, this, &ClassPage::pairShown);
    connect(pair_, &PairView::pairRequested, this, &ClassPage::followPair);
    connect(pair_->header(), &PairHeader::groupRequested, this, &ClassPage::followGroup);
    connect(groups_, &GroupsPage::pairRequested, this, &ClassPage::followPair);
    connect(students_, &StudentsPage::pairRequested, this, &ClassPage::followPair);
    connect(groups_, &GroupsPage::reviewRequested, this, [this](const Group& group, const QString& title) {
        follow(pairs_);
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
    connect(&case_, &OpenCase::analysisChanged, search_,
            [this] { search_->setAnalysis(case_.wholeAnalysis(), case_.task()); });
    for (CodeView* view : pages_->findChildren<CodeView*>()) {
        // The search panel answers for its own view.
        if (!search_->isAncestorOf(view)) {
            view->offerSearch(true);
            connect(view, &CodeView::whoElseRequested, this, [this](const QString& code, const Language* language) {
                follow(search_);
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

void ClassPage::follow(QWidget* page) {
    const bool inPair = pages_->currentWidget() == pairs_ && pair_->pair();
    trail_.push_back({pages_->currentWidget(), inPair ? std::optional(case_.keyOf(*pair_->pair())) : std::nullopt,
                      pair_->currentMatch()});
    back_->setVisible(true);
    showTab(page);
}

void ClassPage::followPair(SubmissionId a, SubmissionId b) {
    follow(pairs_);
    showPair(a, b);
}

void ClassPage::followGroup(std::size_t group) {
    follow(groups_);
    groups_->choose(group);
}

void ClassPage::goBack() {
    if (trail_.empty()) {
        return;
    }
    const Place place = trail_.back();
    trail_.pop_back();
    back_->setVisible(!trail_.empty());
    showTab(place.page);
    if (const std::optional<Pair> pair = place.pair ? case_.pairOf(*place.pair) : std::nullopt) {
        list_->choose(*pair);
        if (place.match) {
            pair_->goToMatch(*place.match);
        }
    }
}

void ClassPage::revisit(const ReviewChanges& changes) {
    const PairKey& first = changes.begin()->first;
    const std::optional<std::size_t> group = case_.groupOf(first);
    const bool inSight =
        pages_->currentWidget() == pairs_ && pair_->pair() && changes.contains(case_.keyOf(*pair_->pair()));
    if (group && pages_->currentWidget() == groups_) {
        groups_->choose(*group);
    } else if (const std::optional<Pair> pair = case_.pairOf(first); pair && !inSight) {
        showPair(pair->a, pair->b);
    }
}

void ClassPage::listTasks() {
    tasks_->clear();
    tasks_->addItem(tr("All tasks"));
    if (const AnalysisPtr& analysis = case_.analysis()) {
        for (const ClassTask& task : analysis->tasks) {
            tasks_->addItem(fromUtf8(task.name));
        }
    }
    tasks_->setCurrentIndex(case_.task() ? static_cast<int>(case_.task()->value) + 1 : 0);
    tasks_->setVisible(tasks_->count() > 1);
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

QList<QAction*> ClassPage::groupActions() const {
    return groups_->reviewActions();
}

QList<QAction*> ClassPage::viewActions() const {
    return pair_->viewActions();
}

Subject ClassPage::pairSubject() const {
    const Pair& pair = *pair_->pair();
    return {tr("The pair %1 and %2").arg(case_.nameOf(pair.a), case_.nameOf(pair.b)), {pair.a, pair.b}};
}

Subject ClassPage::groupSubject(const ReviewedGroup& group) const {
    const QString title = groupTitle(case_, static_cast<std::size_t>(&group - case_.groups().data()));
    return {tr("%1, of %2 students").arg(title).arg(group.members.size()), group.members};
}

std::vector<Subject> ClassPage::subjects() const {
    std::vector<Subject> offered{{tr("The whole class"), {}}};
    if (const std::optional<Pair>& pair = pair_->pair()) {
        offered.push_back(pairSubject());
        for (const ReviewedGroup& group : case_.groups()) {
            if (!group.loose && group.members.size() > 2 &&
                std::ranges::includes(group.members, std::array{pair->a, pair->b})) {
                offered.push_back(groupSubject(group));
            }
        }
    }
    return offered;
}

} // namespace kindred::ui
