#pragma once

// The one model behind every table. A table is a list of the caller's own ids, and a function for each column that
// gives an id's cell. Cells are made only when they are shown, sorted or filtered, so 100,000 rows cost little more
// than their ids. A proxy model would be too slow for them.

#include <QAbstractTableModel>
#include <QColor>
#include <QIcon>

#include <functional>
#include <optional>
#include <vector>

namespace kindred::ui {

struct Cell {
    enum class Tone { Plain, Quiet, Warning };

    QString text;                ///< It may have two lines, where rows do.
    std::optional<double> order; ///< What it sorts by, if not by its text. Filters skip such a figure.
    QIcon icon;                  ///< Before the text.
    Tone tone = Tone::Plain;
    QString below;       ///< A second line, greyed.
    QList<QIcon> marks;  ///< After the text, one for each line.
    QString description; ///< For the tool tip and screen readers, where icons say part of it.
    QColor tile;         ///< Makes it a coloured tile, whose text is shown only if it fits.
};

struct Column {
    QString heading;
    /// It is called until the table gets other columns, so it must hold what it reads.
    std::function<Cell(std::size_t id)> cell;
    QString tip;
    std::function<double(std::size_t id)> order; ///< For long lists: sorts without making the cells.
    int width = 0;                               ///< Without one, it fits the first rows.
};

class TableModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    /// If the same ids are then listed in the same order, only the cells change, and a selection stays.
    void setRows(std::vector<Column> columns, std::vector<std::size_t> ids, bool keepSelection);
    /// Lists the rows that have each of the words in some cell.
    void setFilter(const QString& words);

    const std::vector<Column>& columns() const { return columns_; }
    /// Sorted and filtered.
    const std::vector<std::size_t>& listed() const { return listed_; }
    Cell cellAt(const QModelIndex& index) const { return columns_[index.column()].cell(listed_[index.row()]); }

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    void sort(int column, Qt::SortOrder order) override;

private:
    std::vector<std::size_t> arranged(const std::vector<Column>& columns) const;

    std::vector<Column> columns_;
    std::vector<std::size_t> ids_;
    std::vector<std::size_t> listed_;
    QStringList words_;
    int sortColumn_ = -1;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
};

} // namespace kindred::ui
