#pragma once

#include "analysis/evidence/rarity.h"
#include "store/review.h"
#include "ui/code/comparison.h"
#include "ui/kit/jobs.h"
#include "ui/pages/pairs/evidence_text.h"

#include <QStackedWidget>

class QLabel;

namespace kindred::ui {

class PairDetails;
class ExhibitList;
class NearestPane;
class NoteEditor;
class OpenCase;
class PairHeader;
class SideBySide;
class SpreadButton;

/// One pair of the class: why it ranks where it does, its code side by side, and what the teacher makes of it.
/// It opens in two steps, so that the code need not wait for the search that says how rare each match is.
class PairView : public QStackedWidget {
    Q_OBJECT
public:
    explicit PairView(OpenCase& openCase);

    /// Opens it in the background. Until then no decision can be made, so none lands on a pair that was not seen.
    void showPair(const Pair& pair);
    void showMessage(const QString& message);
    /// For the pair that is open or opening, in place of its strongest match.
    void goToMatch(MatchId match);
    void focusCode();
    const std::optional<Pair>& pair() const { return pair_; }
    std::optional<MatchId> currentMatch() const;
    PairHeader* header() const { return header_; }
    /// For the caller to lay out, where it takes no room from the code. It shows and hides itself.
    QWidget* details() const;
    QList<QAction*> reviewActions() const;
    QList<QAction*> viewActions() const;

Q_SIGNALS:
    void pairShown(const kindred::Pair& pair);
    void pairRequested(kindred::SubmissionId a, kindred::SubmissionId b);
    void exportRequested();
    /// The reader has pressed Escape in the note or the code.
    void finished();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QWidget* makeEvidencePanel();
    void connectParts();
    void present(const Pair& pair, ComparisonPtr comparison);
    void showEvidence(EvidenceText::Content content);
    void findRarities();
    void forget();
    /// In the task, if it has any there.
    std::optional<MatchId> strongestMatch(std::optional<TaskId> task) const;
    std::optional<MatchId> openingMatch() const;
    Shading shading() const;
    void showMatches();
    void showMatchState();
    void showNearest();
    void toggleMatch();

    OpenCase& case_;

    std::optional<Pair> pair_;
    std::optional<PairMembers> wanted_;
    std::optional<MatchId> wantedMatch_;
    std::vector<std::vector<Holder>> holders_; ///< By match. Empty until they are known, as are the spreads.
    std::vector<Spread> spreads_;
    bool firstOfClass_ = true;
    Job opening_;
    Job searching_;
    QLabel* message_;
    PairHeader* header_;
    EvidenceText* evidence_;
    EvidenceText* reasons_;
    SideBySide* code_;
    ExhibitList* exhibits_;
    PairDetails* details_;
    NoteEditor* note_;

    NearestPane* nearest_;
    SpreadButton* spread_;
    QAction* why_;
    QAction* editNote_;
    QAction* pin_;
    QAction* dismissMatch_;
    QAction* showNearest_;
};

} // namespace kindred::ui
