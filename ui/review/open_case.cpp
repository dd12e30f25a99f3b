#include "ui/review/open_case.h"

#include "ui/kit/jobs.h"
#include "ui/kit/widgets.h"

namespace kindred::ui {

OpenCase::OpenCase(JobRunner& runner) : runner_(runner) {}

void OpenCase::setAnalysis(AnalysisPtr analysis) {
    std::swap(analysis, analysis_);
    Q_EMIT analysisChanged();
    runner_.discard(std::move(analysis));
}

QString OpenCase::nameOf(SubmissionId id) const {
    return fromUtf8((*analysis_->cohort)[id].name);
}

} // namespace kindred::ui
