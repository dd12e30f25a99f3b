#pragma once

#include "analysis/evidence/telltales.h"
#include "store/group_review.h"
#include "ui/kit/card.h"
#include "ui/kit/jobs.h"
#include "ui/kit/row_table.h"
#include "ui/pages/groups/member_table.h"
#include "ui/pages/groups/passage_browser.h"
#include "ui/pages/parts/decisions.h"
#include "ui/pages/parts/note_editor.h"
#include "ui/pages/parts/view.h"

#include <QListWidget>

namespace kindred::ui {

/// The class's groups, each to be decided as one: who shares with whom, what they share, and who handed in first.
/// Its actions() move through the groups.
class GroupsPage : public CaseView {
    Q_OBJECT
public:
    GroupsPage(OpenCase& openCase, Links& links);

    /// By its position in OpenCase::groups().
    void choose(std::size_t group) { groups_->choose(group); }
    /// Null if there is none.
    const ReviewedGroup* chosen() const;
    QList<QAction*> reviewActions() const { return groupDecision_->actions() + actions(); }

protected:
    void refresh() override;

private:
    void layOut();
    void addKeys();
    void showChosen();
    void showDecisions();
    void findShared();
    void readPairs() { Q_EMIT links_.toPairsWithin(*chosen(), title_->text()); }
    void decideSelected(Decision decision);
    void decideMembers(Decision decision);

    Job finding_{case_.runner()};
    std::vector<SubmissionId> sought_; ///< Whose shared code is shown or being found.
    std::vector<GroupTelltale> telltales_;
    QString headline_; ///< Of a group of two.
    RowTable* groups_ = new RowTable("groups", tr("Groups"), {tr("Group"), tr("Size"), tr("Score")});
    QWidget* detail_ = new QWidget;
    QLabel* title_ = named(makeLabel({}, Text::Heading), "groupTitle");
    QLabel* summary_ = makeLine(Text::Muted);
    DecisionButtons* groupDecision_ = new DecisionButtons("Group", {Qt::NoModifier, Qt::ShiftModifier});
    DecisionButtons* memberDecision_ = new DecisionButtons("Member", {});
    NoteEditor* note_ = new NoteEditor(case_, NoteEditor::Scope::Group);
    MemberTable* members_ = new MemberTable(case_, links_);
    Card* membersCard_ =
        new Card({}, members_, {makeRow({makeLabel(tr("Selected members only:"), Text::Muted), memberDecision_})});
    PassageBrowser* passages_ = new PassageBrowser(case_);
    QListWidget* details_ = named(new QListWidget, "groupDetails", tr("Rare details that only the group has"));
    Card* detailsCard_ = new Card(tr("Rare details"), details_);
};

} // namespace kindred::ui
