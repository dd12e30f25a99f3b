#include <QTest>

#include "report/anonymise/anonymise.h"
#include "report/content/summary.h"
#include "report/content/wording.h"
#include "report/document/document.h"
#include "tests/report/exporting.h"

#include <QJsonArray>
#include <QJsonObject>

using namespace kindred;
using namespace kindred::test;

class WordingTest : public QObject, private Exporting {
    Q_OBJECT

private Q_SLOTS:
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

    void aClassOfTwoIsNotSaidToShowWhatIsRare() {
        const std::string code = "// wasps spoil the windfall\n" + inventedProgram(1, "v");
        const Report report{analysed({.submissions = {studentWith("a", "Ana", code), studentWith("b", "Ben", code)}})};
        const QString text = words(report, Format::Html);
        QVERIFY(text.contains("Both have the comment") && !text.contains("Only these two have"));
        QVERIFY(!text.contains("typical pair"));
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

    void percentagesNeverRoundToAllOrNothing() {
        QCOMPARE(percentWords(0.999F), "99%");
        QCOMPARE(percentWords(0.001F), "1%");
        QCOMPARE(percentWords(1), "100%");
        QCOMPARE(percentWords(0), "0%");
    }
};

QTEST_MAIN(WordingTest)
#include "wording_test.moc"
