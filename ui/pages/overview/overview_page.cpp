#include "ui/pages/overview/overview_page.h"

#include "analysis/search/common_code.h"
#include "report/content/wording.h"
#include "ui/kit/card.h"
#include "ui/kit/widgets.h"
#include "ui/pages/overview/figure_tile.h"
#include "ui/pages/overview/group_map.h"
#include "ui/pages/overview/histogram.h"
#include "ui/pages/overview/sources_form.h"
#include "ui/pages/parts/levels.h"
#include "ui/pages/parts/passage_browser.h"

#include <QGridLayout>
#include <QPushButton>

#include <algorithm>
#include <numeric>
#include <span>

namespace kindred::ui {

OverviewPage::OverviewPage(OpenCase& shown)
    : CaseView(shown), read_(new FigureTile), flagged_(new FigureTile), grouped_(new FigureTile),
      decided_(new FigureTile), histogram_(new Histogram), automatic_(makeButton(QString())), legend_(new LevelLegend),
      scores_(new Card({}, makeStack({histogram_, legend_}, histogram_))), groups_(new GroupMap),
      common_(new PassageBrowser(shown, tr("Common code"))),
      commonCard_(new Card(tr("Common code: a leaked solution, or starter code not yet declared"), common_)),
      declare_(makeButton(tr("Declare as starter code"))), sources_(new SourcesForm(shown)) {
    read_->setObjectName("submissionsTile");
    automatic_->setObjectName("automaticLine");
    declare_->setObjectName("declareStarter");
    declare_->setToolTip(tr("This passage will no longer count for anyone"));
    flagged_->setObjectName("flaggedTile");
    decided_->setObjectName("leftTile");
    setFocusProxy(histogram_);
    scores_->addTool(automatic_);
    commonCard_->addTool(declare_);

    auto* tiles = new QHBoxLayout;
    for (FigureTile* tile : {read_, flagged_, grouped_, decided_}) {
        tiles->addWidget(tile, 1);
    }
    auto* cards = new QWidget;
    auto* grid = new QGridLayout(cards);
    grid->setContentsMargins(12, 12, 12, 12);
    grid->setSpacing(12);
    grid->addLayout(tiles, 0, 0, 1, 2);
    grid->addWidget(scores_, 1, 0);
    grid->addWidget(new Card(tr("What is compared"), sources_), 1, 1);
    // Without common code, the groups have the whole row.
    auto* lower = new QHBoxLayout;
    lower->addWidget(commonCard_, 2);
    lower->addWidget(new Card(tr("Groups"), groups_), 1);
    grid->addLayout(lower, 2, 0, 1, 2);
    grid->setColumnStretch(0, 2);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(1, 1);
    grid->setRowStretch(2, 1);
    stack(this, {makeScrolling(cards)}, nullptr);

    connect(read_, &FigureTile::clicked, this, &OverviewPage::studentsRequested);
    connect(flagged_, &FigureTile::clicked, this, &OverviewPage::flaggedRequested);
    connect(decided_, &FigureTile::clicked, this, [this] {
        const std::vector<ReviewedGroup>& groups = openCase().groups();
        const auto next = std::ranges::find(groups, Decision::Undecided, &ReviewedGroup::decision);
        Q_EMIT groupRequested(next == groups.end() ? 0 : static_cast<std::size_t>(next - groups.begin()));
    });
    connect(grouped_, &FigureTile::clicked, this, [this] { Q_EMIT groupRequested(0); });
    connect(groups_, &GroupMap::groupChosen, this, &OverviewPage::groupRequested);
    connect(histogram_, &Histogram::lineMoved, &shown,
            [&shown](float line) { shown.revise(movingFlagLine(line), tr("moving the line")); });
    connect(automatic_, &QPushButton::clicked, &shown,
            [&shown] { shown.revise(movingFlagLine(std::nullopt), tr("moving the line")); });
    connect(declare_, &QPushButton::clicked, this, [this, &shown] {
        if (const CommonPassage* passage = common_->chosen()) {
            shown.revise(declaringStarter(asStarterFile(*openCase().results().analysis->cohort, *passage)),
                         tr("declaring starter code"));
        }
    });

    connect(&shown.job(), &Job::abandoned, this, &OverviewPage::invalidate);
}

void OverviewPage::refresh() {
    const Analysis& analysis = *openCase().analysis();
    showFigures();
    histogram_->setAnalysis(openCase().analysis());
    legend_->showLevels(analysis);
    const std::uint64_t drawn = std::reduce(analysis.figures.histogram.begin(), analysis.figures.histogram.end());
    scores_->setTitle(drawn < analysis.figures.comparedPairs
                          ? tr("How many of the %1 listed pairs have each score").arg(countWords(drawn))
                          : tr("How many pairs have each score"));
    automatic_->setText(tr("Back to the automatic line (%1)").arg(scoreWords(analysis.figures.automaticFlagLine)));
    automatic_->setVisible(analysis.settings.flagLine.has_value());
    groups_->showGroups(analysis, openCase().groups());
    common_->setPassages(analysis.commonCode,
                         std::ranges::count(analysis.cohort->submissions, false, &Submission::prior));
    commonCard_->setVisible(!analysis.commonCode.empty());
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
