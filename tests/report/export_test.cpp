#include <QTest>

#include "base/error.h"
#include "report/content/side_by_side.h"
#include "report/content/wording.h"
#include "report/export.h"
#include "report/output/json_writer.h"
#include "report/terminal/terminal.h"
#include "tests/report/invented_class.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>

using namespace kindred;
using namespace kindred::test;

class ExportTest : public QObject {
    Q_OBJECT

    std::filesystem::path target() const { return folder_.filePath("out").toStdU16String(); }

    QByteArray written() const {
        QFile file(target());
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    QByteArray exported(const Report& report, Format format) const {
        exportReport(report, format, target());
        return written();
    }

    QJsonDocument json(const Report& report) const { return QJsonDocument::fromJson(exported(report, Format::Json)); }

    QTemporaryDir folder_;

private Q_SLOTS:
    void jsonSurvivesAnyBytes() {
        JsonWriter writer;
        writer.beginObject().key("a\"").string(std::string("<\\\n\0\xFF é", 8)).key("list").beginArray().real(1e-7F);
        const std::string text = writer.beginArray().endArray().boolean(true).endArray().endObject().take();
        QCOMPARE(text.find('<'), std::string::npos);
        const QJsonDocument document = QJsonDocument::fromJson(QByteArray::fromStdString(text));
        QCOMPARE(document["a\""].toString(), QString("<\\\n") + QChar(0) + QChar::ReplacementCharacter + " é");
        QCOMPARE(document["list"].toArray(), QJsonArray({1e-7, QJsonArray(), true}));
    }

    void studentsTextStaysText() {
        Cohort cohort = inventedClass();
        cohort.title = "</title><u>";
        cohort.submissions[0] = studentWith("=SUM(1,2)", "<u>\"Åna\"\x1b[2J",
                                            "// </script><u>\n" + inventedProgram(1, "total"), "<u>'.java");
        Report report{analysed(cohort)};
        report.review.set({"=SUM(1,2)", "ben"}, {Decision::Discuss, "<u>two\nlines"});

        const QByteArray csv = exported(report, Format::Csv);
        QVERIFY(csv.startsWith("\xEF\xBB\xBF"
                               "a,b,"));
        QVERIFY(csv.contains("\n\"'=SUM(1,2)\",ben,"));
        QVERIFY(csv.contains(",\"<u>\"\"Åna\"\""));
        QVERIFY(csv.contains(",discuss,\"<u>two\nlines\"\n"));
        const QByteArray html = exported(report, Format::Html);
        QVERIFY(!html.contains("<u>"));
        QVERIFY(html.contains("&lt;u&gt;two\nlines"));
        QVERIFY(!html.contains("http:") && !html.contains("https:"));
        QCOMPARE(summaryTable(report).find('\x1b'), std::string::npos);
    }

    void lowPairsAreCountedUnlessReviewed() {
        Cohort cohort{.title = "Many"};
        for (unsigned shape = 10; shape < 40; ++shape) {
            cohort.submissions.push_back(studentWith(std::to_string(shape), "Same Name", inventedProgram(shape, "v")));
        }
        Report report{analysed(cohort)};
        const std::vector<Pair>& pairs = report.analysis->pairs;
        QVERIFY(pairs.size() > 150);
        report.review.set(keyOf(cohort, pairs.back()), {Decision::Dismissed});
        const QJsonDocument document = json(report);
        QCOMPARE(document["pairs"].toArray().size(), 101);
        QCOMPARE(document["pairs"][100]["decision"].toString(), "dismissed");
        QCOMPARE(document["pairs_left_out"].toInteger(), static_cast<qint64>(pairs.size()) - 101);
        QVERIFY(summaryTable(report).find("Same Name [") != std::string::npos);

        report.allPairs = true;
        const QByteArrayList lines = exported(report, Format::Csv).trimmed().split('\n');
        QCOMPARE(static_cast<std::size_t>(lines.size()), pairs.size() + 1);
        for (std::size_t row = 0; row < pairs.size(); ++row) {
            QCOMPARE(lines[static_cast<qsizetype>(row) + 1].split(',')[2].toFloat(), pairs[row].score);
        }
    }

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

    void aCancelledExportLeavesTheOldFile() {
        const Report report{analysed(inventedClass())};
        const QByteArray before = exported(report, Format::Csv);
        std::stop_source stop;
        stop.request_stop();
        QVERIFY_THROWS_EXCEPTION(Cancelled, exportReport(report, Format::Json, target(), {.stop = stop.get_token()}));
        QCOMPARE(written(), before);
        QCOMPARE(QDir(folder_.path()).entryList(QDir::Files), QStringList{"out"});
        QVERIFY_THROWS_EXCEPTION(Error, exportReport(report, Format::Csv, target() / "below a file"));
    }

    void rowsStayLevelAroundAMovedLine() {
        const Language& java = *languageNamed("java");
        const FilePtr a = makeSourceFile("A.java", "a++;\nb++;\nc++;\nd++;\n", java);
        const FilePtr b = makeSourceFile("B.java", "b++;\n// new\nc++;\nd++;\na++;\n", java);
        const Match match{MatchKind::Edited, {FileId(0), {0, 12}}, {FileId(0), {0, 12}}, {{0, 9, 3}, {3, 0, 9}}};
        const std::vector<Row> rows{{1, 0}, {2, 1}, {0, 2}, {3, 3}, {4, 4}, {0, 5}};
        QVERIFY(layOut(match, LinedFile(*a), LinedFile(*b)).rows == rows);
    }

    void percentagesNeverRoundToAllOrNothing() {
        QCOMPARE(percentWords(0.999F), "99%");
        QCOMPARE(percentWords(0.001F), "1%");
        QCOMPARE(percentWords(1), "100%");
        QCOMPARE(percentWords(0), "0%");
    }
};

QTEST_MAIN(ExportTest)
#include "export_test.moc"
