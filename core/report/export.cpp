#include "report/export.h"

#include "report/content/id_order.h"
#include "report/csv/csv.h"
#include "report/html/html.h"
#include "report/json/json.h"
#include "report/pdf/pdf.h"

#include <algorithm>
#include <array>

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

} // namespace

std::vector<FormatInfo> reportFormats() {
    return {formatWriters.begin(), formatWriters.end()};
}

std::uint64_t pairsLeftOut(const Report& report) {
    return Listing(report).leftOut();
}

void exportReport(const Report& report, Format format, const std::filesystem::path& file, const Control& control) {
    Output output(file);
    const Report ordered = inOrderOfIds(report);
    std::ranges::find(formatWriters, format, &FormatInfo::format)->write(Listing(ordered), output, control);
    control.checkpoint();
    output.commit();
}

} // namespace kindred
