#pragma once

#include "analysis/evidence/telltales.h"
#include "store/group_review.h"
#include "ui/kit/jobs.h"
#include "ui/pages/parts/view.h"

class QLabel;
class QListWidget;

namespace kindred::ui {

class Card;

class DecisionButtons;
class MemberTable;
class NoteEditor;
class PassageBrowser;
class RowTable;

/// The class's groups, each to be decided as one: who shares with whom, what they share, and who handed in first.
/// Its actions() move through the groups.
class GroupsPage : public CaseView {
    Q_OBJECT
public:
    explicit GroupsPage(OpenCase& shown);

    /// By its position in OpenCase::groups().
    void choose(std::size_t group);
    /// Null if there is none.
    const ReviewedGroup* chosen() const;
    QList<QAction*> reviewActions() const;

Q_SIGNALS:
    void pairRequested(kindred::SubmissionId a, kindred::SubmissionId b);
    void reviewRequested(const kindred::Group& group, const QString& title);
    void exportRequested();

protected:
    void refresh() override;

private:
    void layOut();
    void addKeys();
    void showChosen();
    void showDecisions();
    void findShared();
    void decideSelected(Decision decision);
    void decideMembers(Decision decision);

    Job finding_;
    std::vector<SubmissionId> sought_; ///< Whose shared code is shown or being found.
    std::vector<GroupTelltale> telltales_;
    QString headline_; ///< Of a group of two.
    RowTable* groups_;
    QWidget* detail_;
    QLabel* title_;
    QLabel* summary_;
    DecisionButtons* groupDecision_;
    DecisionButtons* memberDecision_;
    NoteEditor* note_;
    MemberTable* members_;
    Card* membersCard_;
    PassageBrowser* passages_;
    QListWidget* details_;
    Card* detailsCard_;
};

} // namespace kindred::ui
