#include "report/export.h"

#include "report/content/formats.h"
#include "report/content/id_order.h"

namespace kindred {

std::uint64_t pairsLeftOut(const Report& report) {
    return Listing(report).leftOut();
}

void exportReport(const Report& report, Format format, const std::filesystem::path& file, const Control& control) {
    Output output(file);
    const Report ordered = inOrderOfIds(report);
    const Listing listing(ordered);
    switch (format) {
    case Format::Csv:
        writeCsv(listing, output, control);
        break;
    case Format::Json:
        writeJson(listing, output, control);
        break;
    case Format::Html:
        writeHtml(listing, output, control);
        break;
    case Format::Pdf:
        writePdf(listing, output, control);
        break;
    }
    control.checkpoint();
    output.commit();
}

} // namespace kindred
