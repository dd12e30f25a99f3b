#include "ui/shell/exporter.h"

#include "ui/kit/file_dialogs.h"
#include "ui/kit/widgets.h"
#include "ui/review/open_case.h"

#include <QWidget>

namespace kindred::ui {
namespace {

FileKind kindOf(Format format) {
    switch (format) {
    case Format::Csv:
        return {Exporter::tr("Spreadsheet"), "csv"};
    case Format::Json:
        return {Exporter::tr("JSON"), "json"};
    case Format::Html:
        return {Exporter::tr("Web page"), "html"};
    case Format::Pdf:
        break;
    }
    return {Exporter::tr("PDF"), "pdf"};
}

} // namespace

Exporter::Exporter(const OpenCase& openCase, JobRunner& runner, QWidget* window)
    : case_(openCase), window_(window), job_(runner) {}

void Exporter::ask(Format format) {
    const Report report{.analysis = case_.analysis()};
    askWhereToSave(window_, tr("Export"), fromUtf8(report.analysis->cohort->title), kindOf(format),
                   [this, report, format](const std::filesystem::path& file) {
                       job_.start(
                           [report, format, file](const Control& control) {
                               exportReport(report, format, file, control);
                               return fromPath(file);
                           },
                           [this](const QString& written) { Q_EMIT exported(written); });
                   });
}

} // namespace kindred::ui
