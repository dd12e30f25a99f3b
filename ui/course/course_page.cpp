#include "ui/course/course_page.h"

#include "report/content/wording.h"
#include "ui/course/cell_view.h"
#include "ui/course/course_dialogs.h"
#include "ui/course/course_grid.h"
#include "ui/course/open_course.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/row_table.h"
#include "ui/kit/widgets.h"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSplitter>
#include <QTabBar>

#include <algorithm>

namespace kindred::ui {

CoursePage::CoursePage(OpenCourse& course, JobRunner& runner)
    : course_(course), review_(new QAction(tr("Review in its class"), this)), tabs_(new QTabBar),
      tools_(new QHBoxLayout), notice_(makeParagraph()), showUnmatched_(makeButton(QString(), Button::Flat)),
      pages_(new QStackedWidget), grid_(new CourseGrid), cell_(new CellView(runner, review_)),
      filter_(makeFilterField(tr("Find a student"))),
      onlyUnmatched_(new QCheckBox(tr("Only those who could not be matched"))), team_(makeButton(QString())),
      join_(makeButton(tr("Is the same person as…"))), separate_(makeButton(tr("This work is someone else's"))) {
    team_->setObjectName("declareTeam");
    join_->setObjectName("joinStudent");
    separate_->setObjectName("separateWork");
    filter_->setObjectName("courseFilter");
    tabs_->setObjectName("courseTabs");
    tabs_->setAccessibleName(tr("Views of the course"));
    tabs_->setExpanding(false);
    tabs_->setUsesScrollButtons(false);
    for (const QString& title : {tr("Pairs"), tr("Groups"), tr("Students"), tr("Assignments")}) {
        const int index = tabs_->addTab(title);
        addAction(title, QKeySequence(QString("Ctrl+%1").arg(index + 1)), this,
                  [this, index] { tabs_->setCurrentIndex(index); });
    }
    enableWhileShown(this, actions());
    pages_->addWidget(makeGridPage());
    pages_->addWidget(makeAssignmentsPage());
    QFrame* bar = makeFrame(Frame::Header);
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(4, 0, 10, 0);
    row->addWidget(tabs_, 0, Qt::AlignBottom);
    row->addStretch();
    row->addLayout(tools_);
    QFrame* notices = makeBar(Frame::Header, {notice_}, notice_);
    setRole(notices, "caution");
    setRole(showUnmatched_, "link");
    showUnmatched_->setObjectName("showUnmatched");
    stack(this, {bar, notices, pages_}, pages_);
    setFocusProxy(grid_);

    connect(&course, &OpenCourse::opened, this, [this] {
        listed_.reset();
        listRows(false);
        filter_->clear();
        onlyUnmatched_->setChecked(false);
        tabs_->setCurrentIndex(0);
        place_.clear();
    });
    connect(&course, &OpenCourse::changed, this, &CoursePage::showCourse);
    connect(&course.job(), &Job::runningChanged, this, &CoursePage::enableButtons);
    connect(tabs_, &QTabBar::currentChanged, this, [this] { listRows(false); });
    connect(filter_, &QLineEdit::textChanged, this, [this] { listRows(true); });
    connect(onlyUnmatched_, &QCheckBox::toggled, this, [this] { listRows(true); });
    connect(grid_, &CourseGrid::chosenChanged, this, &CoursePage::followChoice);
    connect(showUnmatched_, &QPushButton::clicked, this, [this] {
        filter_->clear();
        onlyUnmatched_->setChecked(true);
        tabs_->setCurrentIndex(static_cast<int>(Tab::Students));
    });
    connect(review_, &QAction::triggered, this, &CoursePage::requestReview);
    connect(team_, &QPushButton::clicked, this, &CoursePage::toggleTeam);
    connect(join_, &QPushButton::clicked, this, &CoursePage::join);
    connect(separate_, &QPushButton::clicked, this, &CoursePage::separate);
}

QWidget* CoursePage::makeGridPage() {
    filter_->setFixedWidth(fontMetrics().averageCharWidth() * 28);
    auto* key = new ElidedLabel;
    key->setText(gridKeyWords());
    setRole(key, "muted");
    auto* gap = new QWidget;
    QFrame* bar = makeBar(Frame::Header, {filter_, onlyUnmatched_, showUnmatched_, gap, team_, join_, separate_}, gap);
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->addWidget(makeStack({bar, grid_, makeBar(Frame::Footer, {key}, key)}, grid_));
    splitter->addWidget(cell_);
    splitter->setChildrenCollapsible(false);
    splitter->setSizes({1000, 1000});
    return splitter;
}

QWidget* CoursePage::makeAssignmentsPage() {
    QStringList headings;
    for (const doc::Table::Column& column : assignmentTable({}).columns) {
        headings << column.heading;
    }
    assignments_ = new RowTable(tr("Assignments"), headings << tr("Decisions are in"), 1);
    assignments_->setObjectName("assignments");
    const auto add = [this](const Paths& paths) { course_.add(paths); };
    const auto button = [this](const char* name, const QString& text, const std::function<void()>& action) {
        QPushButton* made = makeButton(text);
        made->setObjectName(name);
        connect(made, &QPushButton::clicked, this, action);
        return made;
    };
    const auto chosen = [this]() -> const Assignment& {
        return (*course_.named())[AssignmentId(assignments_->chosenId().value_or(0))];
    };
    const auto review = [this, chosen] { Q_EMIT reviewRequested(chosen(), std::nullopt); };
    const auto remove = [this, chosen] {
        askToConfirm(window(), tr("Take this assignment out of the course? Its own files stay as they are."),
                     tr("Take it out"), [this, name = chosen().name] { course_.remove(name); });
    };
    connect(assignments_, &RowTable::opened, this, review);
    const QString title = tr("Add an assignment");
    auto* gap = new QWidget;
    QFrame* bar = makeBar(
        Frame::Header,
        {button("addAssignment", tr("Add downloads or cases…"),
                [this, title, add] { askForFiles(window(), title, add); }),
         button("addAssignmentFolder", tr("Add a folder…"), [this, title, add] { askForFolder(window(), title, add); }),
         gap, button("reviewAssignment", tr("Review as a class"), review),
         button("removeAssignment", tr("Take out…"), remove)},
        gap);
    return makeStack({bar, assignments_}, assignments_);
}

void CoursePage::addTool(QWidget* tool) {
    tools_->addWidget(tool);
}

void CoursePage::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    course_.catchUp();
}

