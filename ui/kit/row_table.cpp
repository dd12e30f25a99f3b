#include "ui/kit/row_table.h"

#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"

#include <QAbstractTableModel>
#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>

#include <algorithm>

namespace kindred::ui {

class RowModel : public QAbstractTableModel {
public:
    RowModel(QStringList headings, QObject* parent) : QAbstractTableModel(parent), headings_(std::move(headings)) {}

    void setRows(std::vector<Row> rows) {
        beginResetModel();
        rows_ = std::move(rows);
        arrange();
        endResetModel();
    }

    /// Changes the texts alone, if that is all that differs.
    bool renew(std::vector<Row>& rows) {
        if (sortColumn_ >= 0 || !filter_.isEmpty() || rows.empty() ||
            !std::ranges::equal(rows, rows_, {}, &Row::id, &Row::id)) {
            return false;
        }
        rows_ = std::move(rows);
        Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        return true;
    }

    void setFilter(const QString& text) {
        filter_ = searchable(text.trimmed());
        sort(sortColumn_, sortOrder_);
    }

    void sort(int column, Qt::SortOrder order) override {
        beginResetModel();
        sortColumn_ = column;
        sortOrder_ = order;
        arrange();
        endResetModel();
    }

    const Row& at(int row) const { return rows_[listed_[static_cast<std::size_t>(row)]]; }
    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(listed_.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(headings_.size());
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return orientation == Qt::Horizontal && role == Qt::DisplayRole ? headings_.value(section) : QVariant();
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid()) {
            return {};
        }
        const Row& row = at(index.row());
        const QString& text = row.cells.at(static_cast<std::size_t>(index.column())).text;
        if (role == Qt::DecorationRole && index.column() == 0 && !row.icon.isNull()) {
            return row.icon;
        }
        if (role == Qt::ForegroundRole && row.quiet) {
            return theme().muted;
        }
        return role == Qt::DisplayRole                       ? text
               : role == Qt::ToolTipRole && text.size() > 20 ? plainToolTip(text)
                                                             : QVariant();
    }

private:
    void arrange() {
        listed_.clear();
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            if (filter_.isEmpty() || searchable(rows_[index].cells.front().text).contains(filter_)) {
                listed_.push_back(index);
            }
        }
        if (sortColumn_ < 0) {
            return;
        }
        std::vector<Row::Cell> keys(rows_.size());
        for (const std::size_t index : listed_) {
            const Row::Cell& cell = rows_[index].cells.at(static_cast<std::size_t>(sortColumn_));
            keys[index] = {cell.order ? QString() : searchable(cell.text), cell.order};
        }
        std::ranges::stable_sort(listed_, [&](std::size_t first, std::size_t second) {
            const Row::Cell& a = keys[sortOrder_ == Qt::AscendingOrder ? first : second];
            const Row::Cell& b = keys[sortOrder_ == Qt::AscendingOrder ? second : first];
            return a.order != b.order ? a.order < b.order : a.text < b.text;
        });
    }

    QStringList headings_;
    std::vector<Row> rows_;
    std::vector<std::size_t> listed_;
    QString filter_;
    int sortColumn_ = -1;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
};

RowTable::RowTable(const QString& accessibleName, const QStringList& headings, int wide)
    : rows_(new RowModel(headings, this)), wide_(wide) {
    setModel(rows_);
    styleTable(*this, accessibleName);
    horizontalHeader()->setSectionResizeMode(wide, QHeaderView::Stretch);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    setSortingEnabled(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    connect(rows_, &RowModel::modelReset, this, [this] {
        if (wanted_) {
            choose(*wanted_);
        }
        if (rows_->rowCount() == 0) {
            Q_EMIT chosenChanged();
        } else if (!currentIndex().isValid() && (several_ || selectionMode() == SingleSelection)) {
            chooseRow(0);
        }
    });
    connect(horizontalHeader(), &QHeaderView::sectionClicked, this, &QTableView::scrollToTop);
    connect(selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this] {
        wanted_ = chosenId();
        Q_EMIT chosenChanged();
    });
    connect(this, &QTableView::doubleClicked, this,
            [this](const QModelIndex& index) { Q_EMIT opened(rows_->at(index.row()).id); });
}

void RowTable::setRows(std::vector<Row> rows) {
    if (wanted_ && rows_->renew(rows)) {
        Q_EMIT chosenChanged();
    } else {
        rows_->setRows(std::move(rows));
    }
    fitColumns();
}

void RowTable::fitColumns() {
    constexpr int sampledRows = 40;
    for (int column = 0; column < rows_->columnCount(); ++column) {
        int widest =
            fontMetrics().horizontalAdvance(rows_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString()) + 6;
        for (int row = 0; row < std::min(sampledRows, rows_->rowCount()); ++row) {
            widest = std::max(widest, fontMetrics().horizontalAdvance(rows_->index(row, column).data().toString()) +
                                          (column == 0 && !rows_->at(row).icon.isNull() ? 20 : 0));
        }
        if (column != wide_) {
            setColumnWidth(column, std::min(widest, 240) + 20);
        }
    }
}

void RowTable::setFilter(const QString& text) {
    rows_->setFilter(text);
}

void RowTable::setPlaceholder(const QString& text) {
    placeholder_ = text;
    setAccessibleDescription(text);
    viewport()->update();
}

void RowTable::openOnClick() {
    viewport()->setCursor(Qt::PointingHandCursor);
    setSelectionMode(ExtendedSelection);
    disconnect(this, &QTableView::doubleClicked, this, nullptr);
    connect(this, &QTableView::clicked, this,
            [this](const QModelIndex& index) { Q_EMIT opened(rows_->at(index.row()).id); });
}

void RowTable::allowSeveral() {
    several_ = true;
    setSelectionMode(ExtendedSelection);
}

void RowTable::makeCompact() {
    verticalHeader()->setMinimumSectionSize(0);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 3);
    setSortingEnabled(false);
}

void RowTable::chooseRow(int row) {
    // Not setCurrentIndex(), which would take the Shift or Ctrl of a shortcut for a wish to select more.
    selectionModel()->setCurrentIndex(rows_->index(row, 0),
                                      QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
}

void RowTable::choose(std::size_t id) {
    for (int row = 0; row < rows_->rowCount(); ++row) {
        if (rows_->at(row).id == id) {
            chooseRow(row);
            return;
        }
    }
}

std::optional<std::size_t> RowTable::chosenId() const {
    return currentIndex().isValid() ? std::optional(rows_->at(currentIndex().row()).id) : std::nullopt;
}

std::vector<std::size_t> RowTable::selectedIds() const {
    std::vector<std::size_t> ids;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            ids.push_back(rows_->at(row).id);
        }
    }
    return ids;
}

void RowTable::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (rows_->rowCount() == 0) {
        QPainter painter(viewport());
        painter.setPen(theme().muted);
        painter.drawText(viewport()->rect().adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap, placeholder_);
    }
}

void RowTable::keyPressEvent(QKeyEvent* event) {
    if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && chosenId()) {
        Q_EMIT opened(*chosenId());
    } else {
        QTableView::keyPressEvent(event);
    }
}

} // namespace kindred::ui
