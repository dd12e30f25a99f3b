#include "ui/kit/row_table.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QStyledItemDelegate>

#include <algorithm>
#include <map>
#include <memory>
#include <numeric>

namespace kindred::ui {

namespace {

constexpr int iconSide = 14;
constexpr int iconRoom = iconSide + 5;
constexpr int cellIndent = 8;

QStringList linesOf(const Cell& cell) {
    return cell.below.isEmpty() ? cell.text.split('\n') : QStringList{cell.text.simplified(), cell.below};
}

class CellDelegate : public QStyledItemDelegate {
public:
    explicit CellDelegate(RowTable* table) : QStyledItemDelegate(table), table_(table) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const Theme& colours = theme();
        const Cell cell = static_cast<const TableModel*>(index.model())->cellAt(index);
        const bool tall = option.rect.height() > 2 * option.fontMetrics.height();
        painter->save();
        painter->fillRect(option.rect,
                          option.state.testFlag(QStyle::State_Selected) ? colours.selection : colours.surface);
        if (tall) {
            painter->fillRect(option.rect.adjusted(0, option.rect.height() - 1, 0, 0),
                              colours.tint(colours.border, 0.6F));
        }
        painter->setPen(
            std::array{colours.text, colours.muted, colours.warning}.at(static_cast<std::size_t>(cell.tone)));
        if (cell.tile.isValid()) {
            paintTile(*painter, option.rect, cell, index == table_->currentIndex());
        } else {
            paintLines(*painter, option, cell, tall ? linesOf(cell) : QStringList{cell.text.simplified()});
        }
        painter->restore();
    }

private:
    static void paintLines(QPainter& painter, const QStyleOptionViewItem& option, const Cell& cell,
                           const QStringList& lines) {
        const int height = option.fontMetrics.height();
        QRect line(option.rect.left() + cellIndent,
                   option.rect.center().y() + 1 - height * static_cast<int>(lines.size()) / 2,
                   option.rect.width() - cellIndent - 3, height);
        for (qsizetype number = 0; number < lines.size(); ++number, line.translate(0, height)) {
            const QIcon before = number == 0 ? cell.icon : QIcon();
            const QIcon after = cell.marks.value(number);
            before.paint(&painter, {line.left(), line.top(), iconSide, height});
            after.paint(&painter, {line.right() - iconSide, line.top(), iconSide, height});
            const QRect room = line.adjusted(before.isNull() ? 0 : iconRoom, 0, after.isNull() ? 0 : -iconRoom, 0);
            if (number > 0 && !cell.below.isEmpty()) {
                painter.setPen(theme().muted);
            }
            painter.drawText(room, Qt::AlignVCenter,
                             option.fontMetrics.elidedText(lines[number], option.textElideMode, room.width()));
        }
    }

    static void paintTile(QPainter& painter, const QRect& rect, const Cell& cell, bool current) {
        const QRect tile = rect.adjusted(1, 7, -1, -8);
        const QPen ink = painter.pen();
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setBrush(cell.tile);
        painter.setPen(current ? QPen(theme().text, 1.5) : QPen(Qt::NoPen));
        painter.drawRoundedRect(tile, 4, 4);
        painter.setPen(ink);
        const int iconWidth = cell.icon.isNull() ? 0 : iconSide;
        const int textWidth = painter.fontMetrics().horizontalAdvance(cell.text) + 2;
        const bool fits = iconWidth + textWidth <= tile.width();
        const int left = tile.left() + (tile.width() - iconWidth - (fits ? textWidth : 0)) / 2;
        cell.icon.paint(&painter, {left, tile.top(), iconSide, tile.height()});
        painter.drawText(QRect(left + iconWidth, tile.top(), textWidth, tile.height()), Qt::AlignCenter,
                         fits ? cell.text : QString());
    }

    const RowTable* table_;
};

} // namespace

std::vector<std::size_t> idsBelow(std::size_t count) {
    std::vector<std::size_t> ids(count);
    std::iota(ids.begin(), ids.end(), 0);
    return ids;
}

RowTable::RowTable(const char* objectName, const QString& accessibleName, QStringList headings, int wide)
    : headings_(std::move(headings)), wide_(wide) {
    setModel(rows_);
    setItemDelegate(new CellDelegate(this));
    named(this, objectName, accessibleName);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    setShowGrid(false);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    verticalHeader()->hide();
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setMinimumSectionSize(0);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setMinimumSectionSize(0);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    setSortingEnabled(true);
    setLinesPerRow(1);
    setRows({});

    connect(rows_, &TableModel::modelReset, this, [this] {
        if (rows_->rowCount() == 0) {
            Q_EMIT chosenChanged();
        } else if (!(wanted_ && choose(*wanted_)) && (several_ || selectionMode() == SingleSelection)) {
            chooseRow(0);
        }
        Q_EMIT selectedChanged(); // A reset drops the selection without saying so.
    });
    connect(horizontalHeader(), &QHeaderView::sectionClicked, this, &QTableView::scrollToTop);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, &RowTable::selectedChanged);
    connect(selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this] {
        wanted_ = chosenId();
        Q_EMIT chosenChanged();
        if (wanted_ && !choosing_) {
            Q_EMIT picked(*wanted_);
        }
    });
    connect(this, &QTableView::clicked, this,
            [this](const QModelIndex& index) { Q_EMIT picked(listedIds()[index.row()]); });
    connect(rows_, &TableModel::dataChanged, this, &RowTable::chosenChanged);
    connect(this, &QTableView::doubleClicked, this,
            [this](const QModelIndex& index) { Q_EMIT opened(listedIds()[index.row()]); });
}

