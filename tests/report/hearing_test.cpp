#include <QTest>

#include "base/error.h"
#include "report/anonymise/anonymise.h"
#include "report/hearing.h"
#include "store/exhibits.h"
#include "tests/report/exporting.h"

using namespace kindred;
using namespace kindred::test;

class HearingTest : public QObject, private Exporting {
    Q_OBJECT

private Q_SLOTS:
    void aPairsReportNamesNobodyElse() {
        Cohort cohort = inventedClass();
        cohort.submissions[2] = studentWith("cy", "Cy Moreau", inventedProgram(1, "count"));
        cohort.skipped.push_back({"Di Novak/photo.png", "not source code", "Di Novak"});
        const Report report{.analysis = analysed(cohort), .focus = {SubmissionId(1), SubmissionId(0)}};
        for (const Format format : {Format::Csv, Format::Json, Format::Html}) {
            const QByteArray text = exported(report, format);
            QVERIFY(text.contains("Ben Okafor"));
            QVERIFY(!text.contains("Moreau") && !text.contains("Novak") && !text.contains("\"cy\""));
        }
    }

    void aStudentsOwnCopyHasNoNotesUnlessAsked() {
        Report report{analysed(inventedClass())};
        report.review.set({"ana", "ben"}, {Decision::Discuss, "lied last term"});
        for (const FormatInfo& format : reportFormats()) {
            for (const bool notes : {false, true}) {
                const QString text = words(copyFor({true, SubmissionId(0), notes}, report), format.format);
                QCOMPARE(text.contains("lied last term"), notes);
                QVERIFY(text.contains("discuss"));
            }
        }
    }

    void aThirdStudentsCodeIsShownOnlyIfAskedAndNamesNobody() {
        Report report{.analysis = analysed(ringAndPair()), .focus = {SubmissionId(3), SubmissionId(4)}};
        for (const Format format : {Format::Pdf, Format::Html}) {
            for (const bool asked : {false, true}) {
                report.nearestVersion = asked;
                const QString text = words(report, format);
                QVERIFY(text.contains("with no tie to them"));
                QCOMPARE(text.contains(QRegularExpression("(own|total|sum|count)[A-E]")), asked);
                QVERIFY(!text.contains(QRegularExpression("Zebedee|Ruiz|Okafor|Moreau| s1\\d ")));
            }
        }
    }

    void eachConfirmedCaseIsOnePdfWithItsNoteOnce() {
        Report report{analysed(ringAndPair())};
        const QTemporaryDir parent;
        const std::filesystem::path folder = parent.filePath("new/cases").toStdU16String();
        QVERIFY(exportConfirmed(report, folder).empty() && !std::filesystem::exists(folder));
        for (const PairKey& key : {PairKey{"ana", "ben"}, PairKey{"ana", "cy"}, PairKey{"ben", "cy"}}) {
            report.review.set(key, {Decision::Confirmed, "one flat"});
        }
        report.review.set({"di", "ed"}, {Decision::Confirmed});
        report.review.set({"s10", "s11"}, {Decision::Discuss});
        std::vector<std::filesystem::path> files = exportConfirmed(report, folder);
        std::ranges::sort(files);
        QVERIFY(files == std::vector({folder / "Ana Ruiz, Ben Okafor and Cy Moreau.pdf",
                                      folder / "Di Novak and Ed Sato_...pdf"}));
        const QString ring = textOfPdf(files[0]);
        QVERIFY(
            ring.contains("These 3 make 3 pairs, of which 3 are flagged. The later pages show the code of 2 pairs"));
        QCOMPARE(ring.count("one flat"), 1);
        QVERIFY(ring.contains("All 3 Nobody") && !ring.contains("Novak"));
        QCOMPARE(words(report, Format::Pdf).count("one flat"), 1);
        QVERIFY_THROWS_EXCEPTION(Error, exportConfirmed(report, files[0] / "below a file"));
    }

    void aDossierHasOneClassmatesCodeAndStandsOnItsFirstPage() {
        Report report{analysed(ringAndPair())};
        const Cohort& cohort = *report.analysis->cohort;
        const Pair pair{SubmissionId(1), SubmissionId(2)};
        const Exhibit exhibit = pinned(cohort, pair, {{FileId(0), {3, 4}}, {FileId(0), {3, 4}}, "the same odd loop"});
        report.review.set({"ben", "cy"},
                          {.decision = Decision::Confirmed, .note = "lied last term", .exhibits = {exhibit}});
        const QTemporaryDir parent;
        const std::filesystem::path folder = parent.filePath("dossiers").toStdU16String();
        const std::vector<std::filesystem::path> files = exportDossiers(Casebook(report), folder);
        QCOMPARE(files.size(), 4);
        QVERIFY(files[2] == folder / "Cy Moreau - panel.pdf" && files[3] == folder / "Cy Moreau - student.pdf");

        const QString panel = textOfPdf(files[2]);
        const QString firstPage = panel.left(panel.indexOf("Page 1 of"));
        for (const char* part :
             {"What is alike, with Ben Okafor", "Ana Ruiz", "the same odd loop (Main.java, lines 3–4)",
              "What speaks for Cy Moreau", "Confirmed", "lied last term"}) {
            QVERIFY2(firstPage.contains(part), part);
        }
        QVERIFY(panel.contains("sumA") && !panel.contains("totalA"));
        QCOMPARE_LT(panel.indexOf("countA"), panel.indexOf("sumA"));

        const QString own = textOfPdf(files[3]);
        QVERIFY(own.contains("Cy Moreau") && own.contains("the same odd loop") && own.contains("sumA"));
        QVERIFY(!own.contains(QRegularExpression("Ruiz|Okafor|lied last term")));

        exportHandout(Casebook(report), StudentId(2), Handout::Meeting, target());
        const QString sheet = textOfPdf(target());
        QVERIFY(sheet.contains("Page 1 of 1") && sheet.contains("Exhibit 1: Main.java, lines 3–4"));
        QVERIFY(!sheet.contains("Okafor") && !sheet.contains("sumA"));
    }

    void anInvitationFillsInTheTeachersTemplate() {
        Cohort cohort = inventedClass();
        cohort.submissions[0].name = "Ana {work}\x1b";
        Report report{analysed(cohort)};
        QVERIFY(invitationFor(Casebook(report), StudentId(1)).starts_with("Dear Ben Okafor,"));
        report.review.apply({.invitation = "{name}: {work}, {room}\n"});
        QCOMPARE(invitationFor(Casebook(report), StudentId(0)), "Ana {work}: Lab 3, {room}\n");
    }
};

QTEST_MAIN(HearingTest)
#include "hearing_test.moc"
