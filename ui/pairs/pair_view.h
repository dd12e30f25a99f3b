#pragma once

#include "store/review.h"
#include "ui/code/comparison.h"
#include "ui/kit/jobs.h"

#include <QStackedWidget>

#include <set>

class QLabel;

namespace kindred::ui {

class DecisionBar;
class EvidenceText;
class NoteEditor;
class OpenCase;
class SideBySide;
class SpreadButton;

/// One pair of the class: why it ranks where it does, its code side by side, and what the teacher makes of it.
class PairView : public QStackedWidget {
    Q_OBJECT
public:
    PairView(OpenCase& openCase, JobRunner& runner);

    /// Opens it in the background. Until then no decision can be made, so none lands on a pair that was not seen.
    void showPair(const Pair& pair);
    void showMessage(const QString& message);
    const std::optional<Pair>& pair() const { return pair_; }
    QList<QAction*> reviewActions() const;
    QList<QAction*> viewActions() const;

Q_SIGNALS:
    void pairRequested(kindred::SubmissionId a, kindred::SubmissionId b);
    void exportRequested();
    /// The reader has left the note, and the keys should work again.
    void noteFinished();

private:
    QWidget* makeEvidencePanel();
    void present(const Pair& pair, ComparisonPtr comparison);
    void forget();
    std::set<MatchId> dismissedMatches() const;
    void showMatchState();
    void toggleMatch();

    OpenCase& case_;
    std::optional<Pair> pair_;
    std::optional<PairMembers> wanted_;
    Job opening_;
    QLabel* message_;
    DecisionBar* decisions_;
    EvidenceText* evidence_;
    NoteEditor* note_;
    SideBySide* code_;
    SpreadButton* spread_;
    QAction* why_;
    QAction* editNote_;
    QAction* dismissMatch_;
};

} // namespace kindred::ui
