#pragma once

#include "analysis/search/spread.h"
#include "ui/code/comparison.h"
#include "ui/review/cohort_index.h"

#include <QToolButton>

namespace kindred::ui {

class OpenCase;

/// Says who else has the current match: "Only these two", or "Also in 14 others" with the names in its menu.
class SpreadButton : public QToolButton {
    Q_OBJECT
public:
    SpreadButton(const OpenCase& openCase, JobRunner& runner);

    /// Searches the class for all the matches of Pair::alignment, in the background.
    void setPair(std::optional<Pair> pair);
    void setMatch(std::optional<MatchId> match);

Q_SIGNALS:
    void pairRequested(kindred::SubmissionId a, kindred::SubmissionId b);

private:
    void index();
    void search();
    void showCount();
    void listHolders();

    const OpenCase& case_;
    CohortIndex<SpreadIndex> index_;
    std::optional<Pair> pair_;
    std::optional<MatchId> match_;
    std::vector<std::vector<Holder>> holders_;
    Job searching_;
};

} // namespace kindred::ui
