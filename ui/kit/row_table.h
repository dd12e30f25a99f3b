#pragma once

#include "ui/kit/table_model.h"
#include "ui/kit/widgets.h"

#include <QTableView>

namespace kindred::ui {

/// A ready-made row, for lists of up to some thousands.
struct Row {
    std::size_t id = 0; ///< The caller's own number for the row.
    std::vector<Cell> cells;
    QIcon icon;         ///< In the first column.
    bool quiet = false; ///< Greyed.
};

/// From 0 to below `count`.
std::vector<std::size_t> idsBelow(std::size_t count);

/// A sortable, filterable table of whole rows, all of one height, so that it stays quick however long it is.
class RowTable : public QTableView {
    Q_OBJECT
public:
    /// The headings are those of ready-made rows. The column `wide` takes the spare room.
    RowTable(const char* objectName, const QString& accessibleName, QStringList headings = {}, int wide = 0);

    /// Keeps the current row, by its id, and else chooses the first. If the ids are as before, so is the selection.
    void setRows(std::vector<Column> columns, std::vector<std::size_t> ids);
    void setRows(std::vector<Row> rows);
    /// For the next ready-made rows.
    void setHeading(int column, const QString& heading) { headings_[column] = heading; }
    /// A field whose words filter the rows.
    QLineEdit* makeFilter(const QString& placeholder);
    /// Shown while there are no rows.
    void setPlaceholder(const QString& text);
    /// One click is then enough for opened().
    void openOnClick();
    /// Shift and Ctrl then select more rows beside the current one.
    void allowSeveral();
    void setLinesPerRow(int lines);
    /// For a list that shares its page with others.
    void makeCompact();

    /// False if it is not listed.
    bool choose(std::size_t id);
    /// Goes this many rows down, or up.
    void step(int rows);
    /// Goes to the next row that is wanted, round the end if need be. False if there is none.
    bool chooseNext(const std::function<bool(std::size_t id)>& isWanted);
    void selectWhere(const std::function<bool(std::size_t id)>& isWanted);
    /// For rows whose ids will mean something else.
    void forgetChoice() { wanted_.reset(); }

    const std::vector<std::size_t>& listedIds() const { return rows_->listed(); }
    std::optional<std::size_t> chosenId() const;
    std::vector<std::size_t> selectedIds() const;

Q_SIGNALS:
    /// The current row changed, or the rows did.
    void chosenChanged();
    void selectedChanged();
    /// The reader has gone to a row, or clicked the current one.
    void picked(std::size_t id);
    /// By a double click or Enter.
    void opened(std::size_t id);

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void fitColumns();
    void chooseRow(int row);

    TableModel* rows_ = new TableModel(this);
    QStringList headings_;
    int wide_;
    bool several_ = false;
    bool choosing_ = false; ///< The current row changes, but not at the reader's wish.
    QString placeholder_;
    std::optional<std::size_t> wanted_;
};

} // namespace kindred::ui
