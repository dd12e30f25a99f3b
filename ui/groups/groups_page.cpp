#include "ui/groups/groups_page.h"

#include "analysis/evidence/shared_code.h"
#include "report/content/wording.h"
#include "ui/groups/group_graph.h"
#include "ui/groups/group_table.h"
#include "ui/kit/card.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"
#include "ui/review/hand_in.h"
#include "ui/review/open_case.h"
#include "ui/review/passage_browser.h"

#include <QGridLayout>
#include <QPushButton>
#include <QSplitter>

#include <algorithm>

namespace kindred::ui {
namespace {

constexpr int handInColumn = 2;

} // namespace

GroupsPage::GroupsPage(const OpenCase& shown, JobRunner& runner)
    : CaseView(shown), finding_(runner), groups_(new GroupTable), detail_(new QWidget),
      title_(makeLabel({}, Text::Heading)), summary_(new ElidedLabel), graph_(new GroupGraph(shown)),
      members_(new RowTable(tr("Members"), {tr("Student"), tr("Pairs"), tr("Handed in")})),
      passages_(new PassageBrowser(shown, tr("Passages that the members share"))) {
    groups_->setObjectName("groups");
    members_->setObjectName("members");
    members_->openOnClick();
    setRole(summary_, "muted");
    setFocusProxy(groups_);
    QPushButton* review = makeButton(tr("Review its pairs"), Button::Primary);
    review->setObjectName("reviewGroup");
    QPushButton* evidence = makeButton(tr("Evidence…"));
    evidence->setIcon(icon("export"));

    auto* heading = new QHBoxLayout;
    heading->addWidget(title_);
    heading->addWidget(summary_, 1);
    heading->addWidget(evidence);
    heading->addWidget(review);
    auto* grid = new QGridLayout(detail_);
    grid->setContentsMargins(12, 10, 12, 12);
    grid->setSpacing(10);
    grid->addLayout(heading, 0, 0, 1, 2);
    grid->addWidget(new Card(tr("Who shares with whom (click a line to read that pair)"), graph_), 1, 0);
    grid->addWidget(new Card(tr("Members"), members_), 1, 1);
    grid->addWidget(new Card(tr("Passages that they share"), passages_), 2, 0, 1, 2);
    grid->setColumnStretch(0, 3);
    grid->setColumnStretch(1, 2);
    grid->setRowStretch(1, 1);
    grid->setRowStretch(2, 1);
    stack(this, {makeListAndDetail(groups_, detail_, 400)}, nullptr);

    const auto requestReview = [this] { Q_EMIT reviewRequested(*chosen(), title_->text()); };
    connect(groups_, &GroupTable::chosenChanged, this, &GroupsPage::showChosen);
    connect(groups_, &GroupTable::opened, this, requestReview);
    connect(review, &QPushButton::clicked, this, requestReview);
    connect(evidence, &QPushButton::clicked, this, &GroupsPage::exportRequested);
    connect(graph_, &GroupGraph::pairRequested, this, &GroupsPage::pairRequested);
    connect(graph_, &GroupGraph::studentRequested, this, &GroupsPage::studentRequested);
    connect(members_, &RowTable::opened, this, [this](std::size_t id) { Q_EMIT studentRequested(SubmissionId(id)); });
    connect(&finding_, &Job::failed, this, [this](const QString& message) { passages_->setPassages({}, 0, message); });
    connect(&shown, &OpenCase::aboutToChange, &finding_, &Job::cancel);
    connect(&shown, &OpenCase::reviewChanged, this, &GroupsPage::invalidate);
}

void GroupsPage::choose(std::size_t group) {
    groups_->choose(group);
}

const Group* GroupsPage::chosen() const {
    const std::optional<std::size_t> id = groups_->chosenId();
    const AnalysisPtr& analysis = openCase().analysis();
    return analysis && id && *id < analysis->groups.size() ? &analysis->groups[*id] : nullptr;
}

void GroupsPage::refresh() {
    groups_->showGroups(*openCase().analysis());
}

void GroupsPage::showChosen() {
    const Group* group = chosen();
    detail_->setVisible(group != nullptr);
    if (group == nullptr) {
        return;
    }
    title_->setText(tr("Group %1").arg(*groups_->chosenId() + 1));
    graph_->showGroup(*group);
    listMembers(*group);
    passages_->setPassages({}, 0, tr("Looking for them…"));
    finding_.start([analysis = openCase().analysis(),
                    group](const Control& control) { return passagesSharedIn(*analysis, *group, control); },
                   [this, size = group->members.size()](std::vector<CommonPassage> passages) {
                       passages_->setPassages(std::move(passages), size,
                                              tr("They share no passage that is long enough to show."));
                   });
}

void GroupsPage::listMembers(const Group& group) {
    const Analysis& analysis = *openCase().analysis();
    const Cohort& cohort = *analysis.cohort;
    std::vector<std::size_t> pairs(cohort.submissions.size());
    for (const PairId id : group.pairs) {
        ++pairs[analysis[id].a.value];
        ++pairs[analysis[id].b.value];
    }
    std::vector<SubmissionId> members = group.members;
    const auto timeOf = [&](SubmissionId id) { return cohort[id].handedIn.value_or(std::chrono::sys_seconds::max()); };
    std::ranges::stable_sort(members, {}, timeOf);
    std::vector<Row> rows;
    rows.reserve(members.size());
    for (const SubmissionId id : members) {
        rows.push_back(
            {id.value,
             {{openCase().nameOf(id)}, {countWords(pairs[id.value]), pairs[id.value]}, handInCell(cohort[id])}});
    }
    members_->setRows(std::move(rows));
    members_->setColumnHidden(handInColumn, !cohort[members.front()].handedIn);

    QString summary = tr("%1 students").arg(countWords(members.size())) + " · " +
                      counted(group.pairs.size(), tr("1 flagged pair"), tr("%1 flagged pairs"));
    if (cohort[members.back()].handedIn && timeOf(members[0]) < timeOf(members[1])) {
        summary +=
            " · " +
            tr("%1 handed in first, which need not mean that they wrote it").arg(openCase().nameOf(members.front()));
    }
    summary_->setText(summary);
}

} // namespace kindred::ui
