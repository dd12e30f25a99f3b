#include "ui/pages/course/course_list.h"

#include "course/term.h"
#include "report/content/wording.h"
#include "ui/pages/course/course_dialogs.h"
#include "ui/pages/parts/decisions.h"
#include "ui/pages/parts/levels.h"

#include <QHeaderView>
#include <QScopedValueRollback>

namespace kindred::ui {

namespace {

constexpr int firstTileColumn = 2;
constexpr int unmatchedChoice = 3;
/// By the choice of the level filter.
constexpr std::array lowestLevels{Level::Usual, Level::Flagged, Level::Strong, Level::Usual};

Cell tileOf(const Course& course, const GridCell& cell, AssignmentId assignment) {
    const CellKind kind = cell.decision == Decision::Dismissed ? CellKind::Low : cell.kind;
    const Level level = kind == CellKind::Strong    ? Level::Strong
                        : kind == CellKind::Flagged ? Level::Flagged
                        : kind == CellKind::NearTop ? Level::Borderline
                                                    : Level::Usual;
    return {.text = cell.score ? scoreWords(*cell.score) : cell.text(),
            .order = cell.score.value_or(0),
            .icon = cell.decision == Decision::Undecided ? levelIcon(level) : decisionIcon(cell.decision),
            .tone = level == Level::Usual ? Cell::Tone::Quiet : Cell::Tone::Plain,
            .description = gridCellWords(course, cell, assignment),
            .tile = kind == CellKind::Absent
                        ? QColor(Qt::transparent)
                        : theme().tint(levelColour(level), level >= Level::Flagged ? 0.24F : 0.16F)};
}

} // namespace

/// A row is worked out when it is first needed, so the length of the list costs nothing. Pairs are followed by the
/// declared teams.
class CourseList::Rows : public std::enable_shared_from_this<Rows> {
public:
    Rows(CoursePtr shown, Kind kind)
        : course(std::move(shown)), kind_(kind),
          standings_(kind == Kind::Students ? termStandingsOf(*course) : std::vector<TermStanding>()) {}

    /// Students start with those to call in.
    std::vector<std::size_t> inOrder() const {
        std::vector<std::size_t> ids = idsBelow(size());
        if (kind_ == Kind::Students) {
            std::ranges::stable_sort(ids, std::greater(), [this](std::size_t id) {
                const TermStanding& each = standings_[id];
                return std::tuple(!each.partners.empty(), each.level, each.recurrence, each.score);
            });
        }
        return ids;
    }

    std::size_t size() const {
        return kind_ == Kind::Pairs    ? course->pairs.size() + course->teams.size()
               : kind_ == Kind::Groups ? course->groups.size()
                                       : course->students.size();
    }
    bool isTeam(std::size_t row) const { return kind_ == Kind::Pairs && row >= course->pairs.size(); }

    std::vector<StudentId> membersOf(std::size_t row) const {
        return kind_ == Kind::Pairs    ? std::vector{pairAt(row).a, pairAt(row).b}
               : kind_ == Kind::Groups ? course->groups[row].members
                                       : std::vector{StudentId(row)};
    }

    float scoreOf(std::size_t row) const {
        return kind_ == Kind::Pairs    ? pairAt(row).score
               : kind_ == Kind::Groups ? course->groups[row].pairs.front().score
                                       : standings_[row].score;
    }

    const GridRow& operator[](std::size_t row) const {
        const auto [made, isNew] = made_.try_emplace(row);
        if (isNew) {
            made->second = kind_ == Kind::Students ? rowOf(*course, StudentId(row))
                           : kind_ == Kind::Groups ? rowOf(*course, course->groups[row])
                           : isTeam(row)           ? teamRowOf(*course, pairAt(row))
                                                   : rowOf(*course, pairAt(row));
        }
        return made->second;
    }

