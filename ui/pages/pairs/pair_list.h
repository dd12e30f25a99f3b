#pragma once

#include "store/review.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace kindred::ui {

class OpenCase;
class PairRows;
class RowTable;

/// The sortable, filterable list of pairs, and how much is left to review. Its actions() move through it.
class PairList : public QWidget {
    Q_OBJECT
public:
    explicit PairList(OpenCase& openCase);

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

private:
    void setUpFilters();
    void setUpTable();
    void clearFilter();
    void reload();
    /// After `filtering`, a current pair that is no longer listed gives way to the first that is.
    void list(bool filtering);
    void showReview(const ReviewStep& step);
    void followSelection();
    void showLine();
    void moveLine(std::optional<float> line);
    void showMenu(QPoint point);
    void showLegend(QWidget* below);

    void goToUndecided();

    OpenCase& case_;
    std::shared_ptr<const PairRows> rows_;
    QLineEdit* names_;
    QComboBox* level_;
    QComboBox* decision_;
    QPushButton* group_;
    RowTable* table_;
    QLabel* line_;
    QWidget* lineBar_ = nullptr;
    std::vector<SubmissionId> among_;
    std::optional<PairKey> current_;
    bool listing_ = false;
};

} // namespace kindred::ui
