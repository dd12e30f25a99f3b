#pragma once

#include "ui/kit/jobs.h"
#include "ui/launch.h"
#include "ui/review/revisions.h"

namespace kindred::ui {

/// Opens classes and cases, and runs the open one again, all in the background.
class CaseLoader : public QObject {
    Q_OBJECT
public:
    CaseLoader(OpenCase& openCase, JobRunner& runner);

    void open(const Launch& launch);
    void open(const Origin& origin);
    void close();
    /// Revisions that are asked for while one runs are all carried out, in order.
    void revise(Revision revision);
    /// Lasts for classes that are opened later, so that their names are never on the screen.
    void hideNames(bool hidden);

    Job& job() { return job_; }

Q_SIGNALS:
    void started(const QString& title);
    /// `file` is the case or draft that it came from, or else empty.
    void opened(const std::filesystem::path& file);
    /// The class has other submissions, starter code or prior work than it had in `before`.
    void sourcesChanged(const kindred::ui::Results& before);
    /// The files were read, but there is nothing to compare. Another reading of them may help.
    void unusable(const kindred::CohortPtr& cohort, const kindred::Origin& origin, const QString& message);
    void hidingNamesChanged(bool hidden);

private:
    struct Opened;
    using Opening = std::function<Opened(const Control&)>;

    static Opened read(const Origin& origin, const Control& control);
    void begin(Opening opening, const QString& name);
    void run();
    void finish(Opened result, bool another);

    OpenCase& case_;
    Opening opening_;
    std::vector<Revision> revisions_;
    bool hidingNames_ = false;
    Job job_;
};

} // namespace kindred::ui
