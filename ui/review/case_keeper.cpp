#include "ui/review/case_keeper.h"

#include "base/error.h"

namespace kindred::ui {

CaseKeeper::CaseKeeper(OpenCase& openCase, JobRunner& runner, std::filesystem::path drafts)
    : case_(openCase), drafts_(std::move(drafts)), job_(runner) {
    connect(&openCase, &OpenCase::opened, this, &CaseKeeper::startDraft);
    connect(&openCase, &OpenCase::analysisChanged, this, &CaseKeeper::storeResults);
    connect(&openCase, &OpenCase::reviewChanged, this, &CaseKeeper::record);
    connect(&job_, &Job::failed, this, &CaseKeeper::saveFailed);
}

void CaseKeeper::startDraft() {
    file_.reset();
    stored_.reset();
    onDisk_ = false;
    unsaved_ = false;
    if (const Results& results = case_.results(); results.analysis) {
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
    if (!onDisk_ || unsaved_) {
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

void CaseKeeper::record(const PairKey& key) {
    try {
        file_->record(key, case_.review().of(key));
    } catch (const Error& error) {
        unsaved_ = true;
        Q_EMIT failed(QString::fromUtf8(error.what()));
        Q_EMIT stateChanged();
        return;
    }
    onDisk_ = true;
    unsaved_ = false;
    storeResults();
    Q_EMIT stateChanged();
}

void CaseKeeper::storeResults() {
    if (onDisk_ && stored_.lock() != case_.results().analysis) {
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
