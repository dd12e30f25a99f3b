#include "ui/course/course_grid.h"

#include "report/content/wording.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"

#include <QAbstractTableModel>
#include <QHeaderView>
#include <QPainter>
#include <QStyledItemDelegate>

#include <algorithm>

namespace kindred::ui {
namespace {

constexpr int whoColumn = 0;
constexpr int scoreColumn = 1;
constexpr int firstAssignmentColumn = 2;

} // namespace

class CourseGridModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void reset(CoursePtr course, std::vector<std::size_t> ids, CourseGrid::RowMaker makeRow) {
        beginResetModel();
        headings_ = course ? columnHeadingsOf(*course) : QStringList();
        course_ = std::move(course);
        ids_ = std::move(ids);
        makeRow_ = std::move(makeRow);
        made_.clear();
        endResetModel();
    }

    const std::vector<std::size_t>& ids() const { return ids_; }
    const GridRow& at(int row) const {
        const auto found = made_.find(row);
        return found != made_.end() ? found->second : made_[row] = makeRow_(ids_[static_cast<std::size_t>(row)]);
    }

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(ids_.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : firstAssignmentColumn + static_cast<int>(headings_.size());
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        const int assignment = section - firstAssignmentColumn;
        if (orientation != Qt::Horizontal || section < 0 || section >= columnCount()) {
            return {};
        }
        if (role == Qt::DisplayRole) {
            return section == whoColumn     ? CourseGrid::tr("Who")
                   : section == scoreColumn ? CourseGrid::tr("In the course")
                                            : headings_[assignment];
        }
        if (role == Qt::TextAlignmentRole && assignment >= 0) {
            return Qt::AlignCenter;
        }
        return role == Qt::ToolTipRole && assignment >= 0
                   ? plainToolTip(fromUtf8((*course_)[AssignmentId(assignment)].name))
                   : QVariant();
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid() ||
            (role != Qt::DisplayRole && role != Qt::ToolTipRole && role != Qt::AccessibleTextRole)) {
            return {};
        }
        const GridRow& row = at(index.row());
        QString text;
        if (index.column() == whoColumn) {
            text = listWords(row.names) + '\n' + row.summary;
        } else if (index.column() == scoreColumn) {
            text = row.score ? scoreWords(*row.score) + '\n' + wordsFor(row.level) : QString();
        } else {
            const AssignmentId assignment(index.column() - firstAssignmentColumn);
            const GridCell& cell = row.cells[assignment.value];
            text = role == Qt::DisplayRole ? cell.text() : gridCellWords(*course_, cell, assignment);
        }
        return role == Qt::ToolTipRole ? plainToolTip(text) : text;
    }

private:
    CoursePtr course_;
    QStringList headings_;
    std::vector<std::size_t> ids_;
    CourseGrid::RowMaker makeRow_;
    mutable std::map<int, GridRow> made_;
};

namespace {

class CourseGridDelegate : public QStyledItemDelegate {
public:
    CourseGridDelegate(CourseGrid& grid, const CourseGridModel& rows)
        : QStyledItemDelegate(&grid), grid_(grid), rows_(rows) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const GridRow& row = rows_.at(index.row());
        const bool selected = option.state.testFlag(QStyle::State_Selected);
        painter->save();
        painter->fillRect(option.rect, selected ? theme().tint(theme().selection, 0.5F) : theme().surface);
        if (index.column() < firstAssignmentColumn) {
            paintLines(*painter, option, index, row.level);
        } else {
            const AssignmentId assignment(index.column() - firstAssignmentColumn);
            paintCell(*painter, option.rect, row.cells[assignment.value],
                      selected && grid_.chosenAssignment() == assignment);
        }
        painter->restore();
    }

private:
    static void paintLines(QPainter& painter, const QStyleOptionViewItem& option, const QModelIndex& index,
                           Level level) {
        const QString text = index.data().toString();
        const qsizetype cut = text.lastIndexOf('\n');
        const QRect box = option.rect.adjusted(8, 5, -4, -5);
        const auto draw = [&](const QString& line, const QColor& colour, Qt::Alignment alignment) {
            painter.setPen(colour);
            painter.drawText(box, static_cast<int>(alignment),
                             option.fontMetrics.elidedText(line.simplified(), Qt::ElideRight, box.width()));
        };
        const bool flagged = index.column() == scoreColumn && level >= Level::Flagged;
        draw(text.left(cut), theme().text, Qt::AlignTop);
        draw(text.mid(cut + 1), flagged ? theme().warning : theme().muted, Qt::AlignBottom);
    }