    std::vector<Column> columns(const QFontMetrics& metrics) const {
        const auto who = [rows = shared_from_this()](std::size_t id) {
            return Cell{.text = listWords((*rows)[id].names), .below = (*rows)[id].summary};
        };
        const auto score = [rows = shared_from_this()](std::size_t id) {
            const GridRow& row = (*rows)[id];
            return row.score ? scoreCell(*row.score, row.level) : Cell();
        };
        std::vector<Column> all{{tr("Who"), who},
                                {tr("Score"), score, tr("The evidence of all the assignments together"),
                                 [rows = shared_from_this()](std::size_t id) { return rows->scoreOf(id); },
                                 metrics.horizontalAdvance(wordsFor(Level::Borderline)) + 12}};
        // Tiles have their scores where a few fit, and else only a sign.
        constexpr qsizetype mostWideTiles = 4;
        const QStringList headings = columnHeadingsOf(*course);
        const bool wide = headings.size() <= mostWideTiles;
        for (qsizetype index = 0; index < headings.size(); ++index) {
            const AssignmentId assignment(index);
            all.push_back({.heading = wide ? headings[index] : QString::number(index + 1),
                           .cell =
                               [rows = shared_from_this(), assignment](std::size_t id) {
                                   return tileOf(*rows->course, (*rows)[id].cells[assignment.value], assignment);
                               },
                           .tip = fromUtf8((*course)[assignment].name),
                           .width = wide ? metrics.horizontalAdvance("0.00") + 30 : 18});
        }
        return all;
    }

    const CoursePtr course;

private:
    const CoursePair& pairAt(std::size_t row) const {
        return isTeam(row) ? course->teams[row - course->pairs.size()] : course->pairs[row];
    }

