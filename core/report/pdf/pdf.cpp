#include "report/pdf/pdf.h"

#include "base/error.h"
#include "report/content/wording.h"
#include "report/pdf/pdf_parts.h"

#include <QDate>
#include <QFontDatabase>
#include <QLocale>

#include <array>
#include <utility>

namespace kindred {

namespace {

/// About a hundred pages. The CSV is the place for more.
constexpr std::size_t mostRows = 5000;
constexpr std::size_t mostNames = 40;

std::vector<Fact> classFacts(const Listing& listing) {
    const Analysis& analysis = listing.analysis();
    std::array<std::size_t, 4> decisions{};
    for (const Pair* pair : listing.pairs()) {
        const Decision decision = listing.reviewOf(*pair).decision;
        decisions.at(static_cast<std::size_t>(decision)) += pair->flagged || decision != Decision::Undecided ? 1 : 0;
    }
    return {
        {"Compared", classWords(analysis)},
        {"A typical pair's score", scoreWords(analysis.figures.medianScore)},
        {"Decisions", QString("%1 confirmed, %2 dismissed, %3 to discuss; %4 still undecided")
                          .arg(countWords(decisions[1]), countWords(decisions[2]), countWords(decisions[3]),
                               countWords(decisions[0], "flagged pair", "flagged pairs"))},
    };
}

void addPairs(PdfDocument& document, const Listing& listing) {
    std::vector<const Pair*> pairs;
    for (const Pair* pair : listing.pairs()) {
        if (pairs.size() < mostRows || pair->flagged || listing.detailed(*pair)) {
            pairs.push_back(pair);
        }
    }
    document.heading("Pairs");
    if (pairs.empty()) {
        document.paragraph("No two submissions share any code of note.");
        return;
    }
    addPairTable(document, listing, pairs);
    if (const std::uint64_t count = listing.leftOut() + listing.pairs().size() - pairs.size(); count > 0) {
        document.paragraph(countWords(count, "lower pair is", "lower pairs are") + " left out.", Style::Small);
    }
}

void addGroups(PdfDocument& document, const Listing& listing) {
    bool begun = false;
    for (std::size_t number = 1; number <= listing.analysis().groups.size(); ++number) {
        const Group& group = listing.analysis().groups[number - 1];
        if (group.members.size() < 3) {
            continue;
        }
        if (!std::exchange(begun, true)) {
            document.heading("Groups of three or more");
            document.beginTable(
                {{"Group", Style::Small, 1}, {"Flagged pairs", Style::Small, 2}, {"Members", Style::Small, 10}});
        }
        document.tableRow(
            {{countWords(number), Style::Small, 1},
             {countWords(group.pairs.size()), Style::Small, 2},
             {listOfNames(listing.cohort(), listing.shownOf(group.members), group.members.size()), Style::Small, 10}});
    }
    if (begun) {
        document.endTable();
    }
}

void addCommonCode(PdfDocument& document, const Listing& listing) {
    if (listing.commonCode().empty()) {
        return;
    }
    document.heading("Common code");
    document.paragraph(commonCodeWords());
    document.beginTable(
        {{"Example", Style::Small, 4}, {"Tokens", Style::Small, 1, Qt::AlignRight}, {"Who has it", Style::Small, 6}});
    for (const CommonPassage& common : listing.commonCode()) {
        document.tableRow({{listing.nameOf(common.example) + ": " +
                                QString::fromStdString(placeOf(excerptOf(listing.cohort(), common))),
                            Style::Small, 4},
                           {countWords(common.passage.tokens.size()), Style::Small, 1, Qt::AlignRight},
                           {countWords(common.holders.size()) + ": " +
                                listOfNames(listing.cohort(), listing.shownOf(common.holders), mostNames),
                            Style::Small, 6}});
    }
    document.endTable();
}

void addClass(PdfDocument& document, const Listing& listing) {
    document.heading("Summary");
    addFacts(document, classFacts(listing));
    addHistogram(document, listing.analysis());
    document.paragraph(cautionWords());
    std::vector<Notice> students;
    std::vector<Notice> faults = listing.cohort().warnings;
    for (const Notice& notice : listing.cohort().skipped) {
        if (notice.wholeStudent || notice.kind == Notice::Kind::Fault) {
            (notice.wholeStudent ? students : faults).push_back(notice);
        }
    }
    addNotices(document, listing, "Students who could not be compared", students);
    addPairs(document, listing);
    addGroups(document, listing);
    addCommonCode(document, listing);
    addNotices(document, listing, "Files with a fault", faults);
}

} // namespace

void writePdf(const Listing& listing, Output& output, const Control& control) {
    if (QFontDatabase::families().isEmpty()) {
        throw Error("A PDF needs fonts, and none is installed. On Debian, install fonts-dejavu-core.");
    }
    const QString classTitle = QString::fromStdString(listing.cohort().title);
    const std::vector<SubmissionId> students = listing.wholeClass() ? std::vector<SubmissionId>() : listing.students();
    const QString title = students.empty() ? classTitle
                          : students.size() == 2
                              ? listing.nameOf(students[0]) + " and " + listing.nameOf(students[1])
                              : QString("A group of %1").arg(countWords(students.size(), "student", "students"));
    const QString kind = students.empty() ? "Code similarity in a class" : "Code similarity";
    const QString date = QLocale::c().toString(QDate::currentDate(), "d MMMM yyyy");
    PdfDocument document("Code similarity: " + title);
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
