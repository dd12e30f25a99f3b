#include "ui/shell/exporter.h"

#include "ui/kit/banner.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/widgets.h"
#include "ui/review/open_case.h"

#include <QDesktopServices>
#include <QUrl>

namespace kindred::ui {

Exporter::Exporter(const OpenCase& openCase, JobRunner& runner, Banner* banner)
    : case_(openCase), banner_(banner), job_(runner) {
    connect(&job_, &Job::failed, this, &Exporter::tellFailure);
}

void Exporter::tellSuccess(const QString& file) {
    banner_->say(Banner::Tone::Note, tr("Exported to %1").arg(file));
    banner_->offer(tr("Open it"), [file] { QDesktopServices::openUrl(QUrl::fromLocalFile(file)); });
}

void Exporter::tellFailure(const QString& message) {
    banner_->say(Banner::Tone::Problem, tr("Not exported: %1").arg(message));
}

bool Exporter::tellIfBusy() {
    if (job_.running()) {
        banner_->say(Banner::Tone::Note, tr("An export is still being written. Wait for it, or cancel it below."));
    }
    return job_.running();
}

void Exporter::ask(const std::vector<Subject>& subjects) {
    if (tellIfBusy()) {
        return;
    }
    auto* dialog = new ExportDialog(case_, subjects, banner_->window());
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        const ExportChoice choice = dialog->choice();
        const auto writeTo = [this, choice](const std::filesystem::path& path) { write(choice, path); };
        if (choice.confirmed) {
            askForFolderToFill(banner_->window(), tr("Choose a folder for the PDFs"), writeTo);
        } else {
            askWhereToSave(banner_->window(), tr("Export"), choice.fileName,
                           {fromUtf8(choice.format.title), fromUtf8(choice.format.name)}, writeTo);
        }
    });
    dialog->open();
}

void Exporter::write(const ExportChoice& choice, const std::filesystem::path& file) {
    job_.start(
        [choice, file](const Control& control) {
            const Report report = copyFor(choice.audience, choice.report, control);
            if (choice.confirmed) {
                exportConfirmed(report, file, control);
            } else {
                exportReport(report, choice.format.format, file, control);
            }
            return fromPath(file);
        },
        [this](const QString& written) { tellSuccess(written); });
}

} // namespace kindred::ui