    Kind kind_;
    std::vector<TermStanding> standings_; ///< By StudentId.
    mutable std::map<std::size_t, GridRow> made_;
};

CourseList::CourseList(OpenCourse& course, Kind kind) : View(course), course_(course), kind_(kind) {
    if (kind == Kind::Students) {
        level_->addItem(tr("Not matched"));
        team_->hide();
    } else {
        join_->hide();
        separate_->hide();
    }
    grid_->setLinesPerRow(2);
    grid_->setHorizontalScrollBarPolicy(Qt::ScrollBarAsNeeded);
    setRole(grid_->horizontalHeader(), "tiles");
    QFrame* footer = makeBar(Frame::Footer, {team_, join_, separate_, spring()});
    QWidget* list = makeStack({makeBar(Frame::Header, {grow(names_), level_, recurrence_}), grow(grid_), footer});
    stack(this, {makeListAndDetail(list, cell_, 570)});
    setFocusProxy(grid_);
    addAction(tr("Next row"), Qt::Key_J, this, [this] { grid_->step(1); });
    addAction(tr("Previous row"), Qt::Key_K, this, [this] { grid_->step(-1); });
    offerWhileShown(this, actions());
    addActions(cell_->actions());

    connect(names_, &QLineEdit::textChanged, this, &CourseList::listRows);
    connect(level_, &QComboBox::currentIndexChanged, this, &CourseList::listRows);
    connect(recurrence_, &QComboBox::currentIndexChanged, this, &CourseList::listRows);
    connect(grid_, &RowTable::chosenChanged, this, &CourseList::showChosen);
    connect(grid_->selectionModel(), &QItemSelectionModel::currentColumnChanged, this, &CourseList::showChosen);
    connect(cell_, &CellView::reviewRequested, this, &CourseList::reviewRequested);
    connect(&course.job(), &Job::runningChanged, this, &CourseList::enableCorrections);
    connect(&course, &Document::namesWereHidden, names_, &QLineEdit::clear);
    connect(&course, &Document::opened, this, [this] {
        rows_.reset();
        place_.clear();
        grid_->setRows({}, {});
        clearFilters();
    });
}

void CourseList::clearFilters() {
    names_->clear();
    level_->setCurrentIndex(0);
    recurrence_->setCurrentIndex(0);
}

void CourseList::showUnmatched() {
    clearFilters();
    level_->setCurrentIndex(unmatchedChoice);
}

void CourseList::choose(const std::vector<StudentId>& members) {
    clearFilters();
    grid_->chooseNext([&](std::size_t row) { return rows_->membersOf(row) == members; });
}

void CourseList::refresh() {
    rows_ = std::make_shared<Rows>(course_.shown(), kind_);
    listRows();
}

bool CourseList::passes(std::size_t row) const {
    if (level_->currentIndex() == unmatchedChoice && (*rows_->course)[StudentId(row)].unmatched == Unmatched::No) {
        return false;
    }
    const auto isFlagged = [](const GridCell& cell) {
        return cell.kind >= CellKind::Flagged && cell.decision != Decision::Dismissed;
    };
    return CoursePair{.score = rows_->scoreOf(row)}.level() >= lowestLevels.at(level_->currentIndex()) &&
           (recurrence_->currentIndex() == 0 ||
            std::ranges::count_if((*rows_)[row].cells, isFlagged) > recurrence_->currentIndex());
}

void CourseList::listRows() {
    if (!rows_) {
        return;
    }
    const Course& course = *rows_->course;
    const QString sought = searchable(names_->text().trimmed());
    std::vector<bool> wanted;
    wanted.reserve(course.students.size());
    for (const CourseStudent& student : course.students) {
        wanted.push_back(searchable(fromUtf8(student.name)).contains(sought));
    }
    std::vector<std::size_t> ids = rows_->inOrder();
    std::erase_if(ids, [&](std::size_t row) {
        return std::ranges::none_of(rows_->membersOf(row), [&](StudentId member) { return wanted[member.value]; }) ||
               !passes(row);
    });
    // A new team goes to the end of the list, where the reader does not want to follow it.
    const auto isThere = [&course](StudentId student, const WorkKey& key) { return course[student].handedIn(key); };
    const auto kept = std::ranges::find_if(ids, [&](std::size_t row) {
        return !rows_->isTeam(row) && std::ranges::equal(rows_->membersOf(row), place_, isThere);
    });
    grid_->setPlaceholder(rows_->size() > 0       ? tr("Nobody fits the filter.")
                          : kind_ == Kind::Groups ? tr("No three students are joined by flagged pairs.")
                                                  : tr("No two students stand out in any assignment."));
    {
        const QScopedValueRollback guard(listing_, true);
        const int column = grid_->currentIndex().column();
        grid_->forgetChoice();
        grid_->setRows(rows_->columns(fontMetrics()), ids);
        if (kept != ids.end() && grid_->choose(*kept) && column < grid_->model()->columnCount()) {
            grid_->selectionModel()->setCurrentIndex(grid_->currentIndex().siblingAtColumn(std::max(column, 0)),
                                                     QItemSelectionModel::NoUpdate);
        }
    }
    showChosen();
}

std::optional<StudentId> CourseList::chosenStudent() const {
    return grid_->chosenId() ? std::optional(StudentId(*grid_->chosenId())) : std::nullopt;
}

AssignmentId CourseList::chosenAssignment() const {
    const std::vector<GridCell>& cells = (*rows_)[*grid_->chosenId()].cells;
    const int column = grid_->currentIndex().column();
    return AssignmentId(column >= firstTileColumn ? column - firstTileColumn
                                                  : std::ranges::max_element(cells, tellsLess) - cells.begin());
}

void CourseList::showChosen() {
    if (listing_) {
        return;
    }
    enableCorrections();
    const std::optional<std::size_t> row = grid_->chosenId();
    if (!row) {
        cell_->showMessage({});
        return;
    }
    place_.clear();
    for (const StudentId member : rows_->membersOf(*row)) {
        place_.push_back((*rows_->course)[member].firstWork().key);
    }
    cell_->showCell(rows_->course, chosenAssignment(), (*rows_)[*row].cells[chosenAssignment().value]);
}

void CourseList::enableCorrections() {
    const std::optional<std::size_t> row = grid_->chosenId();
    // A correction names real ids, and starts from the last one's result.
    const bool correctable = row && rows_->course == course_.named() && !course_.job().running();
    team_->setText(correctable && rows_->isTeam(*row) ? tr("They are not a team") : tr("They are a team"));
    team_->setEnabled(correctable);
    join_->setEnabled(correctable);
    separate_->setEnabled(correctable && kind_ == Kind::Students && (*rows_->course)[StudentId(*row)].recurs() &&
                          (*rows_)[*row].cells[chosenAssignment().value].kind != CellKind::Absent);
}

void CourseList::toggleTeam() {
    const std::size_t row = grid_->chosenId().value();
    course_.correct(declaringTeam(*rows_->course, rows_->membersOf(row), !rows_->isTeam(row)),
                    (rows_->isTeam(row)
                         ? tr("%1 are compared again.")
                         : tr("%1 are a team, so they are no finding. Teams are at the end of the list of pairs."))
                        .arg(listWords((*rows_)[row].names)));
}

void CourseList::join() {
    const StudentId student(grid_->chosenId().value());
    askForSameStudent(window(), course_, student, [this, student](StudentId other) {
        const Course& course = *rows_->course;
        course_.correct(
            joining(course, student, other),
            tr("%1 and %2 are one student.").arg(fromUtf8(course[student].name), fromUtf8(course[other].name)));
    });
}

void CourseList::separate() {
    const Course& course = *rows_->course;
    const StudentId student(grid_->chosenId().value());
    course_.correct(separating(course, student, chosenAssignment()),
                    tr("The work of %1 in %2 now stands apart from the rest.")
                        .arg(fromUtf8(course[student].name), fromUtf8(course[chosenAssignment()].name)));
}

} // namespace kindred::ui
