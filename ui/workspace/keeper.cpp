#include "ui/workspace/keeper.h"

namespace kindred::ui {

Keeper::Keeper(Workspace& workspace, WriteMaker makeWrite)
    : workspace_(workspace), makeWrite_(std::move(makeWrite)), saving_(workspace.runner(), Job::Purpose::Writing),
      recording_(workspace.runner(), Job::Purpose::Writing) {
    connect(&saving_, &Job::failed, this, [this](const QString& message) {
        tellFailure(message);
        saveEnded(false);
    });
    connect(&recording_, &Job::failed, this, [this](const QString& message) {
        tellFailure(message);
        recordEnded(false);
    });
}

void Keeper::tellFailure(const QString& message) {
    workspace_.banner()->sayProblem(tr("Not saved: %1").arg(message));
    workspace_.banner()->offer(tr("Save somewhere else…"), [this] { Q_EMIT otherPlaceWanted(); });
}

void Keeper::startAnew() {
    ++document_;
    file_.clear();
    onDisk_ = false;
    behind_ = true;
    unsaved_ = false;
    Q_EMIT stateChanged();
}

void Keeper::resume(const std::filesystem::path& file) {
    onDisk_ = true;
    behind_ = false;
    if (!fromPath(file).endsWith("-draft")) {
        file_ = file;
        workspace_.preferences().rememberCase(file);
    }
    Q_EMIT stateChanged();
}

void Keeper::contentsChanged(bool worthKeeping) {
    behind_ = true;
    if (onDisk_ || worthKeeping) {
        saveIfBehind();
    }
}

void Keeper::saveIfBehind() {
    if (!std::exchange(behind_, false)) {
        return;
    }
    if (saves_.size() > 1 && saves_.back().document == document_ && saves_.back().newName.empty()) {
        saves_.pop_back();
    }
    saves_.push_back({document_, {}, makeWrite_({})});
    saveNext();
}

void Keeper::saveAs(const std::filesystem::path& file) {
    behind_ = false;
    saves_.push_back({document_, file, makeWrite_(file)});
    saveNext();
}

void Keeper::saveNext() {
    if (!saving_.running() && !saves_.empty()) {
        saving_.start(std::move(saves_.front().write),
                      [this](const std::string& notice) { saveEnded(true, fromUtf8(notice)); });
    }
    Q_EMIT stateChanged();
}

void Keeper::saveEnded(bool written, const QString& notice) {
    const Save save = saves_.front();
    saves_.pop_front();
    const bool renaming = !save.newName.empty();
    if (written && renaming) {
        workspace_.preferences().rememberCase(save.newName);
        workspace_.banner()->say(
            Banner::Tone::Note,
            tr("Saved as %1. Every further change goes there as you make it.").arg(fromPath(save.newName)));
    }
    if (!notice.isEmpty()) {
        workspace_.banner()->say(Banner::Tone::Caution, notice);
    }
    if (save.document == document_) {
        onDisk_ = onDisk_ || written;
        behind_ = behind_ || !written;
        // If only the new name was at fault, the document goes on where it was.
        unsaved_ = !written && (unsaved_ || !renaming);
        if (written && renaming) {
            file_ = save.newName;
            Q_EMIT savedAs(file_);
        }
        if (onDisk_ && !unsaved_) {
            saveIfBehind();
        }
    }
    saveNext();
}

void Keeper::record(std::function<void()> write, std::function<void()> done) {
    recordingIn_ = document_;
    recording_.start(
        [task = std::move(write)](const Control&) {
            task();
            return true;
        },
        [this, next = std::move(done)](bool written) {
            if (next && recordingIn_ == document_) {
                next();
            }
            recordEnded(written);
        });
}

void Keeper::recordEnded(bool written) {
    if (recordingIn_ == document_) {
        unsaved_ = !written;
        if (written) {
            onDisk_ = true;
            saveIfBehind();
        }
    }
    Q_EMIT stateChanged();
    if (const std::function<void()> proceed = std::exchange(waiting_, nullptr)) {
        afterRecording(proceed);
    }
}

void Keeper::afterRecording(std::function<void()> proceed) {
    if (recording_.running()) {
        waiting_ = std::move(proceed);
    } else {
        proceed();
    }
}

void Keeper::leave(std::function<void()> proceed) {
    afterRecording([this, next = std::move(proceed)] {
        if (unsaved_) {
            askToConfirm(workspace_.banner()->window(),
                         tr("Your latest changes could not be saved. To keep them, cancel and choose File, Save as."),
                         tr("Lose them"), next);
        } else {
            next();
        }
    });
}

QString Keeper::state() const {
    return saving_.running() ? tr("Saving…")
           : unsaved_        ? tr("Not saved")
           : !file_.empty()  ? tr("Saved in %1").arg(fromPath(file_.filename()))
           : onDisk_         ? tr("Kept as a draft")
                             : QString();
}

} // namespace kindred::ui
