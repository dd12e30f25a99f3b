#include "report/export.h"

#include "base/disk.h"
#include "base/error.h"
#include "report/content/id_order.h"
#include "report/csv/csv.h"
#include "report/html/html.h"
#include "report/json/json.h"
#include "report/pdf/pdf.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <set>

namespace kindred {

namespace {

struct FormatWriter : FormatInfo {
    void (*write)(const Listing&, Output&, const Control&) = nullptr;
};

/// The options, their help and the window's dialog are all made from this table.
constexpr std::array formatWriters{
    FormatWriter{{Format::Pdf, "pdf", "PDF", "Pages to print, or to hand to a panel."}, writePdf},
    FormatWriter{{Format::Html, "html", "Web page", "The pairs side by side, in one offline file."}, writeHtml},
    FormatWriter{{Format::Csv, "csv", "CSV", "The pairs, for a spreadsheet."}, writeCsv},
    FormatWriter{{Format::Json, "json", "JSON", "Each match, for other programs."}, writeJson},
};

/// "Ana Ruiz and Ben Okafor.pdf". The same case gets the same name next time, and so replaces its earlier file.
QString freeFileName(const Listing& listing, std::set<QString>& taken) {
    // Any file system takes 60 letters of four bytes each.
    QString stem = listing.namesOf(listing.students(), 3).left(60);
    stem.replace(QRegularExpression(R"(^[.-]|[\\/:*?"<>|\p{Cc}])"), "_");
    QString name = stem;
    for (int copy = 2; !taken.insert(name.toCaseFolded()).second; ++copy) {
        name = QString("%1 (%2)").arg(stem, QString::number(copy));
    }
    return name + ".pdf";
}

} // namespace

std::vector<FormatInfo> reportFormats() {
    return {formatWriters.begin(), formatWriters.end()};
}

std::uint64_t pairsLeftOut(const Report& report) {
    return Listing(report).leftOut();
}

void exportReport(const Report& report, Format format, const std::filesystem::path& file, const Control& control) {
    exportReports(report, std::array{ExportTarget{format, file}}, control);
}

void exportReports(const Report& report, std::span<const ExportTarget> targets, const Control& control) {
    const Report ordered = inOrderOfIds(report);
    const Listing listing(ordered);
    for (const ExportTarget& target : targets) {
        Output output(target.file);
        std::ranges::find(formatWriters, target.format, &FormatInfo::format)->write(listing, output, control);
        control.checkpoint();
        output.commit();
    }
}

std::vector<std::filesystem::path> exportConfirmed(const Report& report, const std::filesystem::path& folder,
                                                   const Control& control) {
    Report one = inOrderOfIds(report);
    const std::vector<std::vector<SubmissionId>> cases = confirmedCases(*one.analysis, one.review);
    std::error_code error;
    if (!cases.empty() && !std::filesystem::create_directories(folder, error) && error) {
        throw Error(utf8Of(folder) + ": cannot make this folder: " + error.message());
    }
    std::optional<TelltaleIndex> telltales;
    std::set<QString> taken;
    std::vector<std::filesystem::path> files;
    for (const std::vector<SubmissionId>& students : cases) {
        one.focus = students;
        const Listing listing(one, telltales);
        telltales = listing.telltales(control);
        Output output(files.emplace_back(folder / freeFileName(listing, taken).toStdU16String()));
        writePdf(listing, output, {.stop = control.stop, .threads = control.threads});
        control.checkpoint();
        output.commit();
        if (control.progress) {
            control.progress({Stage::Writing, files.size(), cases.size()});
        }
    }
    return files;
}

} // namespace kindred
