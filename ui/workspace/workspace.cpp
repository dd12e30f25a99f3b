#include "ui/workspace/workspace.h"

#include <QDesktopServices>
#include <QUrl>

namespace kindred::ui {

Workspace::Workspace(JobRunner& runner, const QString& folder)
    : runner_(runner), preferences_(folder), banner_(new Banner), exporting_(runner, Job::Purpose::Writing) {
    connect(&exporting_, &Job::failed, this,
            [this](const QString& message) { banner_->sayProblem(tr("Not exported: %1").arg(message)); });
}

void Workspace::hideNames(bool hidden) {
    if (hidden != std::exchange(hidingNames_, hidden)) {
        Q_EMIT hidingNamesChanged(hidden);
    }
}

void Workspace::exportTo(const std::filesystem::path& file, Export write) {
    if (exporting_.running()) {
        banner_->sayProblem(tr("Not exported: another export is still being written."));
        return;
    }
    exporting_.setTitle(tr("Exporting"));
    exporting_.start(
        [file, task = std::move(write)](const Control& control) {
            task(file, control);
            return fromPath(file);
        },
        [this](const QString& written) {
            banner_->say(Banner::Tone::Note, tr("Exported to %1").arg(written));
            banner_->offer(tr("Open it"), [written] { QDesktopServices::openUrl(QUrl::fromLocalFile(written)); });
        });
}

} // namespace kindred::ui
