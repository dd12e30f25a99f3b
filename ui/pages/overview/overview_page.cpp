#include "ui/pages/overview/overview_page.h"

#include "analysis/rank/one_task.h"
#include "report/content/wording.h"
#include "ui/kit/card.h"
#include "ui/pages/overview/figure_tile.h"
#include "ui/pages/overview/histogram.h"
#include "ui/pages/overview/sources_form.h"
#include "ui/pages/parts/sharing_picture.h"

#include <QGridLayout>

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
                               (tasks.isEmpty() ? QString() : tr(", for %1").arg(tasks));
            sharing.links.push_back(std::move(link));
        }
    }
    return sharing;
}

class OverviewPage : public CaseView {
public:
    OverviewPage(OpenCase& openCase, Links& links) : CaseView(openCase, links) {
        setFocusProxy(histogram_);
        auto* grid = new QGridLayout;
        grid->setContentsMargins(12, 12, 12, 12);
        grid->setSpacing(12);
        grid->addLayout(inRow({grow(read_), grow(flagged_), grow(grouped_), grow(decided_)}), 0, 0, 1, 2);
        grid->addWidget(picture_->framed(), 1, 0, 2, 1);
        grid->addWidget(scores_, 1, 1);
        grid->addWidget(new Card(tr("What is compared"), makeSourcesForm(case_)), 2, 1);
        grid->setColumnStretch(0, 5);
        grid->setColumnStretch(1, 2);
        grid->setRowStretch(1, 1);
        stack(this, {makeScrolling(makeWidget(grid))});

        connect(read_, &FigureTile::clicked, &links_, &Links::toStudents);
        connect(flagged_, &FigureTile::clicked, &links_, &Links::toFlaggedPairs);
        connect(decided_, &FigureTile::clicked, this, [this] {
            const std::vector<ReviewedGroup>& groups = case_.groups();
            const auto next = std::ranges::find(groups, Decision::Undecided, &ReviewedGroup::decision);
            Q_EMIT links_.toGroup(next == groups.end() ? 0 : static_cast<std::size_t>(next - groups.begin()));
        });
        connect(grouped_, &FigureTile::clicked, this, [this] { Q_EMIT links_.toGroup(0); });
        connect(picture_, &SharingPicture::studentChosen, this,
                [this](std::size_t student) { Q_EMIT links_.toStudent(SubmissionId(student)); });
        connect(picture_, &SharingPicture::linkChosen, this,
                [this](std::size_t a, std::size_t b) { Q_EMIT links_.toPair(SubmissionId(a), SubmissionId(b)); });
        connect(histogram_, &Histogram::lineMoved, &case_, &OpenCase::moveLine);
        connect(&case_.job(), &Job::abandoned, this, &OverviewPage::invalidate);
    }

protected:
    void refresh() override {
        const Analysis& analysis = *case_.analysis();
        showFigures();
        histogram_->setAnalysis(case_.analysis());

        const std::uint64_t drawn = std::reduce(analysis.figures.histogram.begin(), analysis.figures.histogram.end());
        scores_->setTitle(drawn < analysis.figures.comparedPairs
                              ? tr("How many of the %1 listed pairs have each score").arg(countWords(drawn))
                              : tr("How many pairs have each score"));
        automatic_->setToolTip(
            tr("Back to the automatic line (%1)").arg(scoreWords(analysis.figures.automaticFlagLine)));
        automatic_->setVisible(analysis.settings.flagLine.has_value());
        picture_->setSharing(sharingIn(case_));
    }

private:
    void showFigures() {
        const Analysis& analysis = *case_.analysis();
        const Cohort& cohort = *analysis.cohort;
        const std::uint32_t students = headcountOf(cohort).students;
        const auto missing = static_cast<std::size_t>(std::ranges::count_if(cohort.skipped, &Notice::wholeStudent));
        read_->setFigure(countWords(students), counted(students, tr("submission read"), tr("submissions read")),
                         missing > 0
                             ? counted(missing, tr("1 more has no readable code"), tr("%1 more have no readable code"))
                             : fromUtf8(cohort.layout),
                         missing > 0);

        const FlagCounts flags = countAtLine(analysis, analysis.flagLine());
        flagged_->setFigure(
            countWords(flags.students), counted(flags.students, tr("student flagged"), tr("students flagged")),
            tr("In %1 of %2 compared")
                .arg(countWords(flags.pairs), countWords(analysis.figures.comparedPairs, "pair", "pairs")));

        const std::vector<ReviewedGroup>& groups = case_.groups();
        const ReviewProgress progress = progressOf(groups);
        const std::span whole = std::span(groups).first(progress.groups);
        const auto having = [&](Decision decision) {
            return countWords(static_cast<std::size_t>(std::ranges::count(whole, decision, &ReviewedGroup::decision)));
        };
        grouped_->setFigure(
            countWords(progress.groups), counted(progress.groups, tr("group"), tr("groups")),
            tr("%1 confirmed, %2 to discuss, %3 dismissed")
                .arg(having(Decision::Confirmed), having(Decision::Discuss), having(Decision::Dismissed)));
        decided_->setFigure(countWords(progress.groupsLeft),
                            counted(progress.groupsLeft, tr("group left to decide"), tr("groups left to decide")),
                            progress.looseLeft > 0    ? counted(progress.looseLeft, tr("And 1 flag outside the groups"),
                                                                tr("And %1 flags outside the groups"))
                            : progress.groupsLeft > 0 ? tr("One decision settles a group")
                                                      : tr("The review is complete"));
    }

    FigureTile* read_ = named(new FigureTile, "submissionsTile");
    FigureTile* flagged_ = named(new FigureTile, "flaggedTile");
    FigureTile* grouped_ = new FigureTile;
    FigureTile* decided_ = named(new FigureTile, "leftTile");
    Histogram* histogram_ = new Histogram;
    QPushButton* automatic_ = makeButton(tr("Reset"), "automaticLine", [this] { case_.moveLine({}); }, Button::Flat);
    Card* scores_ = new Card({}, histogram_, {automatic_});
    SharingPicture* picture_ = new SharingPicture(case_.workspace());
};

} // namespace

QWidget* makeOverviewPage(OpenCase& openCase, Links& links) {
    return new OverviewPage(openCase, links);
}

} // namespace kindred::ui
