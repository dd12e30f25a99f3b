#pragma once

// Runs core/workflow for the window. There is one job, and asking for anything starts it anew with all that is still
// wanted: the opening, each revision, then hiding the names. Work is sometimes done twice, but results never arrive out
// of order.

#include "ui/kit/jobs.h"
#include "ui/launch.h"
#include "ui/review/open_case.h"
#include "workflow/revisions.h"

namespace kindred::ui {

/// The case file or draft that an open class came from.
struct StoredCase {
    std::filesystem::path file;
    bool hasResults = true; ///< A draft that was cut off has only the decisions.
};

/// Says what a re-run gained or lost, so that adding a folder without code does not pass for a success.
QString changeWords(const Cohort& before, const Analysis& after);

/// Opens classes and cases, and runs the open one again, all in the background.
class CaseLoader : public QObject {
    Q_OBJECT
public:
    CaseLoader(OpenCase& openCase, JobRunner& runner);

    void open(const Launch& launch);
    void open(const Origin& origin);
    /// A run of the class that is open goes on.
    void cancelOpening();
    void close();
    /// Revisions that are asked for while one runs are all carried out, in order.
    void revise(Revision revision);
    /// Lasts for classes that are opened later, so that their names are never on the screen.
    void hideNames(bool hidden);

    Job& job() { return job_; }

Q_SIGNALS:
    void started(const QString& title);
    void opened(const std::optional<kindred::ui::StoredCase>& stored);
    /// The class has other submissions, starter code or prior work than it had in `before`.
    void sourcesChanged(const std::shared_ptr<const kindred::ui::Results>& before);
    /// The files were read, but there is nothing to compare. Another reading of them may help. The cohort is null while
    /// names are hidden.
    void unusable(const kindred::CohortPtr& cohort, const kindred::Origin& origin, const QString& message);
    void hidingNamesChanged(bool hidden);

private:
    struct Opened;

    void begin(const Origin& origin, const QString& name);
    void run();
    /// After a run that changed nothing, the switch must not claim that names are hidden.
    void resetHiding();
    void finish(Opened result, bool another);

    OpenCase& case_;
    JobRunner& runner_;
    std::optional<Origin> opening_; ///< Set while another class is on its way.
    std::vector<Revision> revisions_;
    bool hidingNames_ = false;
    Job job_;
};

} // namespace kindred::ui
