#pragma once

#include "analysis/evidence/rarity.h"
#include "store/review.h"
#include "ui/code/comparison.h"
#include "ui/code/side_by_side.h"
#include "ui/kit/jobs.h"
#include "ui/pages/pairs/evidence_text.h"
#include "ui/pages/pairs/exhibit_list.h"
#include "ui/pages/pairs/nearest_pane.h"
#include "ui/pages/pairs/pair_details.h"
#include "ui/pages/parts/note_editor.h"
#include "ui/pages/parts/view.h"

namespace kindred::ui {

class PairHeader;
class SpreadButton;

/// One pair of the class: why it ranks where it does, its code side by side, and what the teacher makes of it.
/// It opens in two steps, so that the code need not wait for the search that says how rare each match is.
class PairView : public QStackedWidget {
    Q_OBJECT
public:
    PairView(OpenCase& openCase, Links& links);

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
    QWidget* details() const { return details_; }
    QList<QAction*> reviewActions() const;
    QList<QAction*> viewActions() const;

private:
    void connectParts();
    void present(const Pair& pair, ComparisonPtr comparison);
    void showEvidence(EvidenceText::Content content, std::span<const ShownExhibit> proposed = {});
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
    Job opening_{case_.runner()};
    Job searching_{case_.runner()};
    QLabel* message_ = makeMessage();
    PairHeader* header_ = nullptr;
    EvidenceText* evidence_ = new EvidenceText(EvidenceText::Length::Brief);
    EvidenceText* reasons_ = new EvidenceText(EvidenceText::Length::Full);
    SideBySide* code_ = new SideBySide;
    ExhibitList* exhibits_ = new ExhibitList(case_, code_);
    PairDetails* details_ = new PairDetails(reasons_, exhibits_);
    NoteEditor* note_ = new NoteEditor(case_, NoteEditor::Scope::Pair);
    NearestPane* nearest_ = new NearestPane(case_);
    SpreadButton* spread_;
    QAction* why_ = addAction(icon("why"), tr("Sho&w the files, matches and reasons"), Qt::Key_W);
    QAction* editNote_ = addAction(tr("&Edit the note"), Qt::Key_E, note_, &NoteEditor::edit);
    QAction* pin_ = addAction(icon("pin"), tr("P&in the selected lines as an exhibit…"), Qt::Key_I);
    QAction* dismissMatch_ = addAction(tr("Dismiss this &match"), Qt::Key_X, this, &PairView::toggleMatch);
    QAction* showNearest_ = addAction(tr("Show h&ow the nearest unrelated student wrote it"), Qt::Key_O);
};

} // namespace kindred::ui