    static void paintCell(QPainter& painter, const QRect& rect, const GridCell& cell, bool chosen) {
        const CellKind kind = cell.decision == Decision::Dismissed ? CellKind::Low : cell.kind;
        const QColor fill = kind == CellKind::Strong    ? theme().strong
                            : kind == CellKind::Flagged ? theme().tint(theme().flagged, 0.45F)
                            : kind == CellKind::NearTop ? theme().tint(theme().accent, 0.2F)
                                                        : QColor(Qt::transparent);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setBrush(fill);
        painter.setPen(chosen ? QPen(theme().text, 2) : QPen(Qt::NoPen));
        painter.drawRoundedRect(rect.adjusted(2, 7, -2, -7), 5, 5);
        painter.setPen(kind == CellKind::Strong    ? theme().surface
                       : kind >= CellKind::NearTop ? theme().text
                                                   : theme().muted);
        painter.drawText(rect, Qt::AlignCenter, cell.text());
    }

    const CourseGrid& grid_;
    const CourseGridModel& rows_;
};

} // namespace

CourseGrid::CourseGrid() : rows_(new CourseGridModel(this)) {
    setModel(rows_);
    setObjectName("courseGrid");
    styleTable(*this, tr("The course, by assignment"), 2);
    setItemDelegate(new CourseGridDelegate(*this, *rows_));
    setHorizontalScrollMode(ScrollPerPixel);
}

void CourseGrid::setRows(CoursePtr course, std::vector<std::size_t> ids, RowMaker makeRow,
                         std::optional<std::size_t> chosen) {
    const int column = currentIndex().column();
    rows_->reset(std::move(course), std::move(ids), std::move(makeRow));
    fitColumns();
    const auto kept = std::ranges::find(rows_->ids(), chosen);
    const QModelIndex wanted = kept == rows_->ids().end()
                                   ? rows_->index(0, 0)
                                   : rows_->index(static_cast<int>(kept - rows_->ids().begin()),
                                                  std::clamp(column, 0, rows_->columnCount() - 1));
    selectionModel()->setCurrentIndex(wanted, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    if (!wanted.isValid()) {
        Q_EMIT chosenChanged();
    }
}

void CourseGrid::setPlaceholder(const QString& text) {
    placeholder_ = text;
}

void CourseGrid::fitColumns() {
    const auto widthOf = [this](const QString& text) { return fontMetrics().horizontalAdvance(text) + 12; };
    int rest = 0;
    for (int column = scoreColumn; column < rows_->columnCount(); ++column) {
        const int heading = widthOf(rows_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString());
        setColumnWidth(column, std::max(heading + 6, widthOf("0.00 C")));
        rest += columnWidth(column);
    }
    // Wide enough for two names, but not so wide that the eye loses the row on its way to the cells.
    const int letter = fontMetrics().averageCharWidth();
    setColumnWidth(whoColumn, std::clamp(viewport()->width() - rest, 36 * letter, 64 * letter));
}

std::optional<std::size_t> CourseGrid::chosenId() const {
    return currentIndex().isValid() ? std::optional(rows_->ids()[static_cast<std::size_t>(currentIndex().row())])
                                    : std::nullopt;
}

std::optional<AssignmentId> CourseGrid::chosenAssignment() const {
    if (!currentIndex().isValid()) {
        return std::nullopt;
    }
    const std::vector<GridCell>& cells = rows_->at(currentIndex().row()).cells;
    return AssignmentId(currentIndex().column() >= firstAssignmentColumn
                            ? currentIndex().column() - firstAssignmentColumn
                            : std::ranges::max_element(cells, tellsLess) - cells.begin());
}

const GridCell* CourseGrid::chosenCell() const {
    const std::optional<AssignmentId> assignment = chosenAssignment();
    return assignment ? &rows_->at(currentIndex().row()).cells[assignment->value] : nullptr;
}

void CourseGrid::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTableView::currentChanged(current, previous);
    viewport()->update();
    Q_EMIT chosenChanged();
}

void CourseGrid::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (rows_->rowCount() == 0) {
        QPainter painter(viewport());
        painter.setPen(theme().muted);
        painter.drawText(viewport()->rect(), Qt::AlignCenter | Qt::TextWordWrap, placeholder_);
    }
}

void CourseGrid::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    fitColumns();
}

} // namespace kindred::ui
