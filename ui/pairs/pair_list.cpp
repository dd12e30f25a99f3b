#include "ui/pairs/pair_list.h"

#include "ui/kit/widgets.h"
#include "ui/pairs/pair_delegate.h"
#include "ui/pairs/pair_model.h"
#include "ui/review/open_case.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QTableView>

namespace kindred::ui {

PairList::PairList(const OpenCase& openCase)
    : case_(openCase), model_(new PairModel(openCase, this)), names_(makeFilterField(tr("Filter by name"))),
      show_(new QComboBox), table_(makeTable(model_, tr("Pairs"), 2)), total_(makeLabel({}, Text::Muted)) {
    names_->setObjectName("pairFilter");
    table_->setObjectName("pairs");
    show_->setAccessibleName(tr("Which pairs to list"));
    show_->addItems({tr("All pairs"), tr("Flagged")});
    table_->setItemDelegate(new PairDelegate(table_));
    table_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    QHeaderView* header = table_->horizontalHeader();
    header->setSectionResizeMode(QHeaderView::Fixed);
    header->setSectionResizeMode(PairModel::Names, QHeaderView::Stretch);
    for (const int column : {PairModel::Score, PairModel::Coverage, PairModel::Longest}) {
        const QString title = model_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString();
        header->resizeSection(column, fontMetrics().horizontalAdvance(title) + (column == PairModel::Score ? 30 : 22));
    }
    header->setSortIndicator(PairModel::Score, Qt::DescendingOrder);
    table_->setSortingEnabled(true);
    setFocusProxy(table_);

    QFrame* top = makeFrame(Frame::Header);
    auto* filters = new QHBoxLayout(top);
    filters->setContentsMargins(8, 7, 8, 7);
    filters->addWidget(names_, 1);
    filters->addWidget(show_);
    QFrame* bottom = makeFrame(Frame::Footer);
    (new QVBoxLayout(bottom))->addWidget(total_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(top);
    column->addWidget(table_, 1);
    column->addWidget(bottom);

    connect(names_, &QLineEdit::textChanged, this, &PairList::applyFilter);
    connect(show_, &QComboBox::currentIndexChanged, this, &PairList::applyFilter);
    connect(model_, &PairModel::modelReset, this, &PairList::restoreSelection);
    connect(&openCase, &OpenCase::analysisChanged, this, [this] {
        current_.reset();
        names_->clear();
        table_->setCurrentIndex({});
        table_->selectRow(0);
    });
    connect(table_->selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this](const QModelIndex& index) {
        if (index.isValid()) {
            current_ = model_->pairAt(index.row());
            Q_EMIT pairChosen(*current_);
        }
    });
}

void PairList::applyFilter() {
    model_->setFilter({names_->text(), static_cast<PairModel::Show>(show_->currentIndex())});
}

void PairList::restoreSelection() {
    total_->setText(counted(static_cast<std::size_t>(model_->rowCount()), tr("1 pair"), tr("%1 pairs")));
    table_->selectRow(current_ ? std::max(0, model_->rowOf(current_->a, current_->b)) : 0);
}

} // namespace kindred::ui
