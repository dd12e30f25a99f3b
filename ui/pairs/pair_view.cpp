#include "ui/pairs/pair_view.h"

#include "ui/code/side_by_side.h"
#include "ui/kit/widgets.h"
#include "ui/review/open_case.h"

#include <QBoxLayout>
#include <QLabel>

namespace kindred::ui {

PairView::PairView(OpenCase& openCase, JobRunner& runner)
    : case_(openCase), opening_(runner), score_(makeLabel({}, Text::Heading)), code_(new SideBySide) {
    QFrame* header = makeFrame(Frame::Header);
    (new QHBoxLayout(header))->addWidget(score_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(header);
    column->addWidget(code_, 1);
    connect(&openCase, &OpenCase::analysisChanged, this, [this] {
        score_->clear();
        code_->setTitles({}, {});
        code_->setComparison(nullptr);
    });
}

void PairView::showPair(const Pair& pair) {
    opening_.start(
        [analysis = case_.analysis(), pair](const Control&) {
            return std::make_shared<const Comparison>(analysis->sides[pair.a.value], analysis->sides[pair.b.value],
                                                      alignmentOf(*analysis, pair));
        },
        [this, pair, analysis = case_.analysis()](ComparisonPtr comparison) {
            if (analysis == case_.analysis()) {
                score_->setText(
                    (pair.flagged ? tr("Score %1 · worth a look") : tr("Score %1")).arg(pair.score, 0, 'f', 2));
                code_->setTitles(case_.nameOf(pair.a), case_.nameOf(pair.b));
                code_->setComparison(std::move(comparison));
            }
        });
}

} // namespace kindred::ui
