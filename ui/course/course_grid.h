#pragma once

#include "report/course/grid.h"

#include <QTableView>

#include <functional>

namespace kindred::ui {

class CourseGridModel;

/// Rows by assignment. A row is worked out when it first comes into view, so the length of the list costs nothing.
class CourseGrid : public QTableView {
    Q_OBJECT
public:
    using RowMaker = std::function<GridRow(std::size_t id)>;

    CourseGrid();

    /// Lists the rows with these ids. `chosen` becomes current if it is among them, and else the first.
    void setRows(CoursePtr course, std::vector<std::size_t> ids, RowMaker makeRow, std::optional<std::size_t> chosen);
    void setPlaceholder(const QString& text);

    std::optional<std::size_t> chosenId() const;
    /// That of the current cell. In the columns before the assignments', the row's most telling one.
    std::optional<AssignmentId> chosenAssignment() const;
    /// Null if there is no row.
    const GridCell* chosenCell() const;

Q_SIGNALS:
    void chosenChanged();

protected:
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitColumns();

    CourseGridModel* rows_;
    QString placeholder_;
};

} // namespace kindred::ui
