#pragma once

#include "analysis/evidence/nearest_version.h"
#include "ui/code/comparison.h"
#include "ui/kit/jobs.h"
#include "ui/workspace/open_case.h"

namespace kindred::ui {

/// A third column beside a pair: the current match as the nearest student with no tie to the two wrote it.
class NearestPane : public QWidget {
    Q_OBJECT
public:
    explicit NearestPane(const OpenCase& openCase);

    /// Searches the class in the background. The pair must have its alignment.
    void showMatch(const Pair& pair, MatchId match);
    void showNothing();

private:
    void present(const std::optional<NearestVersion>& nearest, SubmissionId against, MatchId match);

    const OpenCase& case_;
    Job searching_{case_.runner()};
    QLabel* title_ = makeLine(Text::Strong);
    QLabel* finding_ = named(makeParagraph(), "nearestFinding");
    CodeView* code_ = named(new CodeView(tr("Code of the nearest unrelated student")), "nearestCode");
};

} // namespace kindred::ui
