#include "report/export.h"

#include "base/disk.h"
#include "base/error.h"
#include "report/content/id_order.h"
#include "report/data/course_data.h"
#include "report/data/csv.h"
#include "report/data/json.h"
#include "report/render/html/html.h"
#include "report/render/pdf/pdf.h"
#include "report/render/text.h"
#include "report/subjects/subjects.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <set>

namespace kindred {

namespace {

struct FormatWriter : FormatInfo {
    void (*writeClass)(const Listing&, Output&, const Control&) = nullptr;
    void (*writeCourse)(const CourseReport&, Output&, const Control&) = nullptr;
};

/// A format for people to read needs only a renderer, whatever the subject.
template <auto render, doc::Medium medium>
constexpr FormatWriter renderedAs(FormatInfo info) {
    constexpr auto write = [](const auto& subject, Output& output, const Control& control) {
        render(documentOn(subject, medium, control), output, control);
    };
    return {info, write, write};
}

/// The options, their help and the window's dialog are all made from this table.
constexpr std::array formatWriters{
    renderedAs<writePdf, doc::Medium::Paper>({Format::Pdf, "pdf", "PDF", "Pages to print, or to hand to a panel."}),
    renderedAs<writeHtml, doc::Medium::Screen>(
        {Format::Html, "html", "Web page", "The pairs side by side, in one offline file."}),
    FormatWriter{{Format::Csv, "csv", "CSV", "The pairs, for a spreadsheet."}, writeCsv, writeCourseCsv},
    FormatWriter{{Format::Json, "json", "JSON", "Each match, for other programs."}, writeJson, writeCourseJson},
};

const FormatWriter& writerOf(Format format) {
    return *std::ranges::find(formatWriters, format, &FormatInfo::format);
}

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

std::string summaryTable(const Report& report) {
    return textOf(documentOn(Listing(report), doc::Medium::Terminal));
}

std::string summaryTable(const Course& course) {
    // The pointer only lends the course.
    return textOf(documentOn(CourseReport{CoursePtr(CoursePtr(), &course)}, doc::Medium::Terminal));
}

void exportCourse(const CourseReport& report, Format format, const std::filesystem::path& file,
                  const Control& control) {
    Output output(file);
    writerOf(format).writeCourse(report, output, control);
    control.checkpoint();
    output.commit();
}

void exportReport(const Report& report, Format format, const std::filesystem::path& file, const Control& control) {
    exportReports(report, std::array{ExportTarget{format, file}}, control);
}

void exportReports(const Report& report, std::span<const ExportTarget> targets, const Control& control) {
    const Report ordered = inOrderOfIds(report);
    const Listing listing(ordered);
    for (const ExportTarget& target : targets) {
        Output output(target.file);
        writerOf(target.format).writeClass(listing, output, control);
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
    const Report whole = one;
    const Listing first(whole);
    std::set<QString> taken;
    std::vector<std::filesystem::path> files;
    for (const std::vector<SubmissionId>& students : cases) {
        one.focus = students;
        const Listing listing(one, first, control);
        Output output(files.emplace_back(folder / freeFileName(listing, taken).toStdU16String()));
        writerOf(Format::Pdf).writeClass(listing, output, {.stop = control.stop, .threads = control.threads});
        control.checkpoint();
        output.commit();
        if (control.progress) {
            control.progress({Stage::Writing, files.size(), cases.size()});
        }
    }
    return files;
}

} // namespace kindred
