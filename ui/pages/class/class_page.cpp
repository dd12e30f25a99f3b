#include "ui/pages/class/class_page.h"

#include "report/content/wording.h"
#include "store/course_file.h"
#include "ui/pages/class/class_handouts.h"
#include "ui/pages/class/class_notices.h"
#include "ui/pages/inputs/inputs_view.h"
#include "ui/pages/overview/overview_page.h"
#include "ui/pages/parts/adding.h"
#include "ui/pages/references/references_page.h"

#include <QApplication>

namespace kindred::ui {

namespace {

class ClassFiles : public View {
public:
    explicit ClassFiles(OpenCase& openCase) : View(openCase), case_(openCase), inputs_(new InputsView) {
        stack(this, {grow(inputs_)});
        connect(inputs_, &InputsView::corrected, this, [this](const ReadRequest& request) {
            case_.revise(rereading(request.corrections), tr("the correction"));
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

ClassPage::ClassPage(OpenCase& openCase) : DocumentPage(openCase), case_(openCase) {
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
    followLinks();
    linkSearch();
    offer(Menu::View, pair_->viewActions());
}

void ClassPage::addCheckViews() {
    auto* files = new ClassFiles(case_);
    addView(Step::Check, sources_, {});
    addView(Step::Check, makeOverviewPage(case_, links_), tr("Overview"));
    addView(Step::Check, files, tr("Files"));
    addView(Step::Check, makeReferencesPage(case_, links_), tr("References"));
    addNotice(
        "missingStudents", [this] { return missingWords(*case_.analysis()->cohort); }, [this] { follow(students_); });
    addNotice("reading", [this] { return readingWords(*case_.analysis()->cohort); }, [this, files] { follow(files); });
    addNotice("leak", [this] { return leakWords(*case_.analysis()); }, [this] { follow(sources_); });
    connect(&case_, &OpenCase::changed, this, [this] {
        const std::size_t questions = case_.isOpen() ? questionsIn(*case_.wholeAnalysis()) : 0;
        setViewTitle(sources_, questions == 0 ? tr("Shared code") : tr("Shared code (%1)").arg(countWords(questions)));
    });
}

void ClassPage::addClassMenu() {
    QList<QAction*> all;
    for (const Extra extra : allExtras) {
        all << makeAddMenu(extra, case_, this)->menuAction();
    }
    const auto reread = [this] { case_.revise(rereading(), tr("reading the files again")); };
    const auto join = [this] {
        askForFiles(window(), tr("Choose copies of this case"), [this](const Paths& copies) { case_.merge(copies); });
    };
    all << named(addAction(tr("&Read the files again"), Qt::Key_F5, this, reread), "readAgain");
    all << named(addAction(tr("&Join other markers' copies…"), this, join), "joinCopies");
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
}

void ClassPage::followLinks() {
    connect(&links_, &Links::onToPairs, this, [this] { showView(pairs_); });
    connect(&links_, &Links::toHandOver, this, &ClassPage::handOver);
    connect(&links_, &Links::toStudents, this, [this] { follow(students_); });
    connect(&links_, &Links::toStudent, this, [this](SubmissionId student) {
        follow(students_);
        students_->choose(student);
    });
    connect(&links_, &Links::toGroup, this, [this](std::size_t group) {
        follow(groups_);
        groups_->choose(group);
    });
    connect(&links_, &Links::toPair, this, [this](SubmissionId a, SubmissionId b) {
        follow(pairs_);
        list_->choose(case_.pairOf(a, b));
    });
    connect(&links_, &Links::toFlaggedPairs, this, [this] {
        follow(pairs_);
        list_->showFlagged();
    });
    connect(&links_, &Links::toPairsWithin, this, [this](const Group& group, const QString& title) {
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
    showView(questionsIn(*case_.wholeAnalysis()) > 0 && case_.review().empty() ? sources_ : pairs_);
    if (const std::optional<PairMembers> last = case_.preferences().lastPair(case_.namedCohort()); last && resumed) {
        list_->choose(case_.pairOf(last->a, last->b));
    }
}

void ClassPage::showPair(const PairKey& key) {
    if (const std::optional<Pair> pair = case_.pairOf(key)) {
        showView(pairs_);
        list_->choose(*pair);
    }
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
