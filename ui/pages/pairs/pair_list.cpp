#include "ui/pages/pairs/pair_list.h"

#include "report/content/wording.h"
#include "ui/pages/pairs/pair_rows.h"
#include "ui/pages/pairs/pair_view.h"
#include "ui/pages/parts/decisions.h"
#include "ui/pages/parts/levels.h"
#include "ui/workspace/open_case.h"

#include <QScopedValueRollback>
#include <QWidgetAction>

#include <array>

namespace kindred::ui {
namespace {

struct LevelRange {
    Level lowest;
    Level highest;
};

/// By the choice of the level filter.
constexpr std::array<LevelRange, 5> levelChoices{{{Level::Usual, Level::Strong},
                                                  {Level::Flagged, Level::Strong},
                                                  {Level::Strong, Level::Strong},
                                                  {Level::Borderline, Level::Borderline},
                                                  {Level::Usual, Level::Usual}}};
constexpr int allFlaggedChoice = 1;

} // namespace

PairList::PairList(OpenCase& openCase, PairView* view) : case_(openCase), view_(view) {
    for (const Decision decision : {Decision::Undecided, Decision::Confirmed, Decision::Discuss, Decision::Dismissed}) {
        decision_->addItem(wordsFor(decision), static_cast<int>(decision));
    }
    group_->setIcon(icon("close"));
    group_->setToolTip(tr("List the whole class again"));
    group_->hide();
    setUpTable();
    QPushButton* reset = makeButton(tr("Reset"), "", [this] { case_.moveLine(std::nullopt); }, Button::Flat);
    reset->setToolTip(tr("Back to the automatic line"));
    lineBar_ = makeBar(Frame::Footer, {grow(line_), reset});
    lineBar_->hide();
    auto* explain = named(new QAction(icon("why"), tr("What the levels mean"), this), "showLegend");
    QWidget* top = makeStack({makeBar(Frame::Bar, {grow(names_), makeToolButton(explain)}),
                              makeBar(Frame::Header, {decision_, level_, group_}, {10, 0, 10, 6})});
    stack(this, {top, grow(table_), lineBar_, makeProgressFooter(openCase)});

    addAction(tr("Next pair"), Qt::Key_J, this, [this] { table_->step(1); });
    addAction(tr("Previous pair"), Qt::Key_K, this, [this] { table_->step(-1); });
    addAction(tr("Next &undecided pair"), Qt::Key_U, this, &PairList::goToUndecided);
    addAction(tr("F&lag down to this pair"), Qt::Key_L, this, [this] {
        if (const std::optional<std::size_t> id = table_->chosenId(); id && (*rows_)[*id].score > 0) {
            case_.moveLine((*rows_)[*id].score);
        }
    });
    addAction(tr("Filter by name"), Qt::Key_Slash, this, [this] { names_->setFocus(Qt::ShortcutFocusReason); });

    connect(explain, &QAction::triggered, this, [this, top] { showLegend(top); });
    connect(names_, &QLineEdit::textChanged, this, [this] { list(true); });
    connect(names_, &QLineEdit::returnPressed, table_, qOverload<>(&QWidget::setFocus));
    connect(level_, &QComboBox::currentIndexChanged, this, [this] { list(true); });
    connect(decision_, &QComboBox::currentIndexChanged, this, [this] { list(true); });
    connect(&openCase, &OpenCase::reviewChanged, this, &PairList::showReview);
    connect(&openCase, &OpenCase::changed, this, &PairList::reload);
    connect(&openCase, &OpenCase::changed, this, &PairList::showLine);
    connect(&openCase, &OpenCase::namesWereHidden, names_, &QLineEdit::clear);
    connect(&openCase, &OpenCase::opened, this, [this] {
        current_.reset();
        rows_.reset();
        table_->setRows({}, {});
        table_->sortByColumn(-1, Qt::DescendingOrder);
        clearFilter();
    });
    connect(&openCase, &OpenCase::aboutToChange, this, [this] {
        // A group's ids mean nothing after a re-run.
        if (!among_.empty()) {
            resetFilter();
        }
    });
}

void PairList::setUpTable() {
    table_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    table_->setContextMenuPolicy(Qt::CustomContextMenu);
    table_->setLinesPerRow(2);
    setFocusProxy(table_);
    connect(table_, &RowTable::customContextMenuRequested, this, &PairList::showMenu);
    connect(table_, &RowTable::opened, view_, &PairView::focusCode);
    onKeys(view_, {Qt::Key_Escape}, [this] { setFocus(); });
    connect(table_, &RowTable::selectedChanged, this, &PairList::followSelection);
}

void PairList::followSelection() {
    if (const std::vector<std::size_t> selected = table_->selectedIds(); !selected.empty() && !listing_) {
        // A copy, since leaving the last pair records its note, which may draw up the list again.
        const Pair pair =
            (*rows_)[std::ranges::count(selected, table_->chosenId()) > 0 ? *table_->chosenId() : selected.back()];
        current_ = case_.keyOf(pair);
        view_->showPair(pair);
    }
    std::vector<Pair> pairs;
    for (const std::size_t id : table_->selectedIds()) {
        pairs.push_back((*rows_)[id]);
    }
    view_->header()->setSelection(pairs.size() > 1 ? pairs : std::vector<Pair>());
}

void PairList::showMenu(QPoint point) {
    const QModelIndex index = table_->indexAt(point).isValid() ? table_->indexAt(point) : table_->currentIndex();
    const float score = index.isValid() ? (*rows_)[table_->listedIds()[index.row()]].score : 0;
    if (score <= 0) {
        return;
    }
    QMenu* menu = makePopup(this);
    menu->addAction(tr("Flag down to here: %1").arg(flagCountWords(countAtLine(*case_.analysis(), score))) + "\tL",
                    this, [this, score] { case_.moveLine(score); });
    menu->popup(table_->viewport()->mapToGlobal(point));
}

void PairList::showLegend(QWidget* below) {
    QWidget* legend = makeLevelLegend(*case_.analysis());
    legend->setMinimumWidth(legend->sizeHint().width());
    QMenu* menu = makePopup(this);
    auto* entry = new QWidgetAction(menu);
    entry->setDefaultWidget(legend);
    menu->addAction(entry);
    menu->popup(below->mapToGlobal(below->rect().bottomLeft()));
}

void PairList::choose(const Pair& pair) {
    if (const std::optional<std::size_t> id = rows_->idOf(pair); !id || !table_->choose(*id)) {
        clearFilter();
        current_ = case_.keyOf(pair);
        list(false);
    }
}

void PairList::narrowTo(const Group& group, const QString& title) {
    clearFilter();
    among_ = group.members;
    group_->setText(title);
    group_->show();
    current_.reset();
    list(true);
}

void PairList::showFlagged() {
    clearFilter();
    level_->setCurrentIndex(allFlaggedChoice);
}

void PairList::resetFilter() {
    const QSignalBlocker quietNames(names_);
    const QSignalBlocker quietLevel(level_);
    const QSignalBlocker quietDecision(decision_);
    names_->clear();
    level_->setCurrentIndex(0);
    decision_->setCurrentIndex(0);
    among_.clear();
    group_->hide();
}

void PairList::clearFilter() {
    resetFilter();
    list(true);
}

void PairList::reload() {
    table_->clearSelection();
    rows_ = case_.analysis() ? std::make_shared<PairRows>(case_) : nullptr;
    list(false);
}

void PairList::showReview(const ReviewStep& step) {
    // A row that no longer passes the filter stays until the list is next drawn up, so the reader keeps their place.
    // Only the pair that is open can be reviewed without being listed.
    const std::optional<Pair> pair = step.pairs.size() == 1 ? case_.pairOf(step.pairs.begin()->first) : std::nullopt;
    if (pair && !case_.task() && !rows_->idOf(*pair)) {
        reload();
    }
    table_->viewport()->update();
}

void PairList::list(bool filtering) {
    if (!rows_) {
        return;
    }
    const LevelRange& levels = levelChoices.at(static_cast<std::size_t>(level_->currentIndex()));
    PairRows::Filter filter{
        .names = names_->text(), .lowest = levels.lowest, .highest = levels.highest, .among = among_};
    if (decision_->currentIndex() > 0) {
        filter.decision = static_cast<Decision>(decision_->currentData().toInt());
    }
    {
        const QScopedValueRollback guard(listing_, true);
        table_->forgetChoice();
        table_->setRows(rows_->columns(fontMetrics()), rows_->idsPassing(filter));
    }
    const std::optional<Pair> pair = current_ ? case_.pairOf(*current_) : std::nullopt;
    if (const std::optional<std::size_t> id = pair ? rows_->idOf(*pair) : std::nullopt; id && table_->choose(*id)) {
        return;
    }
    if (!table_->listedIds().empty() && (!pair || filtering)) {
        table_->choose(table_->listedIds().front());
    } else if (pair) {
        view_->showPair(*pair);
    } else {
        view_->showMessage(tr("No two submissions have any code in common."));
    }
}

void PairList::showLine() {
    const AnalysisPtr& analysis = case_.analysis();
    const bool moved = analysis && analysis->settings.flagLine;
    lineBar_->setVisible(moved);
    if (moved) {
        line_->setText(
            tr("Your line, at %1, flags %2")
                .arg(scoreWords(analysis->flagLine()), flagCountWords(countAtLine(*analysis, analysis->flagLine()))));
    }
}

void PairList::goToUndecided() {
    const auto isUndecided = [this](std::size_t id) {
        return case_.reviewOf((*rows_)[id]).decision == Decision::Undecided;
    };
    if (!table_->chooseNext([&](std::size_t id) { return (*rows_)[id].flagged && isUndecided(id); })) {
        table_->chooseNext(isUndecided);
    }
}

} // namespace kindred::ui
