#include "report/pdf/pdf.h"

#include "report/content/wording.h"
#include "report/pdf/pdf_parts.h"

#include <QDate>
#include <QLocale>

namespace kindred {

namespace {

/// Flagged and reviewed pairs are listed beyond these: five pages, or a hundred when all pairs are asked for.
constexpr std::size_t usualPdfRows = 200;
constexpr std::size_t mostPdfRows = 5000;

void addClass(PdfDocument& document, const Listing& listing) {
    document.heading("Summary");
    std::vector<Fact> facts = classFacts(listing);
    facts.insert(facts.begin(), {"Compared", classWords(listing.analysis())});
    addFacts(document, facts);
    addHistogram(document, listing.analysis());
    document.paragraph(cautionWords());
    addTable(document, noticeTable(listing, NoticeGroup::StudentsWithoutCode));
    addTable(document, groupTable(listing));
    addTable(document, referenceTable(listing));
    addTable(document, pairTable(listing, listing.firstPairs(listing.report().allPairs ? mostPdfRows : usualPdfRows)));
    if (listing.pairs().empty()) {
        document.paragraph("No two submissions share any code of note.");
    }
    addTable(document, commonCodeTable(listing));
    addTable(document, noticeTable(listing, NoticeGroup::FilesLeftOutForAFault));
    addTable(document, noticeTable(listing, NoticeGroup::FilesReadDespiteAFault));
}

} // namespace

void writePdf(const Listing& listing, Output& output, const Control& control) {
    const QString classTitle = QString::fromStdString(listing.cohort().title);
    const std::vector<SubmissionId> students = listing.wholeClass() ? std::vector<SubmissionId>() : listing.students();
    const QString title = students.empty()       ? classTitle
                          : students.size() == 2 ? listing.nameOf(students[0]) + " and " + listing.nameOf(students[1])
                                                 : "A group of " + headcountWords(listing.headcount(students));
    const QString kind = students.empty() ? "Code similarity in a class" : "Code similarity";
    const QString date = QLocale::c().toString(QDate::currentDate(), "d MMMM yyyy");
    PdfDocument document(students.empty() ? title + ": code similarity" : classTitle + ": " + title);
    document.heading(title, Style::Title);
    document.paragraph(
        (students.empty() ? QStringList{kind, date} : QStringList{kind, classTitle, date}).join("  ·  "));
    if (students.empty()) {
        addClass(document, listing);
    } else {
        addEvidence(document, listing, control);
    }
    addMethod(document, listing);
    document.write(output, control);
}

} // namespace kindred
