#pragma once

#include "ui/kit/jobs.h"
#include "ui/review/case_loader.h"

#include <deque>

namespace kindred::ui {

/// Keeps the open case on disk: each decision at once, and the results after it. Both are written in the background, so
/// a slow disk never holds up a key. Until the case has a name it is a draft in a folder of the program's own.
class CaseKeeper : public QObject {
    Q_OBJECT
public:
    CaseKeeper(OpenCase& openCase, JobRunner& runner, std::filesystem::path drafts);

    /// Says where the case that has just been opened came from. Without that, it gets a new draft.
    void attach(const StoredCase& stored);
    void saveAs(const std::filesystem::path& file);
    /// Shows what another window has decided in the same file.
    void catchUp();

    /// Empty for a draft.
    std::filesystem::path namedFile() const;

    /// Something is not on disk, because a write failed.
    bool unsaved() const { return unsaved_; }
    /// Calls `proceed` once every decision has been written or has failed, which is usually at once.
    void afterRecording(std::function<void()> proceed);
    Job& job() { return job_; }
    Job& recordingJob() { return recording_; }

Q_SIGNALS:
    void stateChanged();
    void savedAs(const std::filesystem::path& file);
    void failed(const QString& message);

private:
    struct Save {
        std::shared_ptr<CaseFile> file;
        Origin origin;
        AnalysisPtr analysis;
        std::filesystem::path newName;
    };

    void startDraft();
    void record(const ReviewChanges& changes);
    void recorded(bool written);
    void storeResults();
    void enqueue(const std::filesystem::path& newName);
    void startNext();
    void saveFailed(const QString& message);

    OpenCase& case_;
    std::filesystem::path drafts_;
    std::shared_ptr<CaseFile> file_;
    std::weak_ptr<const Analysis> stored_; ///< What the file holds, or will once the queue is done.
    std::weak_ptr<const Analysis> asOpened_;
    bool onDisk_ = false;
    bool unsaved_ = false;
    /// Saves run one after another, and go on when another class is opened.
    std::deque<Save> queue_;
    std::shared_ptr<CaseFile> writing_; ///< That of the last save to start.
    bool renaming_ = false;
    Job job_;
    Job recording_;
    std::shared_ptr<CaseFile> recordingIn_; ///< That of the last decision.
    std::function<void()> waiting_;
};

} // namespace kindred::ui
