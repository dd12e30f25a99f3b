#include "ui/pages/overview/overview_page.h"

#include "analysis/rank/one_task.h"
#include "report/content/wording.h"
#include "ui/kit/card.h"
#include "ui/kit/widgets.h"
#include "ui/pages/overview/figure_tile.h"
#include "ui/pages/overview/histogram.h"
#include "ui/pages/overview/sources_form.h"
#include "ui/pages/parts/levels.h"
#include "ui/pages/parts/sharing_picture.h"

#include <QGridLayout>
#include <QPushButton>

#include <algorithm>
#include <numeric>
#include <span>

namespace kindred::ui {

namespace {

Sharing sharingIn(const OpenCase& openCase) {
    const Analysis& analysis = *openCase.analysis();
    Sharing sharing;
    for (const Submission& submission : analysis.cohort->submissions) {
        sharing.names << nameWords(submission);
    }
    for (std::size_t task = 0; !openCase.task() && task < analysis.tasks.size(); ++task) {
        sharing.tasks << fromUtf8(analysis.tasks[task].name);
    }
    for (const Pair& pair : analysis.pairs) {
        if (const Decision decision = openCase.reviewOf(pair).decision;
            pair.flagged || decision == Decision::Confirmed) {
            const QString tasks = sharing.tasks.empty() ? QString() : flaggedTaskWords(analysis, pair);
            Sharing::Link link{{pair.a.value, pair.b.value}, analysis.levelOf(pair), decision};
            if (const std::optional<TaskScore> best = bestTaskOf(pair); best && !sharing.tasks.empty()) {
                link.task = best->task.value;
                link.label = sharing.tasks[best->task.value];
            }
            link.description = wordsFor(link.level) + ", " + scoreWords(pair.score) +
                               (tasks.isEmpty() ? QString() : OverviewPage::tr(", for %1").arg(tasks));
            sharing.links.push_back(std::move(link));
        }
    }
    return sharing;
}

} // namespace

OverviewPage::OverviewPage(OpenCase& shown)
    : CaseView(shown), read_(new FigureTile), flagged_(new FigureTile), grouped_(new FigureTile),
      decided_(new FigureTile), histogram_(new Histogram), automatic_(makeButton(tr("Reset"), Button::Flat)),
      scores_(new Card({}, histogram_)), picture_(new SharingPicture), sources_(new SourcesForm(shown)) {
    read_->setObjectName("submissionsTile");
    automatic_->setObjectName("automaticLine");
    flagged_->setObjectName("flaggedTile");
    decided_->setObjectName("leftTile");
    setFocusProxy(histogram_);
    scores_->addTool(automatic_);

    auto* tiles = new QHBoxLayout;
    for (FigureTile* tile : {read_, flagged_, grouped_, decided_}) {
        tiles->addWidget(tile, 1);
    }
    auto* cards = new QWidget;
    auto* grid = new QGridLayout(cards);
    grid->setContentsMargins(12, 12, 12, 12);
    grid->setSpacing(12);
    grid->addLayout(tiles, 0, 0, 1, 2);
    grid->addWidget(picture_->framed(shown.workspace()), 1, 0, 2, 1);
    grid->addWidget(scores_, 1, 1);
    grid->addWidget(new Card(tr("What is compared"), sources_), 2, 1);
    grid->setColumnStretch(0, 5);
    grid->setColumnStretch(1, 2);
    grid->setRowStretch(1, 1);
    stack(this, {makeScrolling(cards)}, nullptr);

    connect(read_, &FigureTile::clicked, this, &OverviewPage::studentsRequested);
    connect(flagged_, &FigureTile::clicked, this, &OverviewPage::flaggedRequested);
    connect(decided_, &FigureTile::clicked, this, [this] {
        const std::vector<ReviewedGroup>& groups = openCase().groups();
        const auto next = std::ranges::find(groups, Decision::Undecided, &ReviewedGroup::decision);
        Q_EMIT groupRequested(next == groups.end() ? 0 : static_cast<std::size_t>(next - groups.begin()));
    });
    connect(grouped_, &FigureTile::clicked, this, [this] { Q_EMIT groupRequested(0); });
    connect(picture_, &SharingPicture::studentChosen, this,
            [this](std::size_t student) { Q_EMIT studentRequested(SubmissionId(student)); });
    connect(picture_, &SharingPicture::linkChosen, this,
            [this](std::size_t a, std::size_t b) { Q_EMIT pairRequested(SubmissionId(a), SubmissionId(b)); });
    connect(histogram_, &Histogram::lineMoved, &shown,
            [&shown](float line) { shown.revise(movingFlagLine(line), tr("moving the line")); });
    connect(automatic_, &QPushButton::clicked, &shown,
            [&shown] { shown.revise(movingFlagLine(std::nullopt), tr("moving the line")); });
    connect(&shown.job(), &Job::abandoned, this, &OverviewPage::invalidate);
}

void OverviewPage::refresh() {
    const Analysis& analysis = *openCase().analysis();
    showFigures();
    histogram_->setAnalysis(openCase().analysis());

    const std::uint64_t drawn = std::reduce(analysis.figures.histogram.begin(), analysis.figures.histogram.end());
    scores_->setTitle(drawn < analysis.figures.comparedPairs
                          ? tr("How many of the %1 listed pairs have each score").arg(countWords(drawn))
                          : tr("How many pairs have each score"));
    automatic_->setToolTip(tr("Back to the automatic line (%1)").arg(scoreWords(analysis.figures.automaticFlagLine)));
    automatic_->setVisible(analysis.settings.flagLine.has_value());
    picture_->setSharing(sharingIn(openCase()));
    sources_->showResults(openCase().results());
}

void OverviewPage::showFigures() {
    const Analysis& analysis = *openCase().analysis();
    const Cohort& cohort = *analysis.cohort;
    const std::uint32_t students = headcountOf(cohort).students;
    const auto missing = static_cast<std::size_t>(std::ranges::count_if(cohort.skipped, &Notice::wholeStudent));
    read_->setFigure(countWords(students), counted(students, tr("submission read"), tr("submissions read")),
                     missing > 0
                         ? counted(missing, tr("1 more has no readable code"), tr("%1 more have no readable code"))
                         : fromUtf8(cohort.layout),
                     missing > 0);

    const FlagCounts flags = countAtLine(analysis, analysis.flagLine());
    flagged_->setFigure(countWords(flags.students),
                        counted(flags.students, tr("student flagged"), tr("students flagged")),
                        tr("In %1 of %2 compared")
                            .arg(countWords(flags.pairs), countWords(analysis.figures.comparedPairs, "pair", "pairs")));

    const std::vector<ReviewedGroup>& groups = openCase().groups();
    const ReviewProgress progress = progressOf(groups);
    const std::span whole = std::span(groups).first(progress.groups);
    const auto having = [&](Decision decision) {
        return countWords(static_cast<std::size_t>(std::ranges::count(whole, decision, &ReviewedGroup::decision)));
    };
    grouped_->setFigure(countWords(progress.groups), counted(progress.groups, tr("group"), tr("groups")),
                        tr("%1 confirmed, %2 to discuss, %3 dismissed")
                            .arg(having(Decision::Confirmed), having(Decision::Discuss), having(Decision::Dismissed)));
    decided_->setFigure(countWords(progress.groupsLeft),
                        counted(progress.groupsLeft, tr("group left to decide"), tr("groups left to decide")),
                        progress.looseLeft > 0    ? counted(progress.looseLeft, tr("And 1 flag outside the groups"),
                                                            tr("And %1 flags outside the groups"))
                        : progress.groupsLeft > 0 ? tr("One decision settles a group")
                                                  : tr("The review is complete"));
}

} // namespace kindred::ui
