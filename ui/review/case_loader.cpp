#include "ui/review/case_loader.h"

#include "report/anonymise/anonymise.h"
#include "report/content/wording.h"
#include "ui/kit/widgets.h"

#include <QDir>

#include <algorithm>
#include <utility>

namespace kindred::ui {

QString changeWords(const Cohort& before, const Analysis& after) {
    const auto filesOf = [](const Cohort& cohort) {
        std::size_t files = cohort.starter.size();
        for (const Submission& submission : cohort.submissions) {
            files += submission.files.size();
        }
        return files;
    };
    const std::size_t had = filesOf(before);
    const std::size_t has = filesOf(*after.cohort);
    const QString change =
        has > had   ? counted(has - had, CaseLoader::tr("1 more file"), CaseLoader::tr("%1 more files"))
        : has < had ? counted(had - has, CaseLoader::tr("1 file fewer"), CaseLoader::tr("%1 files fewer"))
                    : CaseLoader::tr("no new source file");
    QString words = CaseLoader::tr("Compared again, with %1: %2.").arg(change, classWords(after));
    constexpr std::size_t mostWarnings = 2;
    std::size_t told = 0;
    for (const Notice& warning : after.cohort->warnings) {
        if (told < mostWarnings && std::ranges::count(before.warnings, warning.path, &Notice::path) == 0) {
            const std::string& subject = warning.student.empty() ? warning.path : warning.student;
            words += u' ' + CaseLoader::tr("%1: %2.").arg(fromUtf8(subject), fromUtf8(warning.reason));
            ++told;
        }
    }
    return words;
}

struct CaseLoader::Opened : OpenedClass {
    AnalysisPtr anonymised;
    std::optional<NothingToCompare> fault;
};

CaseLoader::CaseLoader(OpenCase& openCase, JobRunner& runner) : case_(openCase), runner_(runner), job_(runner) {
    connect(&job_, &Job::runningChanged, this, [this](bool running) {
        if (!running) {
            opening_.reset();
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

void CaseLoader::open(const Launch& launch) {
    const QString name = launch.paths.empty() ? tr("the demo class") : QDir(fromPath(launch.paths.front())).dirName();
    begin({{.paths = launch.paths, .demo = launch.demo, .hashFiles = true}}, name);
}

void CaseLoader::open(const Origin& origin) {
    begin(origin, tr("the class"));
}

void CaseLoader::begin(const Origin& origin, const QString& name) {
    opening_ = origin;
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
        [opening = opening_, revisions = revisions_, last = CheckedClass(case_.results()),
         hidden = hidingNames_](const Control& control) {
            Opened result;
            try {
                result = {opening ? openClass(*opening, {}, control) : OpenedClass{last}};
            } catch (const NothingToCompare& fault) {
                result.fault = fault;
                return result;
            }
            for (const Revision& revision : revisions) {
                result.checked = revision(result.checked, control);
            }
            if (hidden) {
                result.anonymised = anonymised({.analysis = result.checked.analysis}, {}, control).analysis;
            }
            return result;
        },
        [this, another = opening_.has_value()](Opened result) { finish(std::move(result), another); });
}

void CaseLoader::finish(Opened result, bool another) {
    Results results{std::move(result.checked), std::move(result.anonymised)};
    if (const std::optional<NothingToCompare>& fault = result.fault) {
        const bool hidden = hidingNames_;
        resetHiding();
        Q_EMIT unusable(hidden ? nullptr : fault->cohort, fault->origin, QString::fromUtf8(fault->what()));
    } else if (another) {
        case_.open(std::move(results), std::move(result.review));
        Q_EMIT opened(result.file.empty() ? std::nullopt
                                          : std::optional(StoredCase{result.file, result.resultsStored}));
    } else {
        auto before = std::make_shared<const Results>(case_.results());
        case_.replace(std::move(results));
        if (before->analysis->cohort != case_.results().analysis->cohort &&
            before->analysis->settings.minTokens == case_.results().analysis->settings.minTokens) {
            Q_EMIT sourcesChanged(before);
        }
        runner_.discard(std::move(before));
    }
}

} // namespace kindred::ui
