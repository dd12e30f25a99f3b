#include "ui/kit/table_model.h"

#include "ui/kit/widgets.h"

#include <algorithm>

namespace kindred::ui {

namespace {

bool hasWords(const std::vector<Column>& columns, std::size_t id, const QStringList& words) {
    QString all;
    for (const Column& column : columns) {
        if (const Cell cell = column.cell(id); !cell.order) {
            all += searchable(cell.text) + '\n';
        }
    }
    return std::ranges::all_of(words, [&all](const QString& word) { return all.contains(word); });
}

void sortBy(const Column& column, Qt::SortOrder direction, std::vector<std::size_t>& ids) {
    struct Key {
        std::size_t id = 0;
        std::optional<double> order;
        QString text;
    };
    std::vector<Key> keys;
    keys.reserve(ids.size());
    for (const std::size_t id : ids) {
        const Cell cell = column.order ? Cell{.order = column.order(id)} : column.cell(id);
        keys.push_back({id, cell.order, cell.order ? QString() : searchable(cell.text)});
    }
    const auto isBelow = [](const Key& a, const Key& b) {
        return a.order != b.order ? a.order < b.order : a.text < b.text;
    };
    std::ranges::stable_sort(keys, [&](const Key& a, const Key& b) {
        return direction == Qt::AscendingOrder ? isBelow(a, b) : isBelow(b, a);
    });
    std::ranges::transform(keys, ids.begin(), &Key::id);
}

} // namespace

std::vector<std::size_t> TableModel::arranged(const std::vector<Column>& columns) const {
    std::vector<std::size_t> ids = ids_;
    if (!words_.empty()) {
        std::erase_if(ids, [&](std::size_t id) { return !hasWords(columns, id, words_); });
    }
    if (sortColumn_ >= 0 && sortColumn_ < std::ssize(columns)) {
        sortBy(columns[sortColumn_], sortOrder_, ids);
    }
    return ids;
}

void TableModel::setRows(std::vector<Column> columns, std::vector<std::size_t> ids, bool keepSelection) {
    ids_ = std::move(ids);
    std::vector<std::size_t> listed = arranged(columns);
    if (keepSelection && !listed.empty() && listed == listed_ && columns.size() == columns_.size()) {
        columns_ = std::move(columns);
        Q_EMIT headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
        Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        return;
    }
    beginResetModel();
    columns_ = std::move(columns);
    listed_ = std::move(listed);
    endResetModel();
}

void TableModel::setFilter(const QString& words) {
    words_ = searchable(words).split(' ', Qt::SkipEmptyParts);
    setRows(columns_, ids_, true);
}

void TableModel::sort(int column, Qt::SortOrder order) {
    sortColumn_ = column;
    sortOrder_ = order;
    setRows(columns_, ids_, true);
}

int TableModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(listed_.size());
}

int TableModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(columns_.size());
}

QVariant TableModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::AccessibleTextRole && role != Qt::ToolTipRole)) {
        return {};
    }
    const Cell cell = cellAt(index);
    const QString text = cell.below.isEmpty() ? cell.text : cell.text + '\n' + cell.below;
    const QString whole = cell.description.isEmpty() ? text : cell.description;
    if (role == Qt::ToolTipRole) {
        constexpr qsizetype alwaysFits = 12;
        return whole.size() > alwaysFits ? plainToolTip(whole) : QVariant();
    }
    return role == Qt::DisplayRole ? text : whole;
}

QVariant TableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= columnCount()) {
        return {};
    }
    const Column& column = columns_[section];
    return role == Qt::DisplayRole                            ? column.heading
           : role == Qt::ToolTipRole && !column.tip.isEmpty() ? plainToolTip(column.tip)
                                                              : QVariant();
}

} // namespace kindred::ui
