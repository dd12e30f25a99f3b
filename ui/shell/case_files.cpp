#include "ui/shell/case_files.h"

#include "ui/kit/banner.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/widgets.h"
#include "ui/review/case_loader.h"
#include "ui/shell/preferences.h"

#include <algorithm>

namespace kindred::ui {

CaseFiles::CaseFiles(OpenCase& openCase, CaseLoader& loader, Preferences& preferences, JobRunner& runner,
                     Banner* banner)
    : case_(openCase), loader_(loader), preferences_(preferences), banner_(banner),
      keeper_(openCase, runner, preferences.drafts()) {
    connect(&loader, &CaseLoader::opened, this, &CaseFiles::adopt);
    connect(&keeper_, &CaseKeeper::savedAs, this, [this](const std::filesystem::path& file) {
        preferences_.rememberCase(file);
        banner_->say(Banner::Tone::Note,
                     tr("Saved as %1. Every further change goes there as you make it.").arg(fromPath(file)));
    });
    connect(&keeper_, &CaseKeeper::failed, this, [this](const QString& message) {
        banner_->say(Banner::Tone::Problem, tr("Not saved: %1").arg(message));
        banner_->offer(tr("Save somewhere else…"), [this] { askForName(); });
    });
}

void CaseFiles::adopt(const std::optional<StoredCase>& stored) {
    if (!stored) {
        offerDraft();
        return;
    }
    keeper_.attach(*stored);
    if (!keeper_.namedFile().empty()) {
        preferences_.rememberCase(stored->file);
    }
}

void CaseFiles::offerDraft() {
    const std::vector<Draft> drafts = draftsIn(preferences_.drafts());
    const auto samePlace = [](const std::filesystem::path& a, const std::filesystem::path& b) {
        std::error_code missing;
        return std::filesystem::equivalent(a, b, missing);
    };
    const auto draft = std::ranges::find_if(drafts, [&](const Draft& each) {
        return each.title == case_.results().analysis->cohort->title &&
               std::ranges::equal(each.paths, case_.results().origin.request.paths, samePlace);
    });
    if (draft != drafts.end()) {
        banner_->say(Banner::Tone::Caution,
                     draft->reviewedPairs == 0
                         ? tr("You have already worked on what this class is compared with.")
                         : counted(draft->reviewedPairs, tr("You have already reviewed 1 pair of this class."),
                                   tr("You have already reviewed %1 pairs of this class.")));
        banner_->offer(tr("Go on with that review"),
                       [this, file = draft->path] { loader_.open(Launch{.paths = {file}}); });
    }
}

void CaseFiles::askForName() {
    askWhereToSave(banner_->window(), tr("Save the case"), title(), {tr("Kindred case"), "kindred"},
                   [this](const std::filesystem::path& file) {
                       if (case_.analysis()) {
                           keeper_.saveAs(file);
                       }
                   });
}

void CaseFiles::leave(std::function<void()> proceed) {
    keeper_.afterRecording([this, next = std::move(proceed)] {
        if (keeper_.unsaved()) {
            askToConfirm(banner_->window(),
                         tr("Your latest changes to this case could not be saved. To keep them, cancel and choose "
                            "File, Save the case as."),
                         tr("Lose them"), next);
        } else {
            next();
        }
    });
}

QString CaseFiles::title() const {
    const std::filesystem::path file = keeper_.namedFile();
    return !file.empty()      ? fromPath(file.stem())
           : case_.analysis() ? fromUtf8(case_.analysis()->cohort->title)
                              : QString();
}

QString CaseFiles::state() const {
    if (keeper_.unsaved()) {
        return tr("Not saved");
    }
    if (!keeper_.namedFile().empty()) {
        return tr("Saved in %1").arg(fromPath(keeper_.namedFile().filename()));
    }
    return case_.review().entries().empty() ? QString() : tr("Decisions saved; the case has no name yet");
}

} // namespace kindred::ui
