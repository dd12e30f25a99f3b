#include "ui/pages/pairs/nearest_pane.h"

#include "report/content/wording.h"

#include <algorithm>

namespace kindred::ui {

NearestPane::NearestPane(const OpenCase& openCase) : case_(openCase) {
    stack(this, {makeCodeHeader({title_}), grow(code_), makeBar(Frame::Note, {finding_})});
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    connect(&searching_, &Job::failed, finding_, &QLabel::setText);
}

void NearestPane::showNothing() {
    searching_.cancel();
    title_->setText(tr("Nearest unrelated"));
    finding_->clear();
    code_->showFile(nullptr);
}

void NearestPane::showMatch(const Pair& pair, MatchId match) {
    showNothing();
    finding_->setText(tr("Looking through the class…"));
    searching_.start(
        [analysis = case_.analysis(), index = case_.indexes().get().spread, pair, match](const Control& control) {
            return nearestVersionOf(*analysis,
                                    Rarities(*analysis, index ? *index : SpreadIndex(*analysis->cohort, control)), pair,
                                    pair.alignment->matches[match.value]);
        },
        [this, against = pair.a, match](const std::optional<NearestVersion>& nearest) {
            present(nearest, against, match);
        });
}

void NearestPane::present(const std::optional<NearestVersion>& nearest, SubmissionId against, MatchId match) {
    finding_->setText(wordsFor(nearest));
    if (!nearest) {
        return;
    }
    const Analysis& analysis = *case_.analysis();
    const MaskedFile& masked = analysis.sides[nearest->student.value][nearest->passage.file.value];
    CodeMarks marks;
    for (const Match& each : nearest->matches) {
        addMarks(marks, describe(each, *analysis.sides[against.value][each.a.file.value].file, *masked.file),
                 Hand::Right, {.colour = match.value});
    }
    title_->setText(tr("Nearest unrelated: %1").arg(case_.nameOf(nearest->student)));
    code_->showMasked(masked, std::move(marks));
    code_->setFirstVisibleLine(std::max(0, code_->rowOf(bytesOf(*masked.file, nearest->passage.tokens).begin) - 2));
}

} // namespace kindred::ui
