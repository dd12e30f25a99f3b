// From a flag to a hearing: exhibits, outcomes, several markers, and what is handed over.

#include "driver.h"

#include "store/exhibits.h"
#include "ui/kit/widgets.h"

#include <QAction>
#include <QComboBox>
#include <QDir>
#include <QFileDialog>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTest>
#include <QTextBrowser>

using namespace kindred;
using namespace kindred::ui;

class HearingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void pinsSelectedLinesWithTheirCounterpart() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        const auto lineOf = [&](Hand hand, const char* text) {
            return LineIndex(driver.code()->view(hand)->file()->text).lineAt(driver.offsetOf(hand, text));
        };
        const auto line = static_cast<int>(lineOf(Hand::Left, "double total"));
        driver.code()->view(Hand::Left)->setSelection(line - 1, 0, line + 1, 0);
        driver.press(Qt::Key_I);
        QTest::keyClicks(driver.find<QLineEdit>("exhibitReason"), "The same start");
        driver.click("proceed");
        const std::vector<PlacedExhibit> pinned =
            placedExhibits(*driver.analysis().cohort, *driver.find<PairView>()->pair(), driver.anaAndBen());
        QCOMPARE(pinned.size(), 1U);
        QCOMPARE(pinned[0].a.lines,
                 (LineSpan{lineOf(Hand::Left, "double total"), lineOf(Hand::Left, "double total") + 1}));
        QCOMPARE(pinned[0].b.lines.first, lineOf(Hand::Right, "double sum"));
        QVERIFY(driver.rowsOf("exhibits").startsWith("The same start"));

        QVERIFY(driver.settle());
        driver.clickRowWith("exhibits", "Proposed");
        driver.click("editExhibit");
        driver.click("proceed");
        QCOMPARE(driver.anaAndBen().exhibits.size(), 2U);
        driver.clickRow("exhibits", 0);
        QVERIFY(isLit(driver.code()->view(Hand::Right), driver.offsetOf(Hand::Right, "double sum")));
        driver.click("unpinExhibit");
        QVERIFY(!driver.rowsOf("exhibits").contains("The same start"));
        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(driver.anaAndBen().exhibits.front().reason, "The same start");
    }

    void recordsASignedOutcomeAndListsIt() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.find<QAction>("signAs")->trigger();
        QTest::keyClicks(driver.find<QLineEdit>("reviewer"), "Kim Lee");
        driver.click("proceed");
        driver.press(Qt::Key_C);
        driver.goTo("Students");
        driver.clickRowWith("students", "ben");
        driver.find<QComboBox>("outcome")->setFocus();
        driver.type("Mark of zero");
        driver.clickRowWith("students", "ana");
        QCOMPARE(driver.find<QComboBox>("outcome")->currentText(), "");
        QVERIFY(driver.rowsOf("students").section('\n', 1, 1).endsWith("Confirmed Mark of zero"));

        driver.goTo("Hand over");
        driver.clickRowWith("handouts", "outcomes");
        driver.click("export");
        QVERIFY(driver.chooseFile(week.path("outcomes.csv")));
        QVERIFY(contentsOf(week.path("outcomes.csv")).contains("Mark of zero,Kim Lee,"));
        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(driver.find<QTableView>("students")->isVisible() &&
                !driver.rowsOf("students").contains("Mark of zero"));
    }

    void handsOverThePapersOfAHearing() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        QVERIFY(isDeep(driver.code()->view(Hand::Left), driver.offsetOf(Hand::Left, "continue")));
        driver.click("confirm");
        driver.goTo("Students");
        driver.clickRowWith("students", "ben");
        driver.click("exportStudent");
        QCOMPARE(driver.textOf("handoutTitle"), "Dossier");
        QCOMPARE(driver.find<QComboBox>("student")->currentText(), "ben");
        driver.click("export");
        QVERIFY(driver.chooseFile(week.path("ben.pdf")));
        QVERIFY(contentsOf(week.path("ben.pdf")).startsWith("%PDF"));

        driver.clickRowWith("handouts", "Invitation");
        QTest::keyClicks(driver.find<QPlainTextEdit>("template"), "Room 12. ");
        driver.click("export");
        QVERIFY(driver.chooseFile(week.path("ben.txt")));
        QVERIFY(contentsOf(week.path("ben.txt")).startsWith("Room 12. Dear ben,"));
        QVERIFY(driver.window.openCase().review().invitation().starts_with("Room 12. Dear {name},"));

        QDir().mkpath(week.path("panel"));
        driver.clickRowWith("handouts", "everyone confirmed");
        driver.click("export");
        QVERIFY(driver.chooseFile(week.path("panel")));
        QCOMPARE(QDir(week.path("panel")).entryList({"*.pdf"}).size(), 4);
    }

    void aDecisionStaysWithTheWorkThatWasJudged() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.click("confirm");
        week.write("week3/ben.c", sample("ben.c") + "int later(void) { return 1; }\n");
        driver.press(Qt::Key_F5);
        QVERIFY(driver.settle());
        QCOMPARE(driver.anaAndBen().decision, Decision::Undecided);
        QVERIFY(driver.find<QTextBrowser>("evidence")->toPlainText().contains("About earlier work"));
        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(driver.settle());
        QCOMPARE(driver.anaAndBen().decision, Decision::Confirmed);
    }

    void joinsAnotherMarkersCopyAndForgetsAStudent() {
        const SampleClass week;
        for (const QString marker : {"theirs", "mine"}) {
            Driver driver;
            QVERIFY(driver.open(week.folder()));
            driver.click(marker == "mine" ? "confirm" : "dismiss");
            driver.click("saveAs");
            QVERIFY(driver.chooseFile(week.path(marker + ".kindred")));
        }
        Driver driver;
        QVERIFY(driver.open(week.path("mine.kindred")));
        driver.find<QAction>("joinCopies")->trigger();
        QVERIFY(driver.chooseFile(week.path("theirs.kindred")));
        QVERIFY(driver.message().contains("disagree on 1 pair"));
        QCOMPARE(driver.anaAndBen().decision, Decision::Discuss);

        driver.goTo("Students");
        driver.clickRowWith("students", "ben");
        driver.click("forgetStudent");
        driver.click("confirmed");
        QVERIFY(driver.settle());
        const Case saved = loadCase(toPath(week.path("mine.kindred")));
        QCOMPARE(saved.analysis->sides.size(), 3U);
        QVERIFY(saved.review.empty());
        QCOMPARE(driver.analysis().sides.size(), 3U);
    }

    void anExportReplacesNoInput() {
        const SampleClass week;
        week.write("week3/marks.csv", "ana,7\n");
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.goTo("Hand over");
        driver.choose("format", "CSV");
        driver.click("export");
        driver.find<QFileDialog>()->setOption(QFileDialog::DontConfirmOverwrite);
        QVERIFY(driver.chooseFile(week.path("week3/marks.csv")));
        QVERIFY(driver.message().startsWith("Not exported"));
        QCOMPARE(contentsOf(week.path("week3/marks.csv")), "ana,7\n");
    }
};

QTEST_MAIN(HearingTest)
#include "hearing_test.moc"
