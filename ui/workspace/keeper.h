#pragma once

#include "ui/kit/file_dialogs.h"
#include "ui/workspace/workspace.h"

#include <deque>

namespace kindred::ui {

/// Keeps a document on disk: each decision at once, and the whole contents after an edit. Both are written in the
/// background, so a slow disk never holds up a key. Until it has a name, a document is a draft in a folder of the
/// program's own.
class Keeper : public QObject {
    Q_OBJECT
public:
    /// Returns what the teacher should know of it, such as that a copy of the old file was kept.
    using Write = std::function<std::string(const Control&)>;
    using WriteMaker = std::function<Write(const std::filesystem::path& newName)>;

    Keeper(Workspace& workspace, WriteMaker makeWrite);

    /// For another document, which is nowhere yet. Saves of the last one go on.
    void startAnew();
    /// It was opened from this file, which may be a draft.
    void resume(const std::filesystem::path& file);
    /// The contents are not those on disk. A first draft is made only for what is worth keeping.
    void contentsChanged(bool worthKeeping);
    void saveAs(const std::filesystem::path& file);
    /// A quick write, which waits for no save. It takes the place of one that is running, so it must do that one's
    /// work.
    void record(std::function<void()> write, std::function<void()> done = {});

    /// Calls `proceed` once every decision has been written or has failed, which is usually at once.
    void afterRecording(std::function<void()> proceed);
    /// The same, but it asks first if what could not be written would be lost.
    void leave(std::function<void()> proceed);

    /// Empty for a draft.
    const std::filesystem::path& file() const { return file_; }
    bool recording() const { return recording_.running(); }
    bool saving() const { return !saves_.empty(); }
    bool onDisk() const { return onDisk_; }
    /// Something is not on disk, because a write failed.
    bool unsaved() const { return unsaved_; }
    /// "Saved in week3.kindred".
    QString state() const;

Q_SIGNALS:
    void stateChanged();
    void savedAs(const std::filesystem::path& file);
    void otherPlaceWanted();

private:
    struct Save {
        unsigned document = 0;
        std::filesystem::path newName;
        Write write;
    };

    void saveIfBehind();
    void saveNext();
    void saveEnded(bool written, const QString& notice = {});
    void recordEnded(bool written);
    void tellFailure(const QString& message);

    Workspace& workspace_;
    WriteMaker makeWrite_;
    unsigned document_ = 0; ///< Tells the open one from earlier ones.
    std::filesystem::path file_;
    bool onDisk_ = false;
    bool behind_ = false; ///< The contents are neither on disk nor on their way.
    bool unsaved_ = false;

    std::deque<Save> saves_; ///< They run one after another. The first is running.
    Job saving_;
    Job recording_;
    unsigned recordingIn_ = 0;
    std::function<void()> waiting_;
};

} // namespace kindred::ui
