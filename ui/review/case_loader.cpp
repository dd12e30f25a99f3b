#include "ui/review/case_loader.h"

#include "base/error.h"
#include "report/anonymise/anonymise.h"
#include "ui/kit/widgets.h"

#include <QDir>

namespace kindred::ui {

struct CaseLoader::Opened {
    Results results;
    Review review;
    std::optional<StoredCase> stored;
    CohortPtr unusable;
    QString problem;
};

CaseLoader::CaseLoader(OpenCase& openCase, JobRunner& runner) : case_(openCase), runner_(runner), job_(runner) {
    connect(&job_, &Job::runningChanged, this, [this](bool running) {
        if (!running) {
            opening_ = nullptr;
            revisions_.clear();
        }
    });
    connect(&job_, &Job::abandoned, this, &CaseLoader::resetHiding);
}

void CaseLoader::resetHiding() {
    if (case_.analysis() && hidingNames_ != case_.namesHidden()) {
        hidingNames_ = case_.namesHidden();
        Q_EMIT hidingNamesChanged(hidingNames_);
    }
}

CaseLoader::Opened CaseLoader::read(const Origin& origin, const Control& control) {
    const auto cohort = std::make_shared<const Cohort>(readOrigin(origin, control));
    try {
        return {.results = {origin, std::make_shared<const Analysis>(analyse(cohort, {}, control))}};
    } catch (const Error& error) {
        return {.results = {origin}, .unusable = cohort, .problem = QString::fromUtf8(error.what())};
    }
}

void CaseLoader::open(const Launch& launch) {
    const QString name = launch.paths.empty() ? tr("the demo class") : QDir(fromPath(launch.paths.front())).dirName();
    begin(
        [launch](const Control& control) {
            if (launch.paths.size() != 1 || !isCaseFile(launch.paths.front())) {
                return read({.request = {.paths = launch.paths, .demo = launch.demo, .hashFiles = true}}, control);
            }
            Case stored = loadCase(launch.paths.front(), control);
            Opened result =
                stored.analysis ? Opened{.results = {stored.origin, stored.analysis}} : read(stored.origin, control);
            result.review = std::move(stored.review);
            result.stored = {launch.paths.front(), stored.analysis != nullptr};
            return result;
        },
        name);
}

void CaseLoader::open(const Origin& origin) {
    begin([origin](const Control& control) { return read(origin, control); }, tr("the class"));
}

void CaseLoader::begin(Opening opening, const QString& name) {
    opening_ = std::move(opening);
    revisions_.clear();
    Q_EMIT started(tr("Opening %1").arg(name));
    run();
}

void CaseLoader::cancelOpening() {
    if (opening_) {
        job_.cancel();
    }
}

void CaseLoader::close() {
    job_.cancel();
    case_.open({}, {});
}

void CaseLoader::revise(Revision revision) {
    // While another class is on its way, this would be a change to the one that is leaving.
    if (case_.analysis() && !opening_) {
        revisions_.push_back(std::move(revision));
        Q_EMIT started(tr("Comparing the class again"));
        run();
    }
}

void CaseLoader::hideNames(bool hidden) {
    if (hidden == std::exchange(hidingNames_, hidden)) {
        return;
    }
    Q_EMIT hidingNamesChanged(hidden);
    if (!job_.running()) {
        Q_EMIT started(tr("Hiding the names"));
    }
    if (case_.analysis() || opening_) {
        run();
    }
}

void CaseLoader::run() {
    job_.start(
        [opening = opening_, revisions = revisions_, last = case_.results(),
         hidden = hidingNames_](const Control& control) {
            Opened result = opening ? opening(control) : Opened{.results = last};
            Results& results = result.results;
            for (const Revision& revision : revisions) {
                results = revision(results, control);
            }
            const bool hide = hidden && results.analysis;
            results.anonymised = hide ? anonymised({.analysis = results.analysis}, {}, control).analysis : nullptr;
            return result;
        },
        [this, another = opening_ != nullptr](Opened result) { finish(std::move(result), another); });
}

void CaseLoader::finish(Opened result, bool another) {
    if (result.unusable) {
        const bool hidden = hidingNames_;
        resetHiding();
        Q_EMIT unusable(hidden ? nullptr : result.unusable, result.results.origin, result.problem);
    } else if (another) {
        case_.open(std::move(result.results), std::move(result.review));
        Q_EMIT opened(result.stored);
    } else {
        auto before = std::make_shared<const Results>(case_.results());
        case_.replace(std::move(result.results));
        if (before->analysis->cohort != case_.results().analysis->cohort &&
            before->analysis->settings.minTokens == case_.results().analysis->settings.minTokens) {
            Q_EMIT sourcesChanged(before);
        }
        runner_.discard(std::move(before));
    }
}

} // namespace kindred::ui
