#include "ui/pairs/pair_list.h"

#include "report/content/wording.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"
#include "ui/pairs/pair_delegate.h"
#include "ui/pairs/pair_model.h"
#include "ui/review/open_case.h"

#include <QComboBox>
#include <QGridLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QTableView>

namespace kindred::ui {

PairList::PairList(const OpenCase& openCase)
    : case_(openCase), model_(new PairModel(openCase, this)), names_(makeFilterField(tr("Filter by name"))),
      flag_(makeChoice("flagFilter", tr("Filter by flag"))),
      decision_(makeChoice("decisionFilter", tr("Filter by decision"))), group_(makeButton(QString())),
      table_(makeTable(model_, tr("Pairs"), 2)), listed_(makeLabel({}, Text::Muted)), tally_(new ElidedLabel),
      progress_(new QProgressBar) {
    names_->setObjectName("pairFilter");
    flag_->addItem(tr("Flagged or not"));
    flag_->addItem(tr("Flagged"), true);
    flag_->addItem(tr("Not flagged"), false);
    decision_->addItem(tr("Any decision"));
    for (const Decision decision : {Decision::Undecided, Decision::Confirmed, Decision::Discuss, Decision::Dismissed}) {
        decision_->addItem(wordsFor(decision), static_cast<int>(decision));
    }
    group_->setIcon(icon("close"));
    group_->setToolTip(tr("List the whole class again"));
    group_->hide();
    tally_->setObjectName("tally");
    listed_->setToolTip(
        tr("The weakest pairs of a large class are not listed. Any two can be compared from Students."));
    progress_->setTextVisible(false);
    progress_->setAccessibleName(tr("Flagged pairs decided"));
    setUpTable();

    QFrame* top = makeFrame(Frame::Header);
    auto* filters = new QGridLayout(top);
    filters->setContentsMargins(8, 8, 8, 8);
    filters->addWidget(names_, 0, 0, 1, 2);
    filters->addWidget(flag_, 1, 0);
    filters->addWidget(decision_, 1, 1);
    filters->addWidget(group_, 2, 0, 1, 2);
    QFrame* bottom = makeFrame(Frame::Footer);
    auto* totals = new QGridLayout(bottom);
    totals->addWidget(tally_, 0, 0);
    totals->addWidget(listed_, 0, 1, Qt::AlignRight);
    totals->addWidget(progress_, 1, 0, 1, 2);
    stack(this, {top, table_, bottom}, table_);

    addAction(tr("Next pair"), Qt::Key_J, this, [this] { step(1); });
    addAction(tr("Previous pair"), Qt::Key_K, this, [this] { step(-1); });
    addAction(tr("Next &undecided pair"), Qt::Key_U, this, &PairList::goToUndecided);
    addAction(tr("Filter by name"), Qt::Key_Slash, this, [this] { names_->setFocus(Qt::ShortcutFocusReason); });

    connect(names_, &QLineEdit::textChanged, this, &PairList::applyFilter);
    connect(names_, &QLineEdit::returnPressed, table_, qOverload<>(&QWidget::setFocus));
    connect(flag_, &QComboBox::currentIndexChanged, this, &PairList::applyFilter);
    connect(decision_, &QComboBox::currentIndexChanged, this, &PairList::applyFilter);
    connect(group_, &QPushButton::clicked, this, &PairList::clearFilter);
    connect(model_, &PairModel::modelReset, this, &PairList::restoreSelection);
    connect(&openCase, &OpenCase::reviewChanged, this, &PairList::showTally);
    connect(&openCase, &OpenCase::analysisChanged, this, &PairList::showTally);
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

void PairList::setUpTable() {
    table_->setObjectName("pairs");
    table_->setItemDelegate(new PairDelegate(table_));
    table_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    QHeaderView* header = table_->horizontalHeader();
    header->setSectionResizeMode(QHeaderView::Fixed);
    header->setSectionResizeMode(PairModel::Names, QHeaderView::Stretch);
    for (const int column : {PairModel::Score, PairModel::Coverage, PairModel::Longest}) {
        const QString title = model_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString();
        header->resizeSection(column, fontMetrics().horizontalAdvance(title) + (column == PairModel::Score ? 30 : 24));
    }
    header->setSortIndicator(PairModel::Score, Qt::DescendingOrder);
    table_->setSortingEnabled(true);
    setFocusProxy(table_);
    connect(header, &QHeaderView::sectionClicked, table_, &QTableView::scrollToTop);
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this](const QItemSelection& selected) {
                if (!selected.isEmpty()) {
                    // A copy, since leaving the last pair records its note, which may draw up the list again.
                    const Pair pair = model_->pairAt(selected.front().top());
                    current_ = case_.keyOf(pair);
                    Q_EMIT pairChosen(pair);
                }
            });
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
    flag_->setCurrentIndex(flag_->findData(true));
}

