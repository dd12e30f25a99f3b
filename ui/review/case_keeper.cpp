#include "ui/review/case_keeper.h"

#include "base/error.h"

#include <utility>

namespace kindred::ui {

CaseKeeper::CaseKeeper(OpenCase& openCase, JobRunner& runner, std::filesystem::path drafts)
    : case_(openCase), drafts_(std::move(drafts)), job_(runner), recording_(runner) {
    connect(&openCase, &OpenCase::opened, this, &CaseKeeper::startDraft);
    connect(&openCase, &OpenCase::analysisChanged, this, &CaseKeeper::storeResults);
    connect(&openCase, &OpenCase::reviewChanged, this, &CaseKeeper::record);
    connect(&job_, &Job::failed, this, &CaseKeeper::saveFailed);
    connect(&recording_, &Job::failed, this, [this](const QString& message) {
        Q_EMIT failed(message);
        recorded(false);
    });
}

void CaseKeeper::startDraft() {
    file_.reset();
    stored_.reset();
    onDisk_ = false;
    unsaved_ = false;
    if (const Results& results = case_.results(); results.analysis) {
        asOpened_ = results.analysis;
        file_ = CaseFile::draft(drafts_, results.origin, results.analysis->cohort->title);
    }
    Q_EMIT stateChanged();
}

void CaseKeeper::attach(const StoredCase& stored) {
    // A save that is still writing this file must learn of new decisions, or it would put the old ones back.
    const bool beingWritten = job_.running() && writing_->path() == stored.file;
    file_ = beingWritten ? writing_ : CaseFile::resume(stored.file, case_.review());
    stored_ = stored.hasResults ? case_.results().analysis : nullptr;
    onDisk_ = true;
    storeResults();
    Q_EMIT stateChanged();
}

void CaseKeeper::catchUp() {
    if (!onDisk_ || unsaved_ || recording_.running()) {
        return;
    }
    try {
        case_.replaceReview(file_->catchUp());
    } catch (const Error& error) {
        unsaved_ = true;
        Q_EMIT failed(QString::fromUtf8(error.what()));
        Q_EMIT stateChanged();
    }
}

std::filesystem::path CaseKeeper::namedFile() const {
    return file_ && !file_->isDraft() ? file_->path() : std::filesystem::path();
}

void CaseKeeper::record(const ReviewChanges& changes) {
    file_->stage(changes);
    recordingIn_ = file_;
    // A flush that this one replaces cannot be stopped, and whatever it fails to write is left to this one.
    recording_.start(
        [file = file_](const Control&) {
            file->flush();
            return true;
        },
        [this](bool written) { recorded(written); });
}

void CaseKeeper::recorded(bool written) {
    if (recordingIn_ == file_) {
        unsaved_ = !written;
        if (written) {
            onDisk_ = true;
            storeResults();
        }
    }
    Q_EMIT stateChanged();
    if (const std::function<void()> proceed = std::exchange(waiting_, nullptr)) {
        proceed();
    }
}

void CaseKeeper::afterRecording(std::function<void()> proceed) {
    if (recording_.running()) {
        waiting_ = std::move(proceed);
    } else {
        proceed();
    }
}

void CaseKeeper::storeResults() {
    const Results& results = case_.results();
    const bool newlyEdited = results.origin.edited && results.analysis != asOpened_.lock();
    if ((onDisk_ || newlyEdited) && stored_.lock() != results.analysis) {
        enqueue({});
    }
}

void CaseKeeper::saveAs(const std::filesystem::path& file) {
    enqueue(file);
}

void CaseKeeper::enqueue(const std::filesystem::path& newName) {
    const Results& results = case_.results();
    std::erase_if(queue_, [this](const Save& save) { return save.file == file_ && save.newName.empty(); });
    queue_.push_back({file_, results.origin, results.analysis, newName});
    stored_ = results.analysis;
    startNext();
}

void CaseKeeper::startNext() {
    if (job_.running() || queue_.empty()) {
        return;
    }
    Save save = std::move(queue_.front());
    queue_.pop_front();
    writing_ = save.file;
    renaming_ = !save.newName.empty();
    auto done = [this, file = save.file](const std::filesystem::path& newName) {
        if (file == file_) {
            onDisk_ = true;
            unsaved_ = false;
            storeResults();
        }
        startNext();
        if (!newName.empty()) {
            Q_EMIT savedAs(newName);
        }
        Q_EMIT stateChanged();
    };
    job_.start(
        [task = std::move(save)](const Control& control) {
            if (task.newName.empty()) {
                task.file->save(task.origin, *task.analysis, unhurried(control));
            } else {
                task.file->saveAs(task.newName, task.origin, *task.analysis, control);
            }
            return task.newName;
        },
        std::move(done));
    Q_EMIT stateChanged();
}

void CaseKeeper::saveFailed(const QString& message) {
    if (writing_ == file_) {
        stored_.reset();
        // If only the new name was at fault, the case goes on where it was.
        if (renaming_) {
            storeResults();
        } else {
            unsaved_ = true;
        }
    }
    startNext();
    Q_EMIT failed(message);
    Q_EMIT stateChanged();
}

} // namespace kindred::ui
