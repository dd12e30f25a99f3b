#pragma once

#include "store/review.h"
#include "ui/kit/row_table.h"

namespace kindred::ui {

class OpenCase;
class PairRows;
class PairView;

/// The sortable, filterable list of pairs, and how much is left to review. The view shows its current pair.
/// Its actions() move through it.
class PairList : public QWidget {
    Q_OBJECT
public:
    PairList(OpenCase& openCase, PairView* view);

    /// Makes it the current pair, whether or not it is listed.
    void choose(const Pair& pair);
    /// Lists only the pairs within a group, until the reader asks for all again.
    void narrowTo(const Group& group, const QString& title);
    void showFlagged();

private:
    void setUpTable();
    /// Leaves the list as it is, for now.
    void resetFilter();
    void clearFilter();
    void reload();
    /// After `filtering`, a current pair that is no longer listed gives way to the first that is.
    void list(bool filtering);
    void showReview(const ReviewStep& step);
    void followSelection();
    void showLine();
    void showMenu(QPoint point);
    void showLegend(QWidget* below);
    void goToUndecided();

    OpenCase& case_;
    PairView* view_;
    std::shared_ptr<const PairRows> rows_;
    QLineEdit* names_ = named(makeFilterField(tr("Filter by name")), "pairFilter");
    QComboBox* level_ = makeChoice("levelFilter", tr("Filter by level"),
                                   {tr("Any level"), tr("All flagged"), tr("Strong"), tr("Borderline"), tr("Usual")});
    QComboBox* decision_ = makeChoice("decisionFilter", tr("Filter by decision"), {tr("Any decision")});
    QPushButton* group_ = makeButton(QString(), "", [this] { clearFilter(); });
    RowTable* table_ = new RowTable("pairs", tr("Pairs"));
    QLabel* line_ = named(makeParagraph(), "ownLine");
    QWidget* lineBar_ = nullptr;
    std::vector<SubmissionId> among_;
    std::optional<PairKey> current_;
    bool listing_ = false;
};

} // namespace kindred::ui
