#include "ui/overview/overview_page.h"

#include "analysis/search/common_code.h"
#include "report/content/wording.h"
#include "ui/groups/group_table.h"
#include "ui/kit/card.h"
#include "ui/kit/widgets.h"
#include "ui/overview/figure_tile.h"
#include "ui/overview/histogram.h"
#include "ui/overview/sources_form.h"
#include "ui/review/case_loader.h"
#include "ui/review/passage_browser.h"

#include <QGridLayout>
#include <QPushButton>

#include <algorithm>

namespace kindred::ui {

OverviewPage::OverviewPage(const OpenCase& shown, CaseLoader& loader)
    : CaseView(shown), read_(new FigureTile), flagged_(new FigureTile), grouped_(new FigureTile),
      decided_(new FigureTile), histogram_(new Histogram), automatic_(makeButton(QString())), groups_(new GroupTable),
      common_(new PassageBrowser(shown, tr("Common code"))), declare_(makeButton(tr("Declare as starter code"))),
      sources_(new SourcesForm(loader)) {
    read_->setObjectName("submissionsTile");
    automatic_->setObjectName("automaticLine");
    declare_->setObjectName("declareStarter");
    declare_->setToolTip(tr("This passage will no longer count for anyone"));
    groups_->openOnClick();
    setFocusProxy(histogram_);
    auto* scores = new Card(tr("How many pairs have each score"), histogram_);
    scores->addTool(automatic_);
    auto* common = new Card(tr("Common code: a leaked solution, or starter code not yet declared"), common_);
    common->addTool(declare_);

    auto* tiles = new QHBoxLayout;
    for (FigureTile* tile : {read_, flagged_, grouped_, decided_}) {
        tiles->addWidget(tile, 1);
    }
    auto* cards = new QWidget;
    auto* grid = new QGridLayout(cards);
    grid->setContentsMargins(12, 12, 12, 12);
    grid->setSpacing(12);
    grid->addLayout(tiles, 0, 0, 1, 2);
    grid->addWidget(scores, 1, 0);
    grid->addWidget(new Card(tr("Groups"), groups_), 1, 1);
    grid->addWidget(common, 2, 0);
    grid->addWidget(new Card(tr("What is compared"), sources_), 2, 1);
    grid->setColumnStretch(0, 2);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(1, 1);
    grid->setRowStretch(2, 1);
    stack(this, {makeScrolling(cards)}, nullptr);

    connect(read_, &FigureTile::clicked, this, &OverviewPage::studentsRequested);
    connect(flagged_, &FigureTile::clicked, this, &OverviewPage::flaggedRequested);
    connect(decided_, &FigureTile::clicked, this, &OverviewPage::flaggedRequested);
    connect(grouped_, &FigureTile::clicked, this, [this] { Q_EMIT groupRequested(0); });
    connect(groups_, &GroupTable::opened, this, &OverviewPage::groupRequested);
    connect(histogram_, &Histogram::lineMoved, &loader, [&loader](float line) { loader.revise(movingFlagLine(line)); });
    connect(automatic_, &QPushButton::clicked, &loader, [&loader] { loader.revise(movingFlagLine(std::nullopt)); });
    connect(declare_, &QPushButton::clicked, this, [this, &loader] {
        if (const CommonPassage* passage = common_->chosen()) {
            loader.revise(declaringStarter(asStarterFile(*openCase().results().analysis->cohort, *passage)));
        }
    });
    connect(&shown, &OpenCase::reviewChanged, this, &OverviewPage::invalidate);
    connect(&loader.job(), &Job::abandoned, this, &OverviewPage::invalidate);
}

void OverviewPage::refresh() {
    const Analysis& analysis = *openCase().analysis();
    showFigures();
    histogram_->setAnalysis(analysis);
    automatic_->setText(tr("Back to the automatic line (%1)").arg(scoreWords(analysis.figures.automaticFlagLine)));
    automatic_->setVisible(analysis.settings.flagLine.has_value());
    groups_->showGroups(analysis);
    common_->setPassages(analysis.commonCode, analysis.sides.size(),
                         tr("No long passage is shared by much of the class."));
    declare_->setVisible(!analysis.commonCode.empty());
    sources_->showResults(openCase().results());
}

void OverviewPage::showFigures() {
    const Analysis& analysis = *openCase().analysis();
    const Cohort& cohort = *analysis.cohort;
    const auto students = cohort.submissions.size() -
                          static_cast<std::size_t>(std::ranges::count_if(cohort.submissions, &Submission::prior));
    const auto missing = static_cast<std::size_t>(std::ranges::count_if(cohort.skipped, &Notice::wholeStudent));
    read_->setFigure(countWords(students), counted(students, tr("submission read"), tr("submissions read")),
                     missing > 0
                         ? counted(missing, tr("1 more has no readable code"), tr("%1 more have no readable code"))
                         : fromUtf8(cohort.layout),
                     missing > 0);

    const OpenCase::Tally tally = openCase().tally();
    flagged_->setFigure(countWords(tally.flagged), counted(tally.flagged, tr("pair flagged"), tr("pairs flagged")),
                        tr("Worth a look, out of %1 compared").arg(countWords(analysis.figures.comparedPairs)));

    std::size_t members = 0;
    for (const Group& group : analysis.groups) {
        members += group.members.size();
    }
    grouped_->setFigure(countWords(analysis.groups.size()), counted(analysis.groups.size(), tr("group"), tr("groups")),
                        tr("%1 students in all").arg(countWords(members)));

    const auto reviews = reviewsIn(*openCase().results().analysis->cohort, openCase().review());
    const auto having = [&](Decision decision) {
        return countWords(static_cast<std::size_t>(
            std::ranges::count(reviews, decision, [](const auto& entry) { return entry.second.decision; })));
    };
    decided_->setFigure(countWords(tally.flagged - tally.decided), tr("left to decide"),
                        tr("%1 confirmed, %2 to discuss, %3 dismissed")
                            .arg(having(Decision::Confirmed), having(Decision::Discuss), having(Decision::Dismissed)));
}

} // namespace kindred::ui
