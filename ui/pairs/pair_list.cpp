#include "ui/pairs/pair_list.h"

#include "report/content/wording.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"
#include "ui/pairs/pair_delegate.h"
#include "ui/pairs/pair_model.h"
#include "ui/review/decisions.h"
#include "ui/review/levels.h"
#include "ui/review/open_case.h"

#include <QComboBox>
#include <QGridLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QTableView>
#include <QToolButton>
#include <QWidgetAction>

#include <array>

namespace kindred::ui {
namespace {

struct LevelChoice {
    const char* title;
    Level lowest;
    Level highest;
};

constexpr std::array levelChoices{
    LevelChoice{QT_TRANSLATE_NOOP("kindred::ui::PairList", "Any level"), Level::Usual, Level::Strong},
    LevelChoice{QT_TRANSLATE_NOOP("kindred::ui::PairList", "All flagged"), Level::Flagged, Level::Strong},
    LevelChoice{QT_TRANSLATE_NOOP("kindred::ui::PairList", "Strong"), Level::Strong, Level::Strong},
    LevelChoice{QT_TRANSLATE_NOOP("kindred::ui::PairList", "Borderline"), Level::Borderline, Level::Borderline},
    LevelChoice{QT_TRANSLATE_NOOP("kindred::ui::PairList", "Usual"), Level::Usual, Level::Usual},
};
constexpr int allFlaggedChoice = 1;

} // namespace

PairList::PairList(const OpenCase& openCase)
    : case_(openCase), model_(new PairModel(openCase, this)), names_(makeFilterField(tr("Filter by name"))),
      level_(makeChoice("levelFilter", tr("Filter by level"))),
      decision_(makeChoice("decisionFilter", tr("Filter by decision"))), group_(makeButton(QString())),
      table_(makeTable(model_, tr("Pairs"), 2)), line_(makeParagraph()) {
    setUpFilters();
    setUpTable();
    line_->setObjectName("ownLine");
    QPushButton* reset = makeButton(tr("Reset"), Button::Flat);
    reset->setToolTip(tr("Back to the automatic line"));
    lineBar_ = makeBar(Frame::Footer, {line_, reset}, line_);
    lineBar_->hide();
    auto* explain = new QAction(icon("why"), tr("What the levels mean"), this);
    explain->setObjectName("showLegend");
    QToolButton* legend = makeToolButton(explain);

    QFrame* top = makeFrame(Frame::Header);
    auto* filters = new QGridLayout(top);
    filters->setContentsMargins(8, 8, 8, 8);
    filters->addWidget(names_, 0, 0, 1, 3);
    filters->addWidget(decision_, 1, 0);
    filters->addWidget(level_, 1, 1);
    filters->addWidget(legend, 1, 2);
    filters->addWidget(group_, 2, 0, 1, 3);
    stack(this, {top, table_, lineBar_, makeProgressFooter(openCase)}, table_);

    addAction(tr("Next pair"), Qt::Key_J, this, [this] { step(1); });
    addAction(tr("Previous pair"), Qt::Key_K, this, [this] { step(-1); });
    addAction(tr("Next &undecided pair"), Qt::Key_U, this, &PairList::goToUndecided);
    addAction(tr("F&lag down to this pair"), Qt::Key_L, this, [this] {
        if (const QModelIndex index = table_->currentIndex();
            index.isValid() && model_->pairAt(index.row()).score > 0) {
            Q_EMIT lineChosen(model_->pairAt(index.row()).score);
        }
    });
    addAction(tr("Filter by name"), Qt::Key_Slash, this, [this] { names_->setFocus(Qt::ShortcutFocusReason); });

    connect(explain, &QAction::triggered, this, [this, top] { showLegend(top); });
    connect(reset, &QPushButton::clicked, this, [this] { Q_EMIT lineChosen(std::nullopt); });
    connect(names_, &QLineEdit::textChanged, this, &PairList::applyFilter);
    connect(names_, &QLineEdit::returnPressed, table_, qOverload<>(&QWidget::setFocus));
    connect(level_, &QComboBox::currentIndexChanged, this, &PairList::applyFilter);
    connect(decision_, &QComboBox::currentIndexChanged, this, &PairList::applyFilter);
    connect(group_, &QPushButton::clicked, this, &PairList::clearFilter);
    connect(model_, &PairModel::modelReset, this, &PairList::restoreSelection);
    connect(&openCase, &OpenCase::analysisChanged, this, &PairList::showLine);
    connect(&openCase, &OpenCase::namesWereHidden, names_, &QLineEdit::clear);
    connect(&openCase, &OpenCase::opened, this, [this] {
        current_.reset();
        table_->horizontalHeader()->setSortIndicator(PairModel::Score, Qt::DescendingOrder);
        clearFilter();
    });
    connect(&openCase, &OpenCase::aboutToChange, this, [this] {
        // A group's ids mean nothing after a re-run.
        if (!among_.empty()) {
            clearFilter();
        }
    });
}

void PairList::setUpFilters() {
    names_->setObjectName("pairFilter");
    for (const LevelChoice& choice : levelChoices) {
        level_->addItem(tr(choice.title));
    }
    decision_->addItem(tr("Any decision"));
    for (const Decision decision : {Decision::Undecided, Decision::Confirmed, Decision::Discuss, Decision::Dismissed}) {
        decision_->addItem(wordsFor(decision), static_cast<int>(decision));
    }
    group_->setIcon(icon("close"));
    group_->setToolTip(tr("List the whole class again"));
    group_->hide();
}

void PairList::setUpTable() {
    table_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    table_->setContextMenuPolicy(Qt::CustomContextMenu);
    table_->setObjectName("pairs");
    table_->setItemDelegate(new PairDelegate(table_));
    table_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    QHeaderView* header = table_->horizontalHeader();
    header->setSectionResizeMode(QHeaderView::Fixed);
    header->setSectionResizeMode(PairModel::Names, QHeaderView::Stretch);
    for (const int column : {PairModel::Score, PairModel::Coverage, PairModel::Longest}) {
        const QString title = model_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString();
        header->resizeSection(column, column == PairModel::Score
                                          ? fontMetrics().horizontalAdvance(wordsFor(Level::Borderline)) + 14
                                          : fontMetrics().horizontalAdvance(title) + 22);
    }
    header->setSortIndicator(PairModel::Score, Qt::DescendingOrder);
    table_->setSortingEnabled(true);
    setFocusProxy(table_);
    connect(header, &QHeaderView::sectionClicked, table_, &QTableView::scrollToTop);
    connect(table_, &QTableView::customContextMenuRequested, this, &PairList::showMenu);
    connect(table_, &QTableView::activated, this, &PairList::entered);
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        const QItemSelection selected = table_->selectionModel()->selection();
        if (!selected.isEmpty()) {
            const QModelIndex index = table_->currentIndex();
            // A copy, since leaving the last pair records its note, which may draw up the list again.
            const Pair pair = model_->pairAt(selected.contains(index) ? index.row() : selected.back().top());
            current_ = case_.keyOf(pair);
            Q_EMIT pairChosen(pair);
        }
        Q_EMIT selectionChanged();
    });
}

