#pragma once

#include "analysis/evidence/telltales.h"
#include "analysis/search/spread.h"
#include "ui/kit/jobs.h"

namespace kindred::ui {

/// The indexes that say how rare something is in the open class. They are built in the background, once for each
/// cohort, and views show what they can until then.
class ClassIndexes : public QObject {
    Q_OBJECT
public:
    /// Both are null until they are built.
    struct Built {
        std::shared_ptr<const SpreadIndex> spread;
        std::shared_ptr<const TelltaleIndex> telltales;
    };

    explicit ClassIndexes(JobRunner& runner);

    void follow(const AnalysisPtr& analysis);

    const Built& get() const { return built_; }

Q_SIGNALS:
    void ready();
    void failed(const QString& message);

private:
    JobRunner& runner_;
    std::weak_ptr<const Cohort> indexed_;
    Built built_;
    Job job_;
};

} // namespace kindred::ui
