// Changing what a class is compared with, and how.

#include "driver.h"

#include "report/content/source_words.h"
#include "report/content/wording.h"
#include "store/library.h"
#include "ui/code/code_view.h"
#include "ui/kit/banner.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"
#include "ui/pages/overview/histogram.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QTest>

using namespace kindred;
using namespace kindred::ui;

class SourcesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void lateWorkAndStarterCodeKeepEveryDecision() {
        const SampleClass week;
        week.write("late/abe.c", sample("ben.c"));
        week.write("given.c", sample("ana.c").mid(sample("ana.c").indexOf("int longest")));
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.click("confirm");
        driver.click("saveAs");
        QVERIFY(driver.chooseFile(week.path("rain.kindred")));

        driver.drop(week.path("late/abe.c"), "late work");
        QVERIFY(driver.message().contains("1 more file"));
        QCOMPARE(driver.analysis().sides.size(), 5);
        QCOMPARE(driver.shownPair(), "ana.c ben.c");
        QVERIFY(driver.find<QAbstractButton>("confirm")->isChecked());
        QCOMPARE(loadCase(toPath(week.path("rain.kindred"))).analysis->sides.size(), 5);

        driver.click("spread");
        QCOMPARE(driver.textOf("spread"), "Also in 1 other, of the same group");
        driver.chooseFromMenu("abe");
        QVERIFY(driver.settle());
        QCOMPARE(driver.shownPair(), "abe.c ana.c");

        driver.drop(week.path("given.c"), "starter code");
        QVERIFY(isGreyed(driver.code()->view(Hand::Right), driver.offsetOf(Hand::Right, "run = rain")));
        driver.takeOffer();
        QVERIFY(!isGreyed(driver.code()->view(Hand::Right), driver.offsetOf(Hand::Right, "run = rain")));

