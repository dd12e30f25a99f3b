#include "ui/workspace/class_indexes.h"

#include <utility>

namespace kindred::ui {

ClassIndexes::ClassIndexes(JobRunner& runner) : runner_(runner), job_(runner) {
    connect(&job_, &Job::failed, this, &ClassIndexes::failed);
}

void ClassIndexes::follow(const AnalysisPtr& analysis) {
    if (analysis && analysis->cohort == indexed_.lock()) {
        return;
    }
    job_.cancel();
    indexed_.reset();
    runner_.discard(std::make_shared<Built>(std::exchange(built_, {})));
    if (!analysis) {
        return;
    }
    indexed_ = analysis->cohort;
    job_.start(
        [analysis](const Control& control) {
            return Built{std::make_shared<const SpreadIndex>(*analysis->cohort),
                         std::make_shared<const TelltaleIndex>(*analysis, unhurried(control))};
        },
        [this](Built built) {
            built_ = std::move(built);
            Q_EMIT ready();
        });
}

} // namespace kindred::ui