CoursePage::Tab CoursePage::tab() const {
    return static_cast<Tab>(tabs_->currentIndex());
}

void CoursePage::showCourse() {
    listed_.reset();
    if (course_.namesHidden()) {
        filter_->clear();
    }
    listed_ = course_.shown();
    listRows(true);
    if (!listed_) {
        return;
    }
    std::vector<Row> rows;
    for (const doc::Table::Line& line : assignmentTable(*listed_).lines) {
        Row row{rows.size()};
        for (const doc::Entry& entry : line.entries) {
            row.cells.push_back({entry.text});
        }
        const std::filesystem::path& file = (*course_.named())[AssignmentId(row.id)].caseFile;
        row.cells.push_back({file.empty() ? tr("No case yet") : fromPath(file.filename())});
        rows.push_back(std::move(row));
    }
    assignments_->setSortingEnabled(false);
    assignments_->setRows(std::move(rows));

    QStringList sentences;
    std::ranges::transform(listed_->sources.warnings, std::back_inserter(sentences), fromUtf8);
    notice_->setText(sentences.join(' '));
    notice_->parentWidget()->setVisible(!sentences.isEmpty());
    showUnmatched_->setText(unmatchedWords(*listed_));
    enableButtons();
}

std::vector<StudentId> CoursePage::membersOf(std::size_t row) const {
    if (tab() != Tab::Pairs) {
        return tab() == Tab::Groups ? listed_->groups[row].members : std::vector{StudentId(row)};
    }
    const CoursePair& pair = isTeam(row) ? listed_->teams[row - listed_->pairs.size()] : listed_->pairs[row];
    return {pair.a, pair.b};
}

bool CoursePage::isTeam(std::size_t row) const {
    return tab() == Tab::Pairs && row >= listed_->pairs.size();
}