void PairList::clearFilter() {
    {
        const QSignalBlocker quietNames(names_);
        const QSignalBlocker quietFlag(flag_);
        const QSignalBlocker quietDecision(decision_);
        names_->clear();
        flag_->setCurrentIndex(0);
        decision_->setCurrentIndex(0);
    }
    among_.clear();
    group_->hide();
    applyFilter();
}

void PairList::applyFilter() {
    PairModel::Filter filter{.names = names_->text(), .among = among_};
    if (flag_->currentIndex() > 0) {
        filter.flagged = flag_->currentData().toBool();
    }
    if (decision_->currentIndex() > 0) {
        filter.decision = static_cast<Decision>(decision_->currentData().toInt());
    }
    const QScopedValueRollback guard(filtering_, true);
    model_->setFilter(std::move(filter));
}

void PairList::restoreSelection() {
    listed_->setText(tr("%1 listed").arg(countWords(static_cast<std::size_t>(model_->rowCount()))));
    const std::optional<Pair> pair = current_ ? case_.pairOf(*current_) : std::nullopt;
    const int row = pair ? model_->rowOf(pair->a, pair->b) : -1;
    if (row >= 0 || (model_->rowCount() > 0 && (!pair || filtering_))) {
        table_->selectRow(std::max(row, 0));
        table_->scrollTo(model_->index(std::max(row, 0), 0));
    } else if (pair) {
        table_->clearSelection();
        Q_EMIT pairChosen(*pair);
    } else {
        Q_EMIT emptied();
    }
}

void PairList::showTally() {
    const OpenCase::Tally tally = case_.analysis() ? case_.tally() : OpenCase::Tally{};
    tally_->setText(
        tally.flagged == 0 ? tr("No pair is flagged")
        : tally.decided == tally.flagged
            ? tr("Every flagged pair is decided")
            : tr("%1 of %2 flagged left").arg(countWords(tally.flagged - tally.decided), countWords(tally.flagged)));
    progress_->setRange(0, std::max(1, static_cast<int>(tally.flagged)));
    progress_->setValue(static_cast<int>(tally.decided));
}

void PairList::step(int rows) {
    const int row = table_->selectionModel()->hasSelection() ? table_->currentIndex().row() + rows : 0;
    if (row >= 0 && row < model_->rowCount()) {
        table_->setCurrentIndex(model_->index(row, 0));
    }
}

void PairList::goToUndecided() {
    const int total = model_->rowCount();
    for (const bool flaggedOnly : {true, false}) {
        for (int distance = 1; distance <= total; ++distance) {
            const int row = (table_->currentIndex().row() + distance) % total;
            if ((!flaggedOnly || model_->pairAt(row).flagged) &&
                model_->reviewAt(row).decision == Decision::Undecided) {
                table_->setCurrentIndex(model_->index(row, 0));
                return;
            }
        }
    }
}

} // namespace kindred::ui
