#include "ui/pages/groups/groups_page.h"

#include "analysis/evidence/rarity.h"
#include "analysis/evidence/shared_code.h"
#include "report/content/summary.h"
#include "report/content/wording.h"
#include "ui/pages/parts/levels.h"

#include <algorithm>

namespace kindred::ui {
namespace {

QString aboutGroup(const Analysis& analysis, const ReviewedGroup& group, const std::vector<GroupMember>& members,
                   const QString& headline) {
    if (group.loose) {
        return (*analysis.cohort)[group.links.front().b].reference
                   ? tr("Flagged with a reference answer, which puts nobody in a group.")
                   : tr("Flagged, but too few pairs to join these students in one group. Confirming joins them.");
    }
    const auto strong = static_cast<std::size_t>(
        std::ranges::count(group.links, Level::Strong, [&](const Pair& link) { return analysis.levelOf(link); }));
    if (group.links.size() == 1) {
        return listOfNames(*analysis.cohort, group.members, 2) + (headline.isEmpty() ? QString() : " · " + headline);
    }
    const auto atEdge = static_cast<std::size_t>(std::ranges::count_if(members, &GroupMember::weak));
    return countWords(group.members.size(), "student", "students") + " · " +
           countWords(group.links.size(), "pair", "pairs") +
           (strong > 0 ? tr(", %1 of them strong").arg(countWords(strong)) : QString()) +
           (atEdge > 0 ? " · " + counted(atEdge, tr("1 is linked to under half of the others"),
                                         tr("%1 are linked to under half of the others"))
                       : QString());
}

/// "Ana Ruiz ↔ group 2". `numbers` has each student's group, from 1.
QString partiesOf(const Cohort& cohort, const ReviewedGroup& loose, const std::vector<std::size_t>& numbers) {
    const auto party = [&](SubmissionId id) {
        return numbers[id.value] > 0 ? tr("group %1").arg(numbers[id.value]) : nameWords(cohort[id]);
    };
    const Pair& best = loose.links.front();
    return (cohort[best.b].reference ? nameWords(cohort[best.a]) : party(best.a)) + " ↔ " + party(best.b);
}

} // namespace

GroupsPage::GroupsPage(OpenCase& openCase, Links& links) : CaseView(openCase, links) {
    groups_->setPlaceholder(tr("No pair is flagged, so there are no groups."));
    groups_->allowSeveral();
    groups_->setLinesPerRow(2);
    details_->setWordWrap(true);
    details_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusProxy(groups_);
    layOut();
    addKeys();

    connect(groups_, &RowTable::chosenChanged, this, &GroupsPage::showChosen);
    connect(groups_, &RowTable::opened, this, &GroupsPage::readPairs);
    for (const RowTable* table : std::initializer_list<RowTable*>{groups_, members_}) {
        connect(table, &RowTable::selectedChanged, this, &GroupsPage::showDecisions);
    }
    connect(groupDecision_, &DecisionButtons::decided, this, &GroupsPage::decideSelected);
    connect(memberDecision_, &DecisionButtons::decided, this, &GroupsPage::decideMembers);
    onKeys(note_, {Qt::Key_Escape}, [this] { groups_->setFocus(); });
    connect(details_, &QListWidget::currentRowChanged, this, [this](int row) {
        if (row >= 0) {
            const GroupTelltale& telltale = telltales_[static_cast<std::size_t>(row)];
            passages_->pointAt(telltale.holders.front(), telltale.place.file, telltale.place.bytes);
        }
    });
    connect(&finding_, &Job::failed, passages_, &PassageBrowser::showMessage);
    connect(&openCase.indexes(), &ClassIndexes::ready, this, &GroupsPage::invalidate);
    connect(&openCase, &OpenCase::aboutToChange, this, [this] {
        finding_.cancel();
        sought_.clear();
    });
}

void GroupsPage::layOut() {
    QPushButton* review = makeButton(tr("Read its pairs"), "reviewGroup", [this] { readPairs(); });
    QPushButton* evidence = makeButton(tr("Export…"), "", [this] { Q_EMIT links_.toHandOver(); }, Button::Flat);
    evidence->setIcon(icon("export"));
    membersCard_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    for (QWidget* part : std::initializer_list<QWidget*>{passages_, details_}) {
        part->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        part->setMinimumHeight(fontMetrics().height() * 5);
    }
    QBoxLayout* heading = inRow({title_, grow(summary_), groupDecision_});
    QBoxLayout* notes = inRow({grow(note_), evidence, review});
    QBoxLayout* shared = inRow({grow(new Card(tr("Passages that they share"), passages_), 3), grow(detailsCard_)});
    detail_->setLayout(inColumn({heading, notes, membersCard_, grow(shared)}, {12, 8, 12, 10}, 6));
    stack(this, {makeListAndDetail(makeStack({grow(groups_), makeProgressFooter(case_)}), detail_, 380)});
}

void GroupsPage::addKeys() {
    addAction(tr("Next group"), Qt::Key_J, this, [this] { groups_->step(1); });
    addAction(tr("Previous group"), Qt::Key_K, this, [this] { groups_->step(-1); });
    addAction(tr("Next undecided group"), Qt::Key_U, this, [this] {
        groups_->chooseNext([this](std::size_t id) { return case_.groups()[id].decision == Decision::Undecided; });
    });
    addAction(tr("Edit the group's note"), Qt::Key_E, note_, &NoteEditor::edit);
    addAction(tr("Dismiss the selected member only"), Qt::Key_X, memberDecision_->actions().back(), &QAction::trigger);
    offerWhileShown(this, actions());
}

const ReviewedGroup* GroupsPage::chosen() const {
    const std::optional<std::size_t> id = groups_->chosenId();
    return id && *id < case_.groups().size() ? &case_.groups()[*id] : nullptr;
}

void GroupsPage::refresh() {
    constexpr std::size_t mostNames = 30;
    const Analysis& analysis = *case_.analysis();
    std::vector<Row> rows;
    std::vector<std::size_t> numbers(analysis.sides.size());
    for (const ReviewedGroup& group : case_.groups()) {
        for (const SubmissionId member : group.members) {
            numbers[member.value] =
                group.loose || group.decision == Decision::Dismissed ? numbers[member.value] : rows.size() + 1;
        }
        const Pair& best = group.links.front();
        const QString tasks = case_.task() ? QString() : flaggedTaskWords(analysis, best);
        const Cell title{.text = groupTitle(case_, rows.size()) + (tasks.isEmpty() ? QString() : " · " + tasks),
                         .order = rows.size(),
                         .below = group.loose ? partiesOf(*analysis.cohort, group, numbers)
                                              : listOfNames(*analysis.cohort, group.members, mostNames),
                         .marks = {decisionIcon(group.decision)}};
        rows.push_back({.id = rows.size(),
                        .cells = {title,
                                  {countWords(group.members.size()), group.members.size()},
                                  scoreCell(best.score, analysis.levelOf(best))},
                        .quiet = group.decision == Decision::Dismissed});
    }
    groups_->setRows(std::move(rows));
}

void GroupsPage::showChosen() {
    // First, since leaving a note records it, which makes the groups anew.
    note_->setPair(chosen() != nullptr ? std::optional(case_.keyOf(chosen()->links.front())) : std::nullopt);
    const ReviewedGroup* group = chosen();
    detail_->setVisible(group != nullptr);
    if (group == nullptr) {
        return;
    }
    title_->setText(groupTitle(case_, *groups_->chosenId()));
    members_->showGroup(*group);
    const bool several = members_->members().size() > 2;
    memberDecision_->parentWidget()->setVisible(several);
    membersCard_->setVisible(several || members_->members().front().handInPlace);
    membersCard_->setTitle(members_->members().front().handInPlace
                               ? tr("Members, in hand-in order. The first need not be the author")
                               : tr("Members"));
    if (group->members != sought_) {
        findShared();
    }
    showDecisions();
}

void GroupsPage::showDecisions() {
    if (chosen() == nullptr) {
        return;
    }
    std::vector<Decision> decisions;
    for (const std::size_t id : groups_->selectedIds()) {
        decisions.push_back(id < case_.groups().size() ? case_.groups()[id].decision : Decision::Undecided);
    }
    groupDecision_->showDecision(agreedDecision(decisions));
    summary_->setText(decisions.size() > 1 ? tr("Deciding all %1 that are selected").arg(decisions.size())
                                           : aboutGroup(*case_.analysis(), *chosen(), members_->members(), headline_));
    setRole(summary_, decisions.size() > 1 ? "warning" : "muted");

    decisions.clear();
    const std::vector<std::size_t> selected = members_->selectedIds();
    for (const GroupMember& member : members_->members()) {
        if (std::ranges::count(selected, member.student.value) > 0) {
            decisions.push_back(member.decision);
        }
    }
    memberDecision_->showDecision(agreedDecision(decisions));
}

void GroupsPage::decideSelected(Decision decision) {
    const std::vector<std::size_t> selected = groups_->selectedIds();
    const std::optional<PairKey> only = selected.size() == 1
                                            ? std::optional(case_.keyOf(case_.groups()[selected.front()].links.front()))
                                            : std::nullopt;
    decideGroups(case_, selected, decision, this);
    // A confirmed link has become part of a group, and another entry has taken its row.
    if (const std::optional<std::size_t> position = only ? case_.groupOf(*only) : std::nullopt) {
        choose(*position);
    }
}

void GroupsPage::decideMembers(Decision decision) {
    ReviewChanges changes;
    for (const std::size_t id : chosen() != nullptr ? members_->selectedIds() : std::vector<std::size_t>()) {
        changes.merge(decidingMember(case_.namedCohort(), case_.review(), *chosen(), SubmissionId(id), decision));
    }
    case_.change({std::move(changes)}, tr("the member's decision"));
}

void GroupsPage::findShared() {
    finding_.cancel();
    details_->clear();
    passages_->showMessage(tr("Looking for them…"));
    sought_.clear();
    headline_.clear();
    if (!case_.indexes().get().spread) {
        return;
    }
    sought_ = chosen()->members;
    struct Shared {
        std::vector<GroupPassage> passages;
        std::vector<GroupTelltale> telltales;
        QString headline;
    };
    finding_.start(
        [analysis = case_.analysis(), group = Group{chosen()->members, chosen()->pairs}, best = chosen()->links.front(),
         indexes = case_.indexes().get()](const Control& control) {
            Shared shared{passagesSharedIn(*analysis, group, *indexes.spread, control),
                          indexes.telltales->sharedIn(group.members)};
            if (group.members.size() == 2 && best.alignment) {
                shared.headline = summaryOf(*analysis, best, *best.alignment).headline;
            }
            return shared;
        },
        [this](Shared shared) {
            passages_->setPassages(std::move(shared.passages), sought_.size());
            telltales_ = std::move(shared.telltales);
            for (const GroupTelltale& telltale : telltales_) {
                details_->addItem(wordsFor(telltale, sought_.size()));
            }
            detailsCard_->setVisible(!telltales_.empty());
            headline_ = shared.headline;
            showDecisions();
        });
}

} // namespace kindred::ui
