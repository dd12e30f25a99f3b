#pragma once

#include "ingest/cohort.h"
#include "ui/kit/jobs.h"

#include <utility>

namespace kindred::ui {

/// An index over a class, which is built in the background once for each cohort.
template <class Index>
class CohortIndex {
public:
    explicit CohortIndex(JobRunner& runner) : runner_(runner), job_(runner) {}

    /// Null until it is built.
    const std::shared_ptr<const Index>& get() const { return index_; }
    const Job& job() const { return job_; }

    /// Builds it from `*source`, which is or holds the cohort, and then calls `ready`. No cohort drops the index.
    template <class Source>
    void follow(const CohortPtr& cohort, const std::shared_ptr<const Source>& source, std::function<void()> ready) {
        if (cohort && cohort == indexed_.lock()) {
            return;
        }
        indexed_ = cohort;
        job_.cancel();
        runner_.discard(std::exchange(index_, nullptr));
        if (cohort) {
            job_.start(
                [source](const Control& control) { return std::make_shared<const Index>(*source, unhurried(control)); },
                [this, notify = std::move(ready)](std::shared_ptr<const Index> built) {
                    index_ = std::move(built);
                    notify();
                });
        }
    }

private:
    JobRunner& runner_;
    std::weak_ptr<const Cohort> indexed_;
    std::shared_ptr<const Index> index_;
    Job job_;
};

} // namespace kindred::ui
