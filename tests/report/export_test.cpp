#include <QTest>

#include "analysis/align/mirror.h"
#include "base/error.h"
#include "report/anonymise/anonymise.h"
#include "report/content/listing.h"
#include "report/content/side_by_side.h"
#include "report/content/wording.h"
#include "report/document/document.h"
#include "report/output/json_value.h"
#include "tests/report/exporting.h"

#include <QJsonArray>
#include <QJsonObject>

using namespace kindred;
using namespace kindred::test;

class ExportTest : public QObject, private Exporting {
    Q_OBJECT

private Q_SLOTS:
    void jsonSurvivesAnyBytes() {
        const Json list = Json::array(std::array<Json, 4>{1e-7F, Json::array(std::vector<Json>()), Json(), true});
        const std::string text = Json::object({{"a\"", std::string("<\\\n\0\xFF é", 8)}, {"list", list}}).text();
        QCOMPARE(text.find('<'), std::string::npos);
        const QJsonDocument document = QJsonDocument::fromJson(QByteArray::fromStdString(text));
        QCOMPARE(document["a\""].toString(), QString("<\\\n") + QChar(0) + QChar::ReplacementCharacter + " é");
        QCOMPARE(document["list"].toArray(), QJsonArray({1e-7, QJsonArray(), true}));
    }

    void spacingLeavesStringsAlone() {
        const Json inner = Json::object({{"x", "[,:\\\"{"}, {"none", Json()}, {"y", Json::array(std::array{1, 2})}});
        Output output(target());
        JsonFile file(output, {});
        file.add({{"object", Json::object({{"inner", inner}, {"empty", Json::object({})}})}, {"none", Json()}});
        file.addList("list", std::array{1, 2}, [](int number) { return Json(number); });
        file.finish();
        output.commit();
        QCOMPARE(written(), "{\n  \"object\": {\n    \"inner\": {\"x\": \"[,:\\\\\\\"{\", \"y\": [1, 2]},\n"
                            "    \"empty\": {}\n  },\n  \"list\": [\n    1,\n    2\n  ]\n}\n");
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
        QVERIFY(csv.contains(",discuss,\"<u>two\nlines\","));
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
        Report report{analysed(cohort, {.flagged = 2})};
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

    void aBarThatTheLineCutsIsOnlyPartlyFlagged() {
        const Analysis plain = *analysed(strangers());
        const auto sharesABar = [](const Pair& x, const Pair& y) {
            return x.score > y.score && doc::barAt(x.score) == doc::barAt(y.score);
        };
        const auto last = std::ranges::adjacent_find(plain.pairs, sharesABar);
        QVERIFY(last != plain.pairs.end());
        const std::vector<doc::Histogram::Bar> bars = doc::histogramOf(*withLines(plain, {last->score})).bars;
        std::int64_t flagged = 0;
        for (const doc::Histogram::Bar& bar : bars) {
            flagged += static_cast<std::int64_t>(bar.flagged);
        }
        QCOMPARE(flagged, last - plain.pairs.begin() + 1);
        QCOMPARE_LT(bars[doc::barAt(last->score)].flaggedHeight, bars[doc::barAt(last->score)].height);
    }

    void aReviewedPairFarDownKeepsItsRank() {
        Report report{analysed(strangers(), {.flagged = 2})};
        const Cohort& cohort = *report.analysis->cohort;
        const std::vector<Pair>& pairs = report.analysis->pairs;
        const Pair& low = pairs.at(150);
        QCOMPARE_GT(pairs[149].score, low.score);
        report.review.set(keyOf(cohort, low), {Decision::Discuss});
        for (const Format format : {Format::Pdf, Format::Html}) {
            const QString text = words(report, format);
            QVERIFY(text.contains(QString::fromStdString("151 " + cohort[low.a].name + ' ' + cohort[low.b].name)));
            QVERIFY(text.contains(QString("Not listed: %1 more pairs that score above 0 (at most %2), none of them")
                                      .arg(countWords(pairs.size() - 101), scoreWords(pairs[100].score))));
        }
    }

    void aRingsListGrowsWithItsMembers() {
        Cohort cohort{.title = "Ring"};
        for (int number = 10; number < 70; ++number) {
            cohort.submissions.push_back(studentWith(std::to_string(number), "", inventedProgram(1, "v", 5)));
        }
        Analysis analysis = *analysed(cohort);
        analysis.pairs.clear();
        for (SubmissionId a; a.value < 60; ++a.value) {
            for (SubmissionId b(a.value + 1); b.value < 60; ++b.value) {
                analysis.pairs.push_back({a, b, 0.9F});
            }
        }
        const Report report{withLines(analysis, {0.5F})};
        const Listing listing(report);
        QCOMPARE(listing.pairs().size(), 60 * 59 / 2);
        const std::vector<const Pair*> listed = listing.firstPairs(10);
        QCOMPARE_LE(listed.size(), 10 + 3 * 60);
        QVERIFY(std::ranges::any_of(listed, [](const Pair* pair) { return pair->b == SubmissionId(59); }));
    }

    void anAlignmentDoesNotDependOnWhoComesFirst() {
        const auto sideOf = [](const std::string& code) {
            return Side{{makeSourceFile("A.java", code, *languageNamed("java")), {}}};
        };
        const Side a = sideOf(inventedProgram(1, "v") + inventedProgram(1, "v", 12));
        const Side b = sideOf(inventedProgram(1, "w", 20) + inventedProgram(2, "w") + inventedProgram(1, "w", 20));
        QVERIFY(alignWork(a, b, 20) == mirrored(alignWork(b, a, 20)));
    }

    void aPairFarDownHasOnlyItsFlaggedTasksMatchesAndSaysSo() {
        Cohort cohort = strangers();
        for (Submission& submission : cohort.submissions) {
            submission.files = {makeSourceFile("Z1.java", inventedProgram(1, "v", 5), *languageNamed("java")),
                                makeSourceFile("Z2.java", inventedProgram(2, "v", 5), *languageNamed("java"))};
        }
        Analysis analysis = *analysed(cohort);
        analysis.tasks = {{"First", {30, {FileId(0)}}}, {"Second", {30, {FileId(1)}}}};
        float score = 1;
        for (Pair& pair : analysis.pairs) {
            pair.score = score -= 0.001F;
            pair.tasks = {{TaskId(0), 0}, {TaskId(1), pair.score}};
        }
        Report report{withLines(analysis, {analysis.pairs.at(101).score})};
        report.review.set(keyOf(cohort, analysis.pairs[101]), {Decision::Discuss});
        const QJsonValue pairs = json(report)["pairs"];
        for (const int index : {99, 100, 101}) {
            QCOMPARE(pairs[index]["matches"].toArray().size(), index == 100 ? 1 : 2);
            QCOMPARE(pairs[index]["matches_left_out"], index == 100 ? 1 : 0);
            QCOMPARE(pairs[index]["tasks"][0]["coverage_a"], 1);
        }
        QCOMPARE(pairs[100]["matches"][0]["a"]["file"], "Z2.java");
        QCOMPARE(words(report, Format::Html).count("Left out: 1 match in tasks"), 1);
    }

    void aTaskNamedAfterAStudentIsAnonymised() {
        Analysis analysis = *analysed(inventedClass());
        analysis.tasks = {{"AnaRuiz_sort", {4, {FileId(0)}}}};
        const std::string name = anonymised({std::make_shared<const Analysis>(analysis)}).analysis->tasks[0].name;
        QVERIFY2(name.starts_with("Student") && name.ends_with("_sort"), name.c_str());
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
};

QTEST_MAIN(ExportTest)
#include "export_test.moc"
