#pragma once

#include "analysis/evidence/nearest_version.h"
#include "ui/code/comparison.h"
#include "ui/kit/jobs.h"

#include <QWidget>

class QLabel;

namespace kindred::ui {

class OpenCase;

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
    Job searching_;
    QLabel* title_;
    QLabel* finding_;
    CodeView* code_;
};

} // namespace kindred::ui
