#include "report/export.h"

#include "base/disk.h"
#include "base/error.h"
#include "base/lists.h"
#include "report/anonymise/anonymise.h"
#include "report/content/id_order.h"
#include "report/data/course_data.h"
#include "report/data/csv.h"
#include "report/data/json.h"
#include "report/render/html/html.h"
#include "report/render/pdf/pdf.h"
#include "report/render/text.h"
#include "report/subjects/student_report.h"
#include "report/subjects/subjects.h"
#include "store/phrase.h"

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

template <class Subject>
void writeWhole(const std::filesystem::path& file, void (*write)(const Subject&, Output&, const Control&),
                const Subject& subject, const Control& control) {
    Output output(file);
    write(subject, output, control);
    control.checkpoint();
    output.commit();
}

const FormatWriter& writerOf(Format format) {
    return *std::ranges::find(formatWriters, format, &FormatInfo::format);
}

/// "Ana Ruiz and Ben Okafor.pdf". The same case gets the same name next time, and so replaces its earlier file.
std::u16string freeFileName(const QString& names, std::set<QString>& taken, const QString& ending = ".pdf") {
    // Any file system takes 55 letters of four bytes each, and an ending.
    QString stem = names.left(55);
    stem.replace(QRegularExpression(R"(^[.-]|[\\/:*?"<>|\p{Cc}])"), "_");
    QString name = stem;
    for (int copy = 2; !taken.insert((name + ending).toCaseFolded()).second; ++copy) {
        name = phrase("%1 (%2)", stem, QString::number(copy));
    }
    return (name + ending).toStdU16String();
}

void makeFolder(const std::filesystem::path& folder) {
    if (std::error_code error; !std::filesystem::create_directories(folder, error) && error) {
        throw Error(utf8Of(folder) + ": cannot make this folder: " + error.message());
    }
}

void savePdf(const doc::Document& document, const std::filesystem::path& file, const Control& control) {
    writeWhole(file, writePdf, document, control);
}

/// Hiding names takes two passes over the class, so it is done once for all students' own copies.
class OwnCopies {
public:
    OwnCopies(const Casebook& book, const Control& control) : book_(book), hidden_(hide(control)), papers_(hidden_) {}

    doc::Document of(StudentId student, const Control& control) {
        const std::string id = book_.course ? anonymisedId(*book_.course, student) : hiddenIds_[student.value];
        const auto found = std::ranges::find(hidden_.students, id, &Casebook::Student::id);
        return papers_.dossier(StudentId(found - hidden_.students.begin()), control, book_[student].name);
    }

private:
    Casebook hide(const Control& control) {
        if (book_.course) {
            return Casebook(std::make_shared<const Course>(anonymised(*book_.course, {.notes = false}, control)));
        }
        const Report report = anonymised(copyFor({.notes = false}, book_.assignments.front()), {}, control);
        hiddenIds_ = mapped(report.analysis->cohort->submissions, &Submission::id);
        return Casebook(inOrderOfIds(report));
    }

    const Casebook& book_;
    std::vector<std::string> hiddenIds_; ///< For a class, by StudentId.
    Casebook hidden_;
    StudentPapers papers_;
};

} // namespace

std::vector<FormatInfo> reportFormats() {
    return {formatWriters.begin(), formatWriters.end()};
}

std::uint64_t pairsLeftOut(const Report& report) {
    return Listing(report).leftOut();
}

std::string summaryTable(const Report& report) {
    return textOf(documentOn(Listing(report), doc::Medium::Terminal, {.threads = 1}));
}

std::string summaryTable(const Course& course) {
    // The pointer only lends the course.
    return textOf(documentOn(CourseReport{CoursePtr(CoursePtr(), &course)}, doc::Medium::Terminal));
}

void exportCourse(const CourseReport& report, Format format, const std::filesystem::path& file,
                  const Control& control) {
    writeWhole(file, writerOf(format).writeCourse, report, control);
}

void exportReport(const Report& report, Format format, const std::filesystem::path& file, const Control& control) {
    exportReports(report, std::array{ExportTarget{format, file}}, control);
}

void exportReports(const Report& report, std::span<const ExportTarget> targets, const Control& control) {
    const Report ordered = inOrderOfIds(report);
    const Listing listing(ordered);
    for (const ExportTarget& target : targets) {
        writeWhole(target.file, writerOf(target.format).writeClass, listing, control);
    }
}

std::vector<std::filesystem::path> exportConfirmed(const Report& report, const std::filesystem::path& folder,
                                                   const Control& control) {
    Report one = inOrderOfIds(report);
    const std::vector<std::vector<SubmissionId>> cases = confirmedCases(*one.analysis, one.review);
    if (!cases.empty()) {
        makeFolder(folder);
    }
    const Report whole = one;
    const Listing first(whole);
    std::set<QString> taken;
    std::vector<std::filesystem::path> files;
    for (const std::vector<SubmissionId>& students : cases) {
        one.focus = students;
        const Listing listing(one, first, control);
        const Control silent{.stop = control.stop, .threads = control.threads};
        savePdf(documentOn(listing, doc::Medium::Paper, silent),
                files.emplace_back(folder / freeFileName(listing.namesOf(listing.students(), 3), taken)), silent);
        if (control.progress) {
            control.progress({Stage::Writing, files.size(), cases.size()});
        }
    }
    return files;
}

void exportHandout(const Casebook& book, StudentId student, Handout handout, const std::filesystem::path& file,
                   const Control& control) {
    if (handout == Handout::OwnCopy) {
        savePdf(OwnCopies(book, control).of(student, control), file, control);
        return;
    }
    StudentPapers papers(book);
    savePdf(handout == Handout::Meeting ? papers.meetingSheet(student, control) : papers.dossier(student, control),
            file, control);
}

std::vector<std::filesystem::path> exportDossiers(const Casebook& book, const std::filesystem::path& folder,
                                                  const Control& control) {
    const std::vector<StudentId> students = confirmedIn(book);
    std::vector<std::filesystem::path> files;
    if (students.empty()) {
        return files;
    }
    makeFolder(folder);
    const Control silent{.stop = control.stop, .threads = control.threads};
    StudentPapers papers(book);
    OwnCopies ownCopies(book, silent);
    std::set<QString> taken;
    for (const StudentId student : students) {
        const QString name = Words(book[student].name);
        savePdf(papers.dossier(student, silent), files.emplace_back(folder / freeFileName(name, taken, " - panel.pdf")),
                silent);
        savePdf(ownCopies.of(student, silent), files.emplace_back(folder / freeFileName(name, taken, " - student.pdf")),
                silent);
        if (control.progress) {
            control.progress({Stage::Writing, files.size(), 2 * students.size()});
        }
    }
    return files;
}

} // namespace kindred
