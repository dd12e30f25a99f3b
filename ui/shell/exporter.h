#pragma once

#include "report/export.h"
#include "ui/kit/jobs.h"

#include <QObject>

namespace kindred::ui {

class OpenCase;

/// Asks where an export should go, and writes it in the background.
class Exporter : public QObject {
    Q_OBJECT
public:
    Exporter(const OpenCase& openCase, JobRunner& runner, QWidget* window);

    void ask(Format format);
    Job& job() { return job_; }

Q_SIGNALS:
    void exported(const QString& file);

private:
    const OpenCase& case_;
    QWidget* window_;
    Job job_;
};

} // namespace kindred::ui
