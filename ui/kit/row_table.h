#pragma once

#include <QIcon>
#include <QTableView>

#include <optional>
#include <vector>

namespace kindred::ui {

class RowModel;

struct Row {
    struct Cell {
        QString text;
        std::optional<double> order; ///< What it sorts by, if not by its text.
    };

    std::size_t id = 0; ///< The caller's own number for the row.
    std::vector<Cell> cells;
    QIcon icon;         ///< In the first column.
    bool quiet = false; ///< Greyed.
};

/// A sortable, filterable table of ready-made text, for lists of up to some thousands of rows.
class RowTable : public QTableView {
    Q_OBJECT
public:
    /// The column `wide` takes the spare room.
    RowTable(const QString& accessibleName, const QStringList& headings, int wide = 0);

    /// Keeps the current row, by its id, and else chooses the first. If the ids are as before, so is the selection.
    void setRows(std::vector<Row> rows);
    /// Lists the rows whose first cell holds the text.
    void setFilter(const QString& text);
    /// Shown while there are no rows.
    void setPlaceholder(const QString& text);
    /// One click is then enough for opened().
    void openOnClick();
    /// Shift and Ctrl then select more rows beside the current one.
    void allowSeveral();
    /// For a list that shares its page with others.
    void makeCompact();
    void choose(std::size_t id);
    /// For rows whose ids will mean something else.
    void forgetChoice() { wanted_.reset(); }
    std::optional<std::size_t> chosenId() const;
    std::vector<std::size_t> selectedIds() const;

Q_SIGNALS:
    /// The current row changed, or the rows did.
    void chosenChanged();
    /// By a double click or Enter.
    void opened(std::size_t id);

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void fitColumns();
    void chooseRow(int row);

    RowModel* rows_;
    int wide_;
    bool several_ = false;
    QString placeholder_;
    std::optional<std::size_t> wanted_;
};

} // namespace kindred::ui
