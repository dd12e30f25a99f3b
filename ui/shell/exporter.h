#pragma once

#include "ui/kit/jobs.h"
#include "ui/shell/export_dialog.h"

#include <QObject>

namespace kindred::ui {

class Banner;

/// Asks what to export and where, writes it in the background, and says how that went.
class Exporter : public QObject {
    Q_OBJECT
public:
    Exporter(const OpenCase& openCase, JobRunner& runner, Banner* banner);

    void ask(const std::vector<Subject>& subjects);
    Job& job() { return job_; }

    /// For these exports and any others.
    bool tellIfBusy();
    void tellSuccess(const QString& file);
    void tellFailure(const QString& message);

private:
    void write(const ExportChoice& choice, const std::filesystem::path& file);

    const OpenCase& case_;
    Banner* banner_;
    Job job_;
};

} // namespace kindred::ui
