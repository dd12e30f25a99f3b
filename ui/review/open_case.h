#pragma once

#include "analysis/analysis.h"

#include <QObject>

namespace kindred::ui {

class JobRunner;

/// The class that the window shows. Every view reads it, and follows its signals.
class OpenCase : public QObject {
    Q_OBJECT
public:
    explicit OpenCase(JobRunner& runner);

    /// Null closes the class.
    void setAnalysis(AnalysisPtr analysis);
    const AnalysisPtr& analysis() const { return analysis_; }
    QString nameOf(SubmissionId id) const;

Q_SIGNALS:
    void analysisChanged();

private:
    JobRunner& runner_;
    AnalysisPtr analysis_;
};

} // namespace kindred::ui
