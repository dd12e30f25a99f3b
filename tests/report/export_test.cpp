#include <QTest>

#include "analysis/align/mirror.h"
#include "base/error.h"
#include "report/anonymise/anonymise.h"
#include "report/content/listing.h"
#include "report/content/side_by_side.h"
#include "report/content/summary.h"
#include "report/content/wording.h"
#include "report/document/document.h"
#include "report/hearing.h"
#include "report/output/json_writer.h"
#include "report/render/text.h"
#include "store/exhibits.h"
#include "tests/report/invented_class.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QRegularExpression>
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

    static QString textOfPdf(const std::filesystem::path& file) {
        QProcess reader;
        reader.start("pdftotext", {"-layout", QString::fromStdU16String(file.u16string()), "-"});
        reader.waitForFinished();
        return QString::fromUtf8(reader.readAllStandardOutput()).simplified();
    }

    /// What a person reads, with single spaces between words and cells.
    QString words(const Report& report, Format format) const {
        QString text = exported(report, format);
        return format == Format::Pdf ? textOfPdf(target())
                                     : text.replace(QRegularExpression("<[^>]*>"), " ").simplified();
    }

    QStringList everyView(const Report& report) const {
        return {words(report, Format::Pdf), words(report, Format::Html),
                QString::fromStdString(summaryTable(report)).simplified()};
    }

    /// Thirty programs of their own, so 435 pairs.
    static Cohort strangers() {
        Cohort cohort{.title = "Many"};
        for (unsigned shape = 10; shape < 40; ++shape) {
            const std::string name = "s" + std::to_string(shape);
            cohort.submissions.push_back(studentWith(name, name, inventedProgram(shape, "v")));
        }
        return cohort;
    }

    /// Ana, Ben and Cy have one program. Di and Ed have another. Six more have their own.
    static Cohort ringAndPair() {
        Cohort cohort = inventedClass();
        cohort.submissions[2] = studentWith("cy", "Cy Moreau", inventedProgram(1, "count"));
        cohort.submissions.push_back(studentWith("ed", "Ed Sato/..", inventedProgram(3, "item")));
        for (unsigned shape = 10; shape < 16; ++shape) {
            const std::string name = "s" + std::to_string(shape);
            cohort.submissions.push_back(studentWith(name, name, "// by Zebedee\n" + inventedProgram(shape, "own")));
        }
        return cohort;
    }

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

    void everyReportGivesTheLevelsAndCountsNoBorderlinePair() {
        Analysis analysis = *analysed(strangers());
        const auto scoreAt = [&](std::size_t rank) { return analysis.pairs[rank - 1].score; };
        const Report report{withLines(analysis, {scoreAt(2), scoreAt(1), scoreAt(120)})};
        const QJsonArray pairs = json(report)["pairs"].toArray();
        const QByteArrayList rows = exported(report, Format::Csv).trimmed().split('\n');
        QCOMPARE(pairs.size(), 120);
        QCOMPARE(rows.size(), 121);
        const qsizetype column = rows[0].split(',').indexOf("level");
        for (qsizetype index = 0; index < pairs.size(); ++index) {
            const QString level = index == 0 ? "strong" : index == 1 ? "flagged" : "borderline";
            QCOMPARE(pairs[index]["level"].toString(), level);
            QCOMPARE(pairs[index]["flagged"].toBool(), index < 2);
            QCOMPARE(rows[index + 1].split(',')[column], level);
        }
        for (const QString& text : everyView(report)) {
            QVERIFY(text.contains("435 pairs compared, 2 flagged"));
            QVERIFY(text.contains("of 30 students, in 2 pairs (1 strong)"));
            for (const LegendEntry& entry : legendOf(*report.analysis)) {
                QVERIFY2(text.contains(entry.name + ' ' + entry.scores + ' ' + entry.meaning), qPrintable(entry.name));
            }
        }
    }

    void aLevelMeansItsMeasuredRate() {
        const auto flaggedIn = [](std::size_t students, const char* language) {
            const FilePtr file = makeSourceFile("a", "x = 1", *languageNamed(language));
            const Cohort cohort{.submissions = std::vector(students, Submission{.files = {file}})};
            const Analysis analysis{.cohort = std::make_shared<const Cohort>(cohort),
                                    .sides = std::vector(students, Side{{file}}),
                                    .figures = {.automaticFlagLine = 0.5F, .strongLine = 0.7F}};
            return legendOf(analysis).at(1).meaning;
        };
        QVERIFY(flaggedIn(25, "java").contains("classes of 30"));
        QVERIFY(flaggedIn(900, "java").contains("classes of 120"));
        QVERIFY(!flaggedIn(25, "java").contains("not measured"));
        QVERIFY(flaggedIn(25, "ruby").contains("not measured in Ruby"));
    }

    void theLegendFollowsTheTeachersLine() {
        const auto legendAt = [](float line) {
            Analysis analysis{.settings = {.flagLine = line}, .figures = {.strongLine = 0.6F, .borderlineLine = 0.2F}};
            QStringList lines;
            for (const LegendEntry& entry : legendOf(analysis)) {
                lines << entry.name + ' ' + entry.scores;
            }
            return lines.join("; ");
        };
        QCOMPARE(legendAt(0.4F),
                 "Strong 0.60 or more; Flagged 0.40 to 0.60; Borderline 0.20 to 0.40; Usual below 0.20");
        QCOMPARE(legendAt(0.7F), "Strong 0.70 or more; Borderline 0.20 to 0.70; Usual below 0.20");
        QCOMPARE(legendAt(0.1F), "Strong 0.60 or more; Flagged 0.10 to 0.60; Usual below 0.10");
    }

    void anOldCasesUnflaggedPairIsNotSaidToBeBelowTheLine() {
        Analysis analysis = *analysed(inventedClass(), {.flagged = 0.5F});
        analysis.pairs[0].flagged = analysis.pairs[0].substantial = false;
        analysis.groups.clear();
        const Pair& pair = analysis.pairs[0];
        const QString facts = summaryOf(analysis, pair, *pair.alignment).facts.join(' ');
        QVERIFY(facts.contains("too little shared code") && !facts.contains("below the line"));
        QCOMPARE(legendOf(analysis).back().scores, "any score");
        const doc::Histogram::Bar bar = doc::histogramOf(analysis).bars[doc::barAt(pair.score)];
        QCOMPARE(bar.pairs, 1);
        QCOMPARE(bar.flaggedHeight, 0);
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

    void theHeadlineClaimsNoMoreThanTheMatches_data() {
        QTest::addColumn<QString>("other");
        QTest::addColumn<QString>("headline");
        const auto program = [](unsigned shape, const char* prefix) {
            return QString::fromStdString(inventedProgram(shape, prefix));
        };
        QTest::newRow("same") << program(1, "total") << "The two programs are the same.";
        QTest::newRow("comment") << "// mine\n" + program(1, "total")
                                 << "Their code is the same. Only the layout and comments differ.";
        QTest::newRow("renamed") << program(1, "sum") << "The two programs have the same code, under other names.";
        QTest::newRow("one number") << program(1, "total").replace(QRegularExpression("[1-9]\\d*;"), "1000;")
                                    << "Nearly all of each program matches the other.";
        QTest::newRow("within") << program(1, "total") + program(50, "x") + program(51, "y")
                                << "Nearly all of the code of Ana Ruiz matches part of the other program.";
        QTest::newRow("nothing") << "enum Colour { RED }" << "They share no passage that is long enough to show.";
    }

    void theHeadlineClaimsNoMoreThanTheMatches() {
        QFETCH(const QString, other);
        Cohort cohort = inventedClass();
        cohort.submissions[1] = studentWith("ben", "Ben Okafor", other.toStdString());
        const AnalysisPtr analysis = analysed(cohort);
        const Pair pair{SubmissionId(0), SubmissionId(1)};
        QTEST(summaryOf(*analysis, pair, *alignmentOf(*analysis, pair)).headline, "headline");
    }

    void whoElseHasItFollowsTheReview() {
        Report report{.analysis = analysed(ringAndPair()), .focus = {SubmissionId(0), SubmissionId(1)}};
        QString text = words(report, Format::Pdf);
        QVERIFY(text.contains(QRegularExpression(
            "Among 11 students, \\d+% of the matched code is in statements that nobody outside their group of 3 has")));
        QVERIFY(text.contains("Also in 1 other, of the same group"));
        report.review.set({"ana", "cy"}, {Decision::Dismissed});
        report.review.set({"ben", "cy"}, {Decision::Dismissed});
        text = words(report, Format::Pdf);
        QVERIFY(text.contains("Also in 1 other") && !text.contains("their group") && !text.contains("same group"));
        report.focus = {SubmissionId(3), SubmissionId(4)};
        QVERIFY(words(report, Format::Pdf).contains("is in statements that nobody else has."));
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

    void aPairSaysWhichTaskItIsFlaggedFor() {
        Cohort cohort = strangers();
        for (unsigned student = 0; student < cohort.submissions.size(); ++student) {
            cohort.submissions[student].files = {
                makeSourceFile("Z1.java", inventedProgram(100 + student, "v"), *languageNamed("java")),
                makeSourceFile("Z2.java", inventedProgram(200 + std::max(student, 1U), "v"), *languageNamed("java"))};
        }
        Analysis analysis = *analysed(cohort);
        analysis.tasks = {{"First", {30, {FileId(0)}}}, {"Second", {30, {FileId(1)}}}};
        for (Pair& pair : analysis.pairs) {
            pair.tasks = {{TaskId(0), 0}, {TaskId(1), pair.score}};
        }
        Report report{withLines(analysis, {analysis.pairs[0].score})};
        for (const Report& each : {report, copyFor({.anonymise = true}, report)}) {
            const QJsonValue pair = json(each)["pairs"][0];
            QCOMPARE(pair["reasons"][0].toString(), "In Second, the two programs are the same.");
            QCOMPARE(pair["tasks"][0]["flagged"], false);
            QCOMPARE(pair["tasks"][1], QJsonValue(QJsonObject{{"name", "Second"},
                                                              {"score", pair["score"]},
                                                              {"flagged", true},
                                                              {"coverage_a", 1},
                                                              {"coverage_b", 1}}));
        }
        QVERIFY(exported(report, Format::Csv).split('\n')[1].endsWith(",flagged,Second,"));
        report.focus = {SubmissionId(0), SubmissionId(1)};
        for (const Format format : {Format::Pdf, Format::Html}) {
            const QString text = words(report, format);
            QVERIFY(text.contains("Flagged for Second, of 2 tasks that both did."));
            QVERIFY(text.contains("of the matched code in Second is in statements that nobody else has."));
            QVERIFY(text.contains("Second " + scoreWords(analysis.pairs[0].score) + " Yes 100% 100%"));
        }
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

    void aClassOfTwoIsNotSaidToShowWhatIsRare() {
        const std::string code = "// wasps spoil the windfall\n" + inventedProgram(1, "v");
        const Report report{analysed({.submissions = {studentWith("a", "Ana", code), studentWith("b", "Ben", code)}})};
        const QString text = words(report, Format::Html);
        QVERIFY(text.contains("Both have the comment") && !text.contains("Only these two have"));
        QVERIFY(!text.contains("typical pair"));
    }

    void aTaskNamedAfterAStudentIsAnonymised() {
        Analysis analysis = *analysed(inventedClass());
        analysis.tasks = {{"AnaRuiz_sort", {4, {FileId(0)}}}};
        const std::string name = anonymised({std::make_shared<const Analysis>(analysis)}).analysis->tasks[0].name;
        QVERIFY2(name.starts_with("Student") && name.ends_with("_sort"), name.c_str());
    }

    void aReferenceIsNobodyAndACommonSource() {
        Cohort cohort = ringAndPair();
        Submission& reference = cohort.submissions.emplace_back(studentWith("bot", "Chat 1", inventedProgram(3, "n")));
        reference.prior = reference.reference = true;
        Submission second = reference;
        second.id = "bot2";
        second.name = "Chat 2";
        cohort.submissions.push_back(second);
        const Report report{analysed(cohort)};
        for (const QString& text : everyView(report)) {
            QVERIFY(text.contains("11 submissions and 2 reference answers") && text.contains("5 of 11 students"));
            QVERIFY(text.contains("Who resembles a reference answer"));
            QVERIFY(text.contains("Di Novak Chat 1 (reference)") && !text.contains("Di Novak Chat 2"));
        }
        const QJsonDocument document = json(copyFor({.anonymise = true}, report));
        QCOMPARE(document["submissions"][11]["name"], "Chat 1");
        QCOMPARE(document["submissions"][11]["reference"], true);
        QVERIFY(!QJsonDocument(document["groups"].toArray()).toJson().contains("bot"));
        const QString pair = words({report.analysis, {}, {SubmissionId(3), SubmissionId(4)}}, Format::Pdf);
        QVERIFY(pair.contains("Both resemble the reference answer Chat 1: they may have a common source"));
        QVERIFY(pair.contains("is in statements that nobody else has."));
        QVERIFY(words({report.analysis, {}, {SubmissionId(3), SubmissionId(11)}}, Format::Pdf)
                    .contains("The work of Di Novak resembles the reference answer Chat 1."));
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