        week.write("week3/zoe.c", sample("dev.c"));
        driver.press(Qt::Key_F5);
        QVERIFY(driver.settle());
        QCOMPARE(driver.analysis().sides.size(), 6);
        QCOMPARE(driver.anaAndBen().decision, Decision::Confirmed);
    }

    void asksAboutSharedCodeFirstAndSaysWhatEachAnswerChanges() {
        const QTemporaryDir folder;
        Driver driver;
        driver.click("demo");
        QVERIFY(driver.settle());
        const auto flags = [&] { return std::ranges::count_if(driver.analysis().pairs, &Pair::flagged); };
        const auto before = flags();
        const Source asked = *std::ranges::find_if(driver.analysis().sources, &Source::isQuestion);
        const auto status = [&] { return std::ranges::find(driver.analysis().sources, asked.id, &Source::id)->status; };
        QVERIFY(driver.find<QTableView>("questions")->isVisible());
        QVERIFY(driver.textOf("sourceTitle").startsWith(titleOf(driver.analysis(), asked)));
        QVERIFY(!driver.rowsOf("setAsideSources").isEmpty());
        QCOMPARE(driver.find<QTableView>("holders")->model()->rowCount(), std::ssize(asked.holders));
        const CodeView* code = driver.find<CodeView>("sourceCode");
        QVERIFY(colourAt(code, bytesOf(*code->file(), asked.places.front().tokens).begin));

        const QString promised = driver.textOf("setAsideEffect");
        driver.press(Qt::Key_1);
        QVERIFY(driver.settle());
        QCOMPARE(status(), SourceStatus::SetAside);
        QVERIFY(flags() < before);
        QCOMPARE(promised, "Clears " + countWords(before - flags(), "flag", "flags"));
        driver.click("undoAnswer");
        QVERIFY(driver.settle());
        QCOMPARE(status(), SourceStatus::Open);
        QCOMPARE(flags(), before);

        driver.clickRowWith("questions", qPrintable(titleOf(driver.analysis(), asked)));
        driver.click("notAllowed");
        QVERIFY(driver.settle());
        driver.click("keepAnswers");
        QVERIFY(driver.settle());
        QVERIFY(std::ranges::count(answersIn(toPath(driver.ownFolder.filePath("library.db"))),
                                   asked.answer(SourceStatus::Counts)) == 1);
        driver.click("saveAs");
        QVERIFY(driver.chooseFile(folder.filePath("demo.kindred")));
        QVERIFY(driver.open(folder.filePath("demo.kindred")));
        QCOMPARE(status(), SourceStatus::Counts);
    }

    void showsWhatTheWholeClassHasAndBringsItBack() {
        const RingClass week;
        for (const QString& name : QDir(week.folder()).entryList(QDir::Files)) {
            week.write("given/" + name.chopped(2) + "/main.c", contentsOf(week.path("week3/" + name)));
            week.write("given/" + name.chopped(2) + "/helpers.c", sample("helpers.c"));
        }
        Driver driver;
        QVERIFY(driver.open(week.path("given")));
        const auto counts = [&] { return driver.analysis().sides.front().front().masked.empty(); };
        QVERIFY(!counts());
        driver.goTo("Shared code");
        driver.clickRowWith("setAsideSources", "helpers.c");
        QVERIFY(driver.textOf("sourceWhy").contains("may have leaked"));
        QCOMPARE(driver.textOf("leaveIt"), "Bring it back");
        driver.click("leaveIt");
        QVERIFY(driver.settle() && counts());
        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(driver.settle() && !counts());
    }

    void keepsALibraryAndComparesWithIt() {
        const SampleClass week;
        week.write("online/answer.c", sample("dev.c"));
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.press(Qt::Key_L, Qt::ControlModifier);
        QVERIFY(driver.settle());
        driver.click("addFiles");
        QVERIFY(driver.chooseFile(week.path("online/answer.c")));
        QVERIFY(driver.rowsOf("libraryEntries").contains("answer"));
        for (int time = 0; time < 2; ++time) {
            driver.click("compareWithLibrary");
            QVERIFY(driver.settle());
            QCOMPARE(driver.analysis().sides.size(), 5);
            driver.press(Qt::Key_L, Qt::ControlModifier);
            QVERIFY(driver.settle());
        }
        QVERIFY(driver.rowsOf("pairs").section('\n', 0, 1).contains("(prior)"));
        driver.clickRow("libraryEntries", 0);
        driver.click("removeEntries");
        driver.click("confirmed");
        QVERIFY(driver.settle());
        QCOMPARE(driver.rowsOf("libraryEntries"), "");
    }

    void keepsTheOpenClassesReferencesInTheLibrary() {
        Driver driver;
        QVERIFY(driver.openDemo());
        driver.press(Qt::Key_L, Qt::ControlModifier);
        QVERIFY(driver.settle());
        driver.click("addOpenClass");
        QVERIFY(driver.settle());
        QVERIFY(driver.rowsOf("libraryEntries").contains("Invented chat bot"));
    }

    void addsReferenceAnswersByDroppingAndPasting() {
        const SampleClass week;
        week.write("web/found.c", sample("dev.c"));
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.drop(week.path("web/found.c"), "reference");
        QTest::keyClicks(driver.find<QLineEdit>("referenceLabel"), "A forum");
        driver.click("proceed");
        driver.goTo("References");
        QApplication::clipboard()->setText("Here you are:\n```c\n" + sample("ana.c") + "```\nGood luck!\n");
        driver.press(Qt::Key_V, Qt::ControlModifier);
        QVERIFY(!driver.find<QAbstractButton>("proceed")->isEnabled());
        QTest::keyClicks(driver.find<QLineEdit>("referenceLabel"), "Bot <1>");
        driver.click("proceed");
        QVERIFY(driver.settle());
        QVERIFY(driver.rowsOf("references").contains("A forum") && driver.rowsOf("references").contains("Bot <1>"));
        const QStringList rows = driver.rowsOf("resembling").split('\n');
        const auto ana =
            static_cast<int>(rows.indexOf(QRegularExpression("ana .* Resembles the reference answer Bot <1>")));
        QVERIFY2(ana >= 0, qPrintable(rows.join('|')));
        driver.clickRow("resembling", ana);
        QVERIFY(driver.settle());
        QVERIFY(driver.shownPair().contains("ana.c") && driver.shownPair().contains("Bot <1>"));
        driver.click("back");
        driver.click("removeReferences");
        QVERIFY(driver.settle());
        QCOMPARE(driver.rowsOf("resembling"), "");
    }

    void dragsTheFlaggingLine() {
        Driver driver;
        QVERIFY(driver.openDemo());
        const auto count = [&] { return std::ranges::count_if(driver.analysis().pairs, &Pair::flagged); };
        const auto flagged = count();
        driver.goTo("Overview");
        auto* histogram = driver.find<Histogram>();
        QTest::mousePress(histogram, Qt::LeftButton, {}, {qRound(histogram->xOf(driver.analysis().flagLine())), 60});
        const QString before = histogram->accessibleDescription();
        QTest::mouseMove(histogram, {qRound(histogram->xOf(0.99F)), 60});
        QVERIFY(histogram->accessibleDescription() != before && before.contains("students, "));
        QTest::mouseRelease(histogram, Qt::LeftButton, {}, {qRound(histogram->xOf(0.99F)), 60});
        QVERIFY(driver.settle());
        QCOMPARE(driver.analysis().flagLine(), 0.99F);
        QVERIFY(count() < flagged);
        driver.click("automaticLine");
        QVERIFY(driver.settle());
        QCOMPARE(count(), flagged);
    }

    void undoingLateWorkKeepsALineThatWasMovedSince() {
        const SampleClass week;
        week.write("late/abe.c", sample("ana.c"));
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        const std::size_t students = driver.analysis().sides.size();
        driver.drop(week.path("late/abe.c"), "late work");
        driver.goTo("Overview");
        QTest::keyClick(driver.find<Histogram>(), Qt::Key_Right);
        QTRY_VERIFY(driver.analysis().settings.flagLine.has_value());
        const float line = driver.analysis().flagLine();
        driver.takeOffer();
        QCOMPARE(driver.analysis().sides.size(), students);
        QCOMPARE(driver.analysis().flagLine(), line);
    }

    void theHistogramColoursOnlyWhatIsFlagged() {
        for (const bool substantial : {true, false}) {
            Analysis analysis{std::make_shared<const Cohort>(Cohort{.submissions = {{}, {}}})};
            analysis.sides.resize(2);
            analysis.settings.flagLine = 0.5F;
            analysis.pairs = {{.b = SubmissionId(1), .score = 0.905F, .substantial = substantial}};
            analysis.figures.histogram[ClassFigures::bins * 9 / 10] = 1;
            Histogram histogram;
            histogram.resize(900, 200);
            const auto shown = std::make_shared<const Analysis>(analysis);
            histogram.setAnalysis(shown);
            const QPoint foot(qRound(histogram.xOf(0.905F)), 200 - histogram.fontMetrics().height() - 12);
            QCOMPARE(histogram.grab().toImage().pixelColor(foot) == theme().flagged, substantial);
        }
    }

    void aCancelledChangeIsNoLongerShown() {
        Driver driver;
        QVERIFY(driver.openDemo());
        driver.goTo("Overview");
        auto* histogram = driver.find<Histogram>();
        const QString line = histogram->accessibleDescription();
        QTest::keyClick(histogram, Qt::Key_Right);
        QVERIFY(histogram->accessibleDescription() != line);
        driver.cancel("loading");
        QCOMPARE(histogram->accessibleDescription(), line);

        driver.click("hideNames");
        driver.cancel("loading");
        QVERIFY(!driver.find<QAbstractButton>("hideNames")->isChecked());
    }

    void aFolderLevelThatLeavesNothingToCompareIsTakenBack() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.goTo("Files");
        driver.choose("studentLevel", "All of");
        QVERIFY(driver.settle());
        QVERIFY(driver.message().contains("week3"));
        QCOMPARE(driver.find<QComboBox>("studentLevel")->currentText(), "Detected automatically");
    }

    void correctionsInQuickSuccessionAreAllMade() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.goTo("Files");
        for (const int row : {2, 3}) {
            driver.clickRow("inputFiles", row);
            driver.click("leaveOut");
        }
        QVERIFY(driver.settle());
        QCOMPARE(driver.analysis().sides.size(), 2);
    }

    void aFolderWithNothingToCompareKeepsNamesHidden() {
        const SampleClass week;
        week.write("alone/zora.c", sample("ana.c"));
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.click("hideNames");
        QVERIFY(driver.settle());
        driver.open(week.path("alone"));
        QVERIFY(driver.textOf("whyUnusable").contains("names are hidden"));
        QCOMPARE(driver.rowsOf("inputFiles"), "");
        QVERIFY(!driver.find<QWidget>("inputSummary")->isVisible());
    }

    void explainsAFolderWithNothingToCompare() {
        const SampleClass week;
        week.write("alone/ana.c", sample("ana.c"));
        QDir().mkpath(week.path("empty"));
        Driver driver;
        for (const QString folder : {"alone", "empty"}) {
            QVERIFY(!driver.open(week.path(folder)));
            QVERIFY((driver.textOf("whyUnusable") + driver.message()).contains(folder));
        }
    }
};

QTEST_MAIN(SourcesTest)
#include "sources_test.moc"