void RowTable::setRows(std::vector<Column> columns, std::vector<std::size_t> ids) {
    rows_->setRows(std::move(columns), std::move(ids), wanted_.has_value());
    fitColumns();
}

void RowTable::setRows(std::vector<Row> rows) {
    const auto byId = std::make_shared<std::map<std::size_t, Row>>();
    std::vector<std::size_t> ids;
    ids.reserve(rows.size());
    for (Row& row : rows) {
        ids.push_back(row.id);
        row.cells.front().icon = row.icon;
        byId->emplace(row.id, std::move(row));
    }
    std::vector<Column> columns;
    for (const QString& heading : std::as_const(headings_)) {
        columns.push_back({heading, [byId, column = columns.size()](std::size_t id) {
                               Cell cell = byId->at(id).cells.at(column);
                               cell.tone = byId->at(id).quiet ? Cell::Tone::Quiet : cell.tone;
                               return cell;
                           }});
    }
    setRows(std::move(columns), std::move(ids));
}

void RowTable::fitColumns() {
    constexpr int sampledRows = 40;
    constexpr int widestFit = 240;
    for (int column = 0; column < rows_->columnCount(); ++column) {
        const Column& each = rows_->columns()[column];
        int widest = fontMetrics().horizontalAdvance(each.heading) + 8;
        for (int row = 0; row < std::min(sampledRows, rows_->rowCount()) && each.width == 0; ++row) {
            const Cell cell = rows_->cellAt(rows_->index(row, column));
            int before = cell.icon.isNull() ? 0 : iconRoom;
            for (const QString& line : linesOf(cell)) {
                widest = std::max(widest, std::exchange(before, 0) + fontMetrics().horizontalAdvance(line));
            }
        }
        horizontalHeader()->setSectionResizeMode(column,
                                                 column == wide_ ? QHeaderView::Stretch : QHeaderView::Interactive);
        if (column != wide_) {
            setColumnWidth(column, each.width > 0 ? each.width : std::min(widest, widestFit) + 2 * cellIndent);
        }
    }
}

QLineEdit* RowTable::makeFilter(const QString& placeholder) {
    QLineEdit* field = makeFilterField(placeholder);
    connect(field, &QLineEdit::textChanged, rows_, &TableModel::setFilter);
    return field;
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
            [this](const QModelIndex& index) { Q_EMIT opened(listedIds()[index.row()]); });
}

void RowTable::allowSeveral() {
    several_ = true;
    setSelectionMode(ExtendedSelection);
}

void RowTable::setLinesPerRow(int lines) {
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() * lines + 10);
}

void RowTable::makeCompact() {
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 3);
}

void RowTable::chooseRow(int row) {
    const QScopedValueRollback guard(choosing_, true);
    // Not setCurrentIndex(), which would take the Shift or Ctrl of a shortcut for a wish to select more.
    selectionModel()->setCurrentIndex(rows_->index(row, 0),
                                      QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
}

bool RowTable::choose(std::size_t id) {
    const auto found = std::ranges::find(listedIds(), id);
    if (found == listedIds().end()) {
        return false;
    }
    chooseRow(static_cast<int>(found - listedIds().begin()));
    return true;
}

void RowTable::step(int rows) {
    const int row = selectionModel()->hasSelection() ? currentIndex().row() + rows : 0;
    if (row >= 0 && row < rows_->rowCount()) {
        chooseRow(row);
    }
}

bool RowTable::chooseNext(const std::function<bool(std::size_t)>& isWanted) {
    for (int distance = 1; distance <= rows_->rowCount(); ++distance) {
        if (const int row = (currentIndex().row() + distance) % rows_->rowCount(); isWanted(listedIds()[row])) {
            chooseRow(row);
            return true;
        }
    }
    return false;
}

void RowTable::selectWhere(const std::function<bool(std::size_t)>& isWanted) {
    QItemSelection selection;
    for (int row = 0; row < rows_->rowCount(); ++row) {
        const int first = row;
        while (row < rows_->rowCount() && isWanted(listedIds()[row])) {
            ++row;
        }
        if (row > first) {
            selection.select(rows_->index(first, 0), rows_->index(row - 1, 0));
        }
    }
    selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    scrollTo(selection.isEmpty() ? QModelIndex() : QModelIndex(selection.first().topLeft()));
}

std::optional<std::size_t> RowTable::chosenId() const {
    return currentIndex().isValid() ? std::optional(listedIds()[currentIndex().row()]) : std::nullopt;
}

std::vector<std::size_t> RowTable::selectedIds() const {
    // By the ranges, since selectedRows() takes quadratic time.
    std::vector<std::size_t> ids;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        ids.insert(ids.end(), listedIds().begin() + range.top(), listedIds().begin() + range.bottom() + 1);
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
