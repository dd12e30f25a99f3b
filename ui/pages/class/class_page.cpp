#include "ui/pages/class/class_page.h"

#include "report/content/wording.h"
#include "store/course_file.h"
#include "ui/kit/widgets.h"
#include "ui/pages/class/class_handouts.h"
#include "ui/pages/class/class_notices.h"
#include "ui/pages/groups/groups_page.h"
#include "ui/pages/inputs/inputs_view.h"
#include "ui/pages/overview/overview_page.h"
#include "ui/pages/pairs/pair_header.h"
#include "ui/pages/pairs/pair_list.h"
#include "ui/pages/pairs/pair_view.h"
#include "ui/pages/parts/adding.h"
#include "ui/pages/references/references_page.h"
#include "ui/pages/search/search_panel.h"
#include "ui/pages/sources/sources_page.h"
#include "ui/pages/students/students_page.h"

#include <QApplication>
#include <QComboBox>
#include <QMenu>

namespace kindred::ui {

namespace {

class ClassFiles : public View {
public:
    explicit ClassFiles(OpenCase& openCase) : View(openCase), case_(openCase), inputs_(new InputsView) {
        stack(this, {inputs_}, inputs_);
        connect(inputs_, &InputsView::corrected, this, [this](const ReadRequest& request) {
            case_.revise(rereading(request.corrections), ClassPage::tr("the correction"));
        });
        connect(&openCase.job(), &Job::abandoned, this, [this] { invalidate(); });
        connect(&openCase, &Document::aboutToChange, this, [this] {
            if (!isVisible()) {
                inputs_->setCohort(nullptr, std::nullopt); // Or it would keep the old class in memory.
            }
        });
    }

protected:
    void refresh() override {
        // Corrections name files and students as they really are, so none can be made while names are hidden.
        inputs_->setCohort(case_.analysis()->cohort,
                           case_.namesHidden() ? std::nullopt : std::optional(case_.results().origin.request));
    }

private:
    OpenCase& case_;
    InputsView* inputs_;
};

} // namespace

ClassPage::ClassPage(OpenCase& openCase)
    : DocumentPage(openCase), case_(openCase), tasks_(makeChoice("task", tr("Task that the window shows"))),
      sources_(new SourcesPage(openCase)), list_(new PairList(openCase)), pair_(new PairView(openCase)),
      pairs_(makeListAndDetail(makeAboveAndBelow(list_, pair_->details()), pair_, 330)),
      groups_(new GroupsPage(openCase)), students_(new StudentsPage(openCase)),
      search_(new SearchPanel(openCase.runner())) {
    pairs_->setFocusProxy(list_);
    tasks_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    tasks_->setMinimumWidth(fontMetrics().averageCharWidth() * 12);
    tasks_->setMaximumWidth(fontMetrics().averageCharWidth() * 32);
    addFilter(tasks_);
    addCheckViews();
    addView(Step::Review, pairs_, tr("Pairs"));
    addView(Step::Review, groups_, tr("Groups"));
    addView(Step::Review, search_, tr("Search"));
    addView(Step::Students, students_, tr("Students"));
    addClassMenu();
    offerWhileShown(list_, list_->actions());
    for (const QList<QAction*>& section :
         {sources_->actions(), pair_->reviewActions(), list_->actions(), groups_->reviewActions()}) {
        offer(Menu::Review, section);
    }
    linkViews();
    linkSearch();
    offer(Menu::View, pair_->viewActions());
}

void ClassPage::addCheckViews() {
    auto* overview = new OverviewPage(case_);
    auto* files = new ClassFiles(case_);
    auto* references = new ReferencesPage(case_);
    auto* notices = new ClassNotices(case_);
    addView(Step::Check, sources_, {});
    addView(Step::Check, overview, tr("Overview"));
    addView(Step::Check, files, tr("Files"));
    addView(Step::Check, references, tr("References"));
    addNotices(notices);

    connect(notices, &ClassNotices::studentsRequested, this, [this] { follow(students_); });
    connect(notices, &ClassNotices::filesRequested, this, [this, files] { follow(files); });
    connect(notices, &ClassNotices::sourcesRequested, this, [this] { follow(sources_); });
    connect(sources_, &SourcesPage::finished, this, [this] { showView(pairs_); });
    connect(sources_, &SourcesPage::pairRequested, this, &ClassPage::followPair);
    connect(&case_, &OpenCase::changed, this, [this] {
        const std::size_t questions = case_.isOpen() ? questionsIn(*case_.wholeAnalysis()) : 0;
        setViewTitle(sources_, questions == 0 ? tr("Shared code") : tr("Shared code (%1)").arg(countWords(questions)));
    });
    connect(overview, &OverviewPage::pairRequested, this, &ClassPage::followPair);
    connect(overview, &OverviewPage::studentRequested, this, &ClassPage::followStudent);
    connect(references, &ReferencesPage::pairRequested, this, &ClassPage::followPair);
    connect(overview, &OverviewPage::studentsRequested, this, [this] { follow(students_); });
    connect(overview, &OverviewPage::flaggedRequested, this, [this] {
        follow(pairs_);
        list_->showFlagged();
    });
    connect(overview, &OverviewPage::groupRequested, this, &ClassPage::followGroup);
}

void ClassPage::addClassMenu() {
    QList<QAction*> all;
    for (const Extra extra : allExtras) {
        all << makeAddMenu(extra, case_, this)->menuAction();
    }
    all << named(addAction(tr("&Read the files again"), Qt::Key_F5, this,
                           [this] { case_.revise(rereading(), tr("reading the files again")); }),
                 "readAgain");
    all << named(addAction(tr("&Join other markers' copies…"), this,
                           [this] {
                               askForFiles(window(), tr("Choose copies of this case"),
                                           [this](const Paths& copies) { case_.merge(copies); });
                           }),
                 "joinCopies");
    offerWhileShown(this, all);
    offer(Menu::Class, all);
}

void ClassPage::linkViews() {
    connect(&case_, &OpenCase::opened, this, [this] { starting_ = true; });
    connect(&case_, &OpenCase::changed, this, &ClassPage::start);
    connect(&case_, &OpenCase::changed, this, &ClassPage::listTasks);
    connect(tasks_, &QComboBox::activated, this,
            [this](int row) { case_.narrowTo(row > 0 ? std::optional(TaskId(row - 1)) : std::nullopt); });
    connect(&case_, &OpenCase::revisited, this, &ClassPage::revisit);

    connect(list_, &PairList::pairChosen, pair_, &PairView::showPair);
    connect(list_, &PairList::emptied, pair_,
            [this] { pair_->showMessage(tr("No two submissions have any code in common.")); });
    connect(list_, &PairList::entered, pair_, &PairView::focusCode);
    connect(list_, &PairList::selectionChanged, pair_,
            [this] { pair_->header()->setSelection(list_->selectedPairs()); });
    connect(pair_, &PairView::finished, list_, qOverload<>(&QWidget::setFocus));
    connect(pair_, &PairView::pairShown, this, [this](const Pair& pair) {
        case_.workspace().preferences().setLastPair(case_.namedCohort(), {pair.a, pair.b});
    });
    connect(pair_, &PairView::pairRequested, this, &ClassPage::followPair);
    connect(pair_, &PairView::exportRequested, this, &ClassPage::handOver);
    connect(pair_->header(), &PairHeader::groupRequested, this, &ClassPage::followGroup);
    connect(students_, &StudentsPage::pairRequested, this, &ClassPage::followPair);
    connect(students_, &StudentsPage::exportRequested, this, &ClassPage::handOver);
    connect(groups_, &GroupsPage::pairRequested, this, &ClassPage::followPair);
    connect(groups_, &GroupsPage::exportRequested, this, &ClassPage::handOver);
    connect(groups_, &GroupsPage::reviewRequested, this, [this](const Group& group, const QString& title) {
        follow(pairs_);
        list_->narrowTo(group, title);
    });
}

void ClassPage::linkSearch() {
    connect(&case_, &OpenCase::changed, search_, [this] { search_->setAnalysis(case_.wholeAnalysis(), case_.task()); });
    for (CodeView* view : findChildren<CodeView*>()) {
        // The search panel answers for its own view.
        if (!search_->isAncestorOf(view)) {
            view->offerSearch(true);
            connect(view, &CodeView::whoElseRequested, this, [this](const QString& code, const Language* language) {
                follow(search_);
                search_->searchSnippet(code, language);
            });
        }
    }
    QAction* find = addAction(tr("Search, or ask who else has the selection"), QKeySequence::Find, this, [this] {
        auto* view = qobject_cast<CodeView*>(QApplication::focusWidget());
        if (view == nullptr || !view->askWhoElse()) {
            showView(search_);
        }
    });
    offerWhileShown(this, {find});
    offer(Menu::View, {find});
}

void ClassPage::start() {
    if (!std::exchange(starting_, false) || !case_.isOpen()) {
        return;
    }
    const bool resumed = case_.keeper().onDisk();
    showView(questionsIn(*case_.wholeAnalysis()) > 0 && case_.review().empty() ? static_cast<QWidget*>(sources_)
                                                                               : pairs_);
    if (const std::optional<PairMembers> last = case_.workspace().preferences().lastPair(case_.namedCohort());
        last && resumed) {
        list_->choose(case_.pairOf(last->a, last->b));
    }
}

void ClassPage::showPair(const PairKey& key) {
    if (const std::optional<Pair> pair = case_.pairOf(key)) {
        showView(pairs_);
        list_->choose(*pair);
    }
}

void ClassPage::followPair(SubmissionId a, SubmissionId b) {
    follow(pairs_);
    list_->choose(case_.pairOf(a, b));
}

void ClassPage::followStudent(SubmissionId student) {
    follow(students_);
    students_->choose(student);
}

void ClassPage::followGroup(std::size_t group) {
    follow(groups_);
    groups_->choose(group);
}

std::function<void()> ClassPage::bookmark() {
    if (currentView() != pairs_ || !pair_->pair()) {
        return {};
    }
    return [this, key = case_.keyOf(*pair_->pair()), match = pair_->currentMatch()] {
        showPair(key);
        if (match) {
            pair_->goToMatch(*match);
        }
    };
}

void ClassPage::revisit(const ReviewStep& step) {
    const ReviewChanges& changes = step.pairs;
    if (changes.empty()) {
        const std::vector<Submission>& all = case_.namedCohort().submissions;
        const auto student =
            std::ranges::find_if(all, [&step](const Submission& each) { return step.outcomes.contains(each.id); });
        if (student != all.end()) {
            showView(students_);
            students_->choose(SubmissionId(student - all.begin()));
        }
        return;
    }
    const PairKey& first = changes.begin()->first;
    const std::optional<std::size_t> group = case_.groupOf(first);
    if (group && currentView() == groups_) {
        groups_->choose(*group);
    } else if (currentView() != pairs_ || !pair_->pair() || !changes.contains(case_.keyOf(*pair_->pair()))) {
        showPair(first);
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

bool ClassPage::takeDrop(const Paths& paths, QPoint onScreen) {
    if (isCaseFile(paths.front()) || isCourseFile(paths.front())) {
        return false;
    }
    QMenu* menu = makePopup(this);
    menu->addAction(tr("Open as another class"), this, [this, paths] { Q_EMIT openingRequested(paths); });
    menu->addSeparator();
    for (const Extra extra : allExtras) {
        menu->addAction(addingWords(extra), this, [this, extra, paths] { addPaths(extra, paths, case_, this); });
    }
    menu->popup(onScreen);
    return true;
}

std::vector<Exportable> ClassPage::handouts(const QWidget* from) const {
    Selection selection;
    if (const std::optional<Pair>& pair = pair_->pair(); pair && from == pairs_) {
        selection.pair = {pair->a, pair->b};
        selection.group = case_.groupOf(case_.keyOf(*pair));
    } else if (from == groups_ && groups_->chosen() != nullptr) {
        selection.group = static_cast<std::size_t>(groups_->chosen() - case_.groups().data());
    } else if (from == students_) {
        selection.student = students_->chosen();
    }
    return handoutsOf(case_, selection);
}

} // namespace kindred::ui
