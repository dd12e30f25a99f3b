#include "ui/pages/course/cell_view.h"

#include "report/content/summary.h"
#include "report/content/wording.h"

namespace kindred::ui {

CellView::CellView(OpenCourse& course) : course_(course) {
    QPushButton* button =
        makeButton(tr("Open its class"), "reviewInClass", [this] { Q_EMIT reviewRequested(shown_); }, Button::Flat);
    button->setToolTip(tr("For notes, exhibits, groups and who else has the code"));
    addWidget(message_);
    addWidget(makeStack({makeBar(Frame::Bar, {grow(title_), decisions_}),
                         makeBar(Frame::Header, {grow(headline_), button}, {10, 0, 10, 2}), grow(code_)}));
    addActions(decisions_->actions());
    connect(decisions_, &DecisionButtons::decided, this, &CellView::decide);
    connect(&course, &Document::opened, this, [this] { showMessage({}); });
    connect(&course, &Document::aboutToChange, this, [this] {
        if (course_.workspace().hidingNames() && !course_.namesHidden()) {
            showMessage({});
        }
    });
    connect(&job_, &Job::failed, this, &CellView::showMessage);
}

void CellView::decide(Decision decision) {
    if (course_.namesHidden()) {
        course_.banner()->say(Banner::Tone::Note, tr("While names are hidden, open its class to decide."));
    } else if (analysis_) {
        const Assignment& assignment = (*course_.named())[shown_.assignment];
        const PairKey key = keyOf(*analysis_->cohort, {shown_.members.a, shown_.members.b});
        PairReview review = assignment.review.of(key);
        review.decision = decision;
        course_.review(assignment.name, {.pairs = {{key, std::move(review)}}}, tr("the decision"));
    }
}

void CellView::showMessage(const QString& message) {
    job_.cancel();
    analysis_.reset();
    code_->setComparison(nullptr);
    message_->setText(message);
    setCurrentWidget(message_);
}

void CellView::showCell(const CoursePtr& course, AssignmentId assignment, const GridCell& cell) {
    const QString title = gridCellWords(*course, cell, assignment);
    if (!cell.comparison) {
        showMessage(title);
        return;
    }
    const auto showState = [this, title, decision = cell.decision] {
        title_->setText(title.simplified());
        decisions_->showDecision(decision);
    };
    if (analysis_ == (*course)[assignment].analysis && shown_ == *cell.comparison) {
        showState();
        return;
    }
    analysis_.reset(); // Until the code is there, no decision lands on what was not seen.
    struct Shown {
        ComparisonPtr comparison;
        Shading shading;
        QString headline;
    };
    const PairMembers members = cell.comparison->members;
    job_.start(
        [course, assignment, members](const Control& control) {
            const Analysis& analysis = *(*course)[assignment].analysis;
            const std::optional<PairId> kept = findPair(analysis, members.a, members.b);
            const Pair pair = kept ? analysis[*kept] : Pair{members.a, members.b};
            const ComparisonPtr comparison = comparisonOf(analysis, pair, control);
            const PairReview& review = (*course)[assignment].review.of(*analysis.cohort, pair);
            return Shown{comparison,
                         {dismissedIn(comparison->alignment(), *analysis.cohort, pair, review)},
                         summaryOf(analysis, pair, comparison->alignment()).headline};
        },
        [this, analysis = (*course)[assignment].analysis, assignment, members, showState](Shown shown) {
            const CohortPtr& cohort = analysis->cohort;
            analysis_ = analysis;
            shown_ = {assignment, members};
            setCurrentIndex(1);
            showState();
            headline_->setText(shown.headline);
            code_->setTitles(nameWords((*cohort)[members.a]), nameWords((*cohort)[members.b]));
            code_->setComparison(std::move(shown.comparison), std::move(shown.shading));
        });
}

} // namespace kindred::ui