void CoursePage::listRows(bool keepPlace) {
    pages_->setCurrentIndex(tab() == Tab::Assignments ? 1 : 0);
    if (!listed_ || tab() == Tab::Assignments) {
        grid_->setRows(nullptr, {}, {}, {});
        return;
    }
    const Course& course = *listed_;
    const QString sought = searchable(filter_->text().trimmed());
    std::vector<bool> wanted;
    wanted.reserve(course.students.size());
    for (const CourseStudent& student : course.students) {
        wanted.push_back(
            searchable(fromUtf8(student.name)).contains(sought) &&
            (tab() != Tab::Students || !onlyUnmatched_->isChecked() || student.unmatched != Unmatched::No));
    }
    const std::size_t count = tab() == Tab::Pairs    ? course.pairs.size() + course.teams.size()
                              : tab() == Tab::Groups ? course.groups.size()
                                                     : course.students.size();
    const auto isPlace = [&course](StudentId student, const WorkKey& key) { return course[student].handedIn(key); };
    std::vector<std::size_t> ids;
    std::optional<std::size_t> chosen;
    for (std::size_t row = 0; row < count; ++row) {
        const std::vector<StudentId> members = membersOf(row);
        if (std::ranges::any_of(members, [&wanted](StudentId member) { return wanted[member.value]; })) {
            ids.push_back(row);
            // A new team goes to the end of the list, where the reader does not want to follow it.
            chosen = keepPlace && !isTeam(row) && std::ranges::equal(members, place_, isPlace) ? row : chosen;
        }
    }
    grid_->setPlaceholder(count > 0              ? tr("Nobody fits the filter.")
                          : tab() == Tab::Groups ? tr("No three students are joined by flagged pairs.")
                                                 : tr("No two students stand out in any assignment."));
    grid_->setRows(
        listed_, std::move(ids),
        [shown = listed_, kind = tab()](std::size_t row) {
            return kind == Tab::Students       ? rowOf(*shown, StudentId(row))
                   : kind == Tab::Groups       ? rowOf(*shown, shown->groups[row])
                   : row < shown->pairs.size() ? rowOf(*shown, shown->pairs[row])
                                               : teamRowOf(*shown, shown->teams[row - shown->pairs.size()]);
        },
        chosen);
}

void CoursePage::followChoice() {
    enableButtons();
    const std::optional<std::size_t> row = grid_->chosenId();
    if (!row) {
        cell_->showMessage({});
        return;
    }
    place_.clear();
    for (const StudentId member : membersOf(*row)) {
        place_.push_back((*listed_)[member].firstWork().key);
    }
    cell_->showCell(listed_, grid_->chosenAssignment().value(), *grid_->chosenCell());
}

void CoursePage::enableButtons() {
    const std::optional<std::size_t> row = grid_->chosenId();
    const bool students = tab() == Tab::Students;
    // A correction names real ids, and starts from the last one's result.
    const bool correctable = row && listed_ && listed_ == course_.named() && !course_.job().running();
    for (QWidget* widget : std::initializer_list<QWidget*>{onlyUnmatched_, join_, separate_}) {
        widget->setVisible(students);
    }
    showUnmatched_->setVisible(!students && !showUnmatched_->text().isEmpty());
    team_->setVisible(!students);
    team_->setText(correctable && isTeam(*row) ? tr("They are not a team") : tr("They are a team"));
    team_->setEnabled(correctable);
    join_->setEnabled(correctable);
    separate_->setEnabled(correctable && students && (*listed_)[StudentId(*row)].recurs() &&
                          grid_->chosenCell()->kind != CellKind::Absent);
}

void CoursePage::correct(const QString& words, CourseCorrections corrections) {
    Q_EMIT correcting(words, listed_->sources.corrections);
    course_.correct(std::move(corrections));
}

void CoursePage::toggleTeam() {
    const std::size_t row = grid_->chosenId().value();
    QStringList names;
    for (const StudentId member : membersOf(row)) {
        names << fromUtf8((*listed_)[member].name);
    }
    correct((isTeam(row) ? tr("%1 are compared again.")
                         : tr("%1 are a team, so they are no finding. Teams are at the end of the list of pairs."))
                .arg(listWords(names)),
            declaringTeam(*listed_, membersOf(row), !isTeam(row)));
}

void CoursePage::join() {
    const StudentId student(grid_->chosenId().value());
    askForSameStudent(window(), course_, student, [this, student](StudentId other) {
        correct(
            tr("%1 and %2 are one student.").arg(fromUtf8((*listed_)[student].name), fromUtf8((*listed_)[other].name)),
            joining(*listed_, student, other));
    });
}

void CoursePage::separate() {
    const StudentId student(grid_->chosenId().value());
    const AssignmentId assignment = grid_->chosenAssignment().value();
    correct(tr("The work of %1 in %2 now stands apart from the rest.")
                .arg(fromUtf8((*listed_)[student].name), fromUtf8((*listed_)[assignment].name)),
            separating(*listed_, student, assignment));
}

void CoursePage::requestReview() {
    const GridCell* cell = grid_->chosenCell();
    if (cell == nullptr || !cell->comparison) {
        return;
    }
    const auto [id, members] = *cell->comparison;
    const Assignment& assignment = (*course_.named())[id];
    Q_EMIT reviewRequested(
        assignment, course_.namesHidden() ? std::nullopt
                                          : std::optional(keyOf(*assignment.analysis->cohort, {members.a, members.b})));
}

} // namespace kindred::ui
