#include "ui/pages/course/cell_view.h"

#include "report/content/summary.h"
#include "report/content/wording.h"
#include "ui/code/side_by_side.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/widgets.h"

#include <QPushButton>

namespace kindred::ui {

CellView::CellView(OpenCourse& course)
    : job_(course.runner()), message_(makeParagraph({}, Text::Muted)), title_(new ElidedLabel(true)),
      headline_(new ElidedLabel), code_(new SideBySide) {
    message_->setAlignment(Qt::AlignCenter);
    title_->setObjectName("cellTitle");
    QWidget* words = makeStack({title_, headline_}, nullptr);
    QPushButton* button = makeButton(tr("Open its class"), "reviewInClass", [this] { Q_EMIT reviewRequested(shown_); });
    addWidget(message_);
    addWidget(makeStack({makeBar(Frame::Header, {words, button}, words), code_}, code_));
    connect(&course, &Document::aboutToChange, this, [this] { showMessage({}); });
    connect(&job_, &Job::failed, this, &CellView::showMessage);
}

void CellView::showMessage(const QString& message) {
    job_.cancel();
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
    struct Shown {
        ComparisonPtr comparison;
        QuietMatches quiet;
        QString headline;
    };
    const PairMembers members = cell.comparison->members;
    job_.start(
        [course, assignment, members](const Control&) {
            const Analysis& analysis = *(*course)[assignment].analysis;
            const std::optional<PairId> kept = findPair(analysis, members.a, members.b);
            const Pair pair = kept ? analysis[*kept] : Pair{members.a, members.b};
            const AlignmentPtr alignment = alignmentOf(analysis, pair);
            Shown shown{std::make_shared<const Comparison>(analysis.sides[pair.a.value], analysis.sides[pair.b.value],
                                                           alignment),
                        {},
                        summaryOf(analysis, pair, *alignment).headline};
            const PairReview& review = (*course)[assignment].review.of(*analysis.cohort, pair);
            for (std::size_t index = 0; index < alignment->matches.size(); ++index) {
                if (review.isDismissed(*analysis.cohort, pair, alignment->matches[index])) {
                    shown.quiet.dismissed.emplace(index);
                }
            }
            return shown;
        },
        [this, cohort = (*course)[assignment].analysis->cohort, assignment, members, title](Shown shown) {
            shown_ = {assignment, members};
            setCurrentIndex(1);
            title_->setText(title.simplified());
            headline_->setText(shown.headline);
            code_->setTitles(nameWords((*cohort)[members.a]), nameWords((*cohort)[members.b]));
            code_->setComparison(std::move(shown.comparison), std::move(shown.quiet));
        });
}

} // namespace kindred::ui
