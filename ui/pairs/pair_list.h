#pragma once

#include "store/review.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QTableView;

namespace kindred::ui {

class OpenCase;
class PairModel;

/// The sortable, filterable list of pairs, and how much is left to review. Its actions() move through it.
class PairList : public QWidget {
    Q_OBJECT
public:
    explicit PairList(const OpenCase& openCase);

    /// Makes it the current pair, whether or not it is listed.
    void choose(const Pair& pair);
    /// Lists only the pairs within a group, until the reader asks for all again.
    void narrowTo(const Group& group, const QString& title);
    void showFlagged();
    /// Empty unless two or more rows are selected.
    std::vector<Pair> selectedPairs() const;

Q_SIGNALS:
    void pairChosen(const kindred::Pair& pair);
    /// There is no pair to show.
    void emptied();
    void selectionChanged();
    /// Enter was pressed on a row.
    void entered();
    /// None is the automatic line.
    void lineChosen(std::optional<float> line);

private:
    void setUpFilters();
    void setUpTable();
    void clearFilter();
    void applyFilter();
    void restoreSelection();
    void showLine();
    void chooseRow(int row);
    void showMenu(QPoint point);
    void showLegend(QWidget* below);
    void step(int rows);
    void goToUndecided();

    const OpenCase& case_;
    PairModel* model_;
    QLineEdit* names_;
    QComboBox* level_;
    QComboBox* decision_;
    QPushButton* group_;
    QTableView* table_;
    QLabel* line_;
    QWidget* lineBar_ = nullptr;
    std::vector<SubmissionId> among_;
    std::optional<PairKey> current_;
    bool filtering_ = false;
};

} // namespace kindred::ui