std::vector<Pair> PairList::selectedPairs() const {
    std::vector<Pair> pairs;
    for (const QItemSelectionRange& range : table_->selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            pairs.push_back(model_->pairAt(row));
        }
    }
    return pairs.size() > 1 ? pairs : std::vector<Pair>();
}

void PairList::chooseRow(int row) {
    // Not selectRow(), which would take the Shift or Ctrl of a shortcut for a wish to select more.
    table_->selectionModel()->setCurrentIndex(model_->index(row, 0),
                                              QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    table_->scrollTo(model_->index(row, 0));
}

void PairList::showMenu(QPoint point) {
    const QModelIndex index = table_->indexAt(point).isValid() ? table_->indexAt(point) : table_->currentIndex();
    if (!index.isValid() || model_->pairAt(index.row()).score <= 0) {
        return;
    }
    const float score = model_->pairAt(index.row()).score;
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("Flag down to here: %1").arg(flagCountWords(countAtLine(*case_.analysis(), score))) + "\tL",
                    this, [this, score] { Q_EMIT lineChosen(score); });
    menu->popup(table_->viewport()->mapToGlobal(point));
}

void PairList::showLegend(QWidget* below) {
    auto* legend = new LevelLegend;
    legend->showLevels(*case_.analysis());
    legend->setMinimumWidth(legend->sizeHint().width());
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    auto* entry = new QWidgetAction(menu);
    entry->setDefaultWidget(legend);
    menu->addAction(entry);
    menu->popup(below->mapToGlobal(below->rect().bottomLeft()));
}

void PairList::choose(const Pair& pair) {
    if (model_->rowOf(pair.a, pair.b) < 0) {
        clearFilter();
    }
    current_ = case_.keyOf(pair);
    restoreSelection();
}

void PairList::narrowTo(const Group& group, const QString& title) {
    clearFilter();
    among_ = group.members;
    group_->setText(tr("Only the pairs of %1").arg(title));
    group_->show();
    current_.reset();
    applyFilter();
}

void PairList::showFlagged() {
    clearFilter();
    level_->setCurrentIndex(allFlaggedChoice);
}

void PairList::clearFilter() {
    {
        const QSignalBlocker quietNames(names_);
        const QSignalBlocker quietLevel(level_);
        const QSignalBlocker quietDecision(decision_);
        names_->clear();
        level_->setCurrentIndex(0);
        decision_->setCurrentIndex(0);
    }
    among_.clear();
    group_->hide();
    applyFilter();
}

void PairList::applyFilter() {
    const LevelChoice& levels = levelChoices.at(static_cast<std::size_t>(level_->currentIndex()));
    PairModel::Filter filter{
        .names = names_->text(), .lowest = levels.lowest, .highest = levels.highest, .among = among_};
    if (decision_->currentIndex() > 0) {
        filter.decision = static_cast<Decision>(decision_->currentData().toInt());
    }
    const QScopedValueRollback guard(filtering_, true);
    model_->setFilter(std::move(filter));
}

void PairList::restoreSelection() {
    Q_EMIT selectionChanged(); // The table has lost its selection without saying so.
    const std::optional<Pair> pair = current_ ? case_.pairOf(*current_) : std::nullopt;
    const int row = pair ? model_->rowOf(pair->a, pair->b) : -1;
    if (row >= 0 || (model_->rowCount() > 0 && (!pair || filtering_))) {
        chooseRow(std::max(row, 0));
    } else if (pair) {
        table_->clearSelection();
        Q_EMIT pairChosen(*pair);
    } else {
        Q_EMIT emptied();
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

void PairList::step(int rows) {
    const int row = table_->selectionModel()->hasSelection() ? table_->currentIndex().row() + rows : 0;
    if (row >= 0 && row < model_->rowCount()) {
        chooseRow(row);
    }
}

void PairList::goToUndecided() {
    const int total = model_->rowCount();
    for (const bool flaggedOnly : {true, false}) {
        for (int distance = 1; distance <= total; ++distance) {
            const int row = (table_->currentIndex().row() + distance) % total;
            if ((!flaggedOnly || model_->pairAt(row).flagged) &&
                model_->reviewAt(row).decision == Decision::Undecided) {
                chooseRow(row);
                return;
            }
        }
    }
}

} // namespace kindred::ui
