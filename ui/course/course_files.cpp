#include "ui/course/course_files.h"

#include "ui/course/course_dialogs.h"
#include "ui/kit/banner.h"
#include "ui/kit/widgets.h"
#include "ui/shell/case_files.h"
#include "ui/shell/exporter.h"
#include "ui/shell/preferences.h"

#include <utility>

namespace kindred::ui {

CourseFiles::CourseFiles(OpenCourse& course, const OpenCase& openCase, CaseLoader& loader, CaseFiles& cases,
                         Exporter& exporter, Preferences& preferences, Banner* banner)
    : course_(course), loader_(loader), cases_(cases), exporter_(exporter), banner_(banner) {
    connect(&course, &OpenCourse::opened, this, [this, &preferences] {
        reviewing_.reset();
        banner_->withdraw();
        if (!course_.file().empty()) {
            preferences.rememberCase(course_.file());
        }
    });
    connect(&course, &OpenCourse::saved, this, [this, &preferences](bool newName) {
        if (newName) {
            preferences.rememberCase(course_.file());
            banner_->say(
                Banner::Tone::Note,
                tr("Saved as %1. Every further change goes there as you make it.").arg(fromPath(course_.file())));
        }
    });
    connect(&course.job(), &Job::failed, this,
            [this](const QString& message) { banner_->say(Banner::Tone::Problem, message); });
    connect(&course.savingJob(), &Job::failed, this, [this](const QString& message) {
        banner_->say(Banner::Tone::Problem, tr("Not saved: %1").arg(message));
        banner_->offer(tr("Save somewhere else…"), [this] { askForName(); });
    });
    connect(&loader, &CaseLoader::hidingNamesChanged, this, [this](bool hidden) {
        if (course_.named()) {
            banner_->withdraw();
        }
        course_.hideNames(hidden);
    });
    // After a run that changed nothing, the switch must not claim that names are hidden.
    connect(
        &course.job(), &Job::abandoned, this,
        [this] {
            if (course_.named()) {
                loader_.hideNames(course_.namesHidden());
            }
        },
        Qt::QueuedConnection);
    connect(&loader, &CaseLoader::opened, this, [this, &openCase] {
        if (reviewing_ && openCase.results().origin.request.paths != reviewing_->sources) {
            reviewing_.reset();
        } else if (reviewing_ && reviewing_->pair) {
            Q_EMIT pairRequested(std::exchange(reviewing_->pair, std::nullopt).value());
        }
    });
    connect(&cases.keeper(), &CaseKeeper::savedAs, this, [this](const std::filesystem::path& file) {
        if (reviewing_ && reviewing_->fromDownload) {
            course_.add({file});
        }
    });
}

void CourseFiles::review(const Assignment& assignment, const std::optional<PairKey>& pair) {
    cases_.leave([this, assignment, pair] {
        reviewing_ = {assignment.origin.request.paths, pair, assignment.caseFile.empty()};
        if (assignment.caseFile.empty()) {
            loader_.open(assignment.origin);
        } else {
            loader_.open(Launch{.paths = {assignment.caseFile}});
        }
    });
}

void CourseFiles::offerUndo(const QString& words, const CourseCorrections& before) {
    banner_->say(Banner::Tone::Note, words);
    banner_->offer(tr("Undo"), [this, before] { course_.correct(before); });
}

void CourseFiles::askForName() {
    askWhereToSave(banner_->window(), tr("Save the course"), title(), {tr("Kindred course"), courseEnding},
                   [this](const std::filesystem::path& file) { course_.saveAs(file); });
}

void CourseFiles::askToExport() {
    if (exporter_.tellIfBusy()) {
        return;
    }
    askForCourseExport(banner_->window(), course_, [this](const CourseExport& choice) {
        const auto write = [choice](const std::filesystem::path& file, const Control& control) {
            CourseReport report = choice.report;
            if (choice.anonymise) {
                report.course = std::make_shared<const Course>(anonymised(*report.course, *choice.anonymise, control));
            }
            exportCourse(report, choice.format.format, file, control);
            return fromPath(file);
        };
        askWhereToSave(banner_->window(), tr("Export"), choice.anonymise ? tr("Anonymised") : title(),
                       {fromUtf8(choice.format.title), fromUtf8(choice.format.name)},
                       [this, write](const std::filesystem::path& file) {
                           exporter_.job().start(std::bind_front(write, file),
                                                 [this](const QString& written) { exporter_.tellSuccess(written); });
                       });
    });
}

void CourseFiles::leave(std::function<void()> proceed) {
    if (course_.unsaved()) {
        askToConfirm(banner_->window(),
                     tr("Your changes to this course are not saved. To keep them, cancel and save the course."),
                     tr("Lose them"), std::move(proceed));
    } else {
        proceed();
    }
}

QString CourseFiles::title() const {
    return !course_.file().empty() ? fromPath(course_.file().stem())
           : course_.shown()       ? fromUtf8(course_.shown()->sources.title)
                                   : QString();
}

QString CourseFiles::state() const {
    return course_.savingJob().running() ? tr("Saving…")
           : course_.unsaved()           ? tr("Not saved")
           : course_.file().empty()      ? QString()
                                         : tr("Saved in %1").arg(fromPath(course_.file().filename()));
}

} // namespace kindred::ui
