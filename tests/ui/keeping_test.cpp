// Decisions: making and undoing them, and that none is lost.

#include "driver.h"

#include "ui/kit/widgets.h"

#include <QFileDialog>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSqlDatabase>
#include <QSqlQuery>
#include <QTest>

using namespace kindred;
using namespace kindred::ui;

class KeepingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void reviewsSavesReopensAndExportsFromTheKeyboard() {
        const SampleClass week;
        const QTemporaryDir home;
        {
            Driver driver(home.path());
            QVERIFY(driver.open(week.folder()));
            QCOMPARE(driver.textOf("tally"), "1 of 1 group left");
            driver.press(Qt::Key_C);
            driver.press(Qt::Key_E);
            driver.type("ask about the dry spell");
            driver.press(Qt::Key_Escape);
            driver.press(Qt::Key_X);
            QCOMPARE(driver.textOf("tally"), "Every group is decided");
            QVERIFY(!colourAt(driver.code()->view(Hand::Left), driver.offsetOf(Hand::Left, "double total")));
            driver.press(Qt::Key_S, Qt::ControlModifier);
            QVERIFY(driver.chooseFile(week.path("rain.kindred")));
            QCOMPARE(driver.textOf("state"), "Saved in rain.kindred");
            driver.press(Qt::Key_T);
        }
        QVERIFY(QDir(week.folder()).removeRecursively());

        Driver driver(home.path());
        QVERIFY(driver.find<QPushButton>("draft") == nullptr);
        driver.click("recentCase");
        QVERIFY(driver.settle());
        QCOMPARE(driver.window.windowTitle(), "rain – Kindred");
        QCOMPARE(driver.anaAndBen().decision, Decision::Discuss);
        QCOMPARE(driver.find<QPlainTextEdit>("note")->toPlainText(), "ask about the dry spell");
        QVERIFY(driver.find<QAbstractButton>("dismissMatch")->isChecked());
        QVERIFY(colourAt(driver.code()->view(Hand::Left), driver.offsetOf(Hand::Left, "int best")));

        driver.click("exportPair");
        driver.click("export");
        QVERIFY(driver.chooseFile(week.path("evidence.pdf")));
        QVERIFY(contentsOf(week.path("evidence.pdf")).startsWith("%PDF"));
        driver.goTo("Hand over");
        driver.choose("format", "JSON");
        driver.choose("names", "but ben");
        driver.click("export");
        QVERIFY(driver.chooseFile(week.path("ben.json")));
        const QByteArray json = contentsOf(week.path("ben.json"));
        QVERIFY(!json.contains("ask about the dry spell") && json.contains("ben.c"));
        QVERIFY(!json.contains("ana.c") && !json.contains("cleo"));

        driver.goTo("Hand over");
        driver.choose("format", "CSV");
        driver.choose("names", "but ben");
        const auto* notes = driver.find<QAbstractButton>("notes");
        QTest::keyClick(driver.find<QAbstractButton>("notes"), Qt::Key_Space);
        QVERIFY(notes->isChecked());
        driver.click("export");
        QVERIFY(driver.chooseFile("ben.csv")); // In the folder of the last export.
        QVERIFY(contentsOf(week.path("ben.csv")).contains("ask about the dry spell"));

        driver.goTo("Pairs");
        driver.click("confirm");
        QDir().mkpath(week.path("hearings"));
        driver.goTo("Hand over");
        driver.clickRowWith("handouts", "Every confirmed");
        driver.click("export");
        QVERIFY(driver.chooseFile(week.path("hearings")));
        QCOMPARE(QDir(week.path("hearings")).entryList(QDir::Files).filter("ana").size(), 1);
    }

    void undoesEachStepAndGoesBackToItsPair() {
        Driver driver;
        QVERIFY(driver.openDemo());
        const QString first = driver.shownPair();
        driver.press(Qt::Key_D);
        driver.press(Qt::Key_U);
        QVERIFY(driver.settle());
        QVERIFY(driver.shownPair() != first);
        driver.press(Qt::Key_C);
        QCOMPARE(driver.window.openCase().review().entries().size(), 2);
        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(driver.window.openCase().review().entries().size(), 1);
        QCOMPARE(driver.window.openCase().review().entries().begin()->second.decision, Decision::Dismissed);
        driver.choose("decisionFilter", "Dismissed");
        QCOMPARE(driver.pairs()->model()->rowCount(), 1);
        driver.choose("decisionFilter", "Undecided");
        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(driver.settle());
        QVERIFY(driver.window.openCase().review().entries().empty());
        QCOMPARE(driver.shownPair(), first);
        driver.press(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
        QVERIFY(driver.find<QAbstractButton>("dismiss")->isChecked());
    }

    void undoesNothingThatIsOutOfSight() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.click("confirm");
        QVERIFY(driver.findClones(week.folder()));
        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(driver.anaAndBen().decision, Decision::Confirmed);
        driver.press(Qt::Key_W, Qt::ControlModifier);
        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(driver.anaAndBen().decision, Decision::Undecided);
    }

    void aNoteGoesOnAtItsEndAndStaysWithItsPair() {
        Driver driver;
        QVERIFY(driver.openDemo());
        const auto* note = driver.find<QPlainTextEdit>("note");
        driver.press(Qt::Key_E);
        driver.type("x");
        driver.press(Qt::Key_Backspace);
        driver.press(Qt::Key_Escape);
        driver.press(Qt::Key_J);
        QVERIFY(driver.settle());
        driver.press(Qt::Key_E);
        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(note->toPlainText(), "");

        driver.type("before");
        driver.press(Qt::Key_F5);
        QVERIFY(driver.settle());
        driver.type(" and after");
        QCOMPARE(note->toPlainText(), "before and after");
    }

    void keepsDecisionsAndAHalfTypedNoteBeforeTheCaseHasAName() {
        const SampleClass week;
        const QTemporaryDir home;
        {
            Driver driver(home.path());
            QVERIFY(driver.open(week.folder()));
            driver.click("confirm");
            driver.press(Qt::Key_E);
            driver.type("half");
            driver.window.close();
            QTRY_VERIFY(!driver.window.isVisible());
        }
        Driver driver(home.path());
        QVERIFY(driver.find<QPushButton>("draft")->isVisible());
        week.write("other/week3/ana.c", sample("ana.c"));
        week.write("other/week3/ben.c", sample("ben.c"));
        QVERIFY(driver.open(week.path("other/week3")));
        QCOMPARE(driver.message(), "");
        QVERIFY(driver.open(week.folder()));
        driver.click("hideNames");
        QVERIFY(driver.settle());
        QVERIFY(driver.message().contains("already reviewed 1 pair"));
        driver.takeOffer();
        QCOMPARE(driver.anaAndBen().decision, Decision::Confirmed);
        QCOMPARE(driver.anaAndBen().note, "half");
    }

    void takesDecisionsWhileTheFileIsBusy() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.click("saveAs");
        QVERIFY(driver.chooseFile(week.path("rain.kindred")));
        {
            QSqlDatabase other = QSqlDatabase::addDatabase("QSQLITE", "other");
            other.setDatabaseName(week.path("rain.kindred"));
            QVERIFY(other.open() && QSqlQuery(other).exec("BEGIN EXCLUSIVE"));
            driver.click("confirm");
            driver.click("dismiss");
            QVERIFY(!driver.window.close());
        }
        QSqlDatabase::removeDatabase("other");
        QTRY_VERIFY(!driver.window.isVisible());
        QCOMPARE(loadReview(toPath(week.path("rain.kindred"))).of({"ana.c", "ben.c"}).decision, Decision::Dismissed);
    }

    void keepsStarterCodeBeforeAnythingIsDecided() {
        const SampleClass week;
        week.write("given.c", sample("cleo.c"));
        const QTemporaryDir home;
        for (const bool again : {false, true}) {
            Driver driver(home.path());
            QVERIFY(driver.open(week.folder()));
            again ? driver.takeOffer() : driver.drop(week.path("given.c"), "starter");
            QVERIFY(driver.settle());
            QCOMPARE(driver.analysis().cohort->starter.size(), 1);
        }
        QCOMPARE(QDir(home.filePath("drafts")).entryList(QDir::Files).size(), 1);
    }

    void showsWhatAnotherWindowHasDecided() {
        const SampleClass week;
        Driver first;
        QVERIFY(first.open(week.folder()));
        first.click("confirm");
        first.click("saveAs");
        QVERIFY(first.chooseFile(week.path("rain.kindred")));
        Driver second;
        QVERIFY(second.open(week.path("rain.kindred")));
        second.press(Qt::Key_C);
        QVERIFY(second.settle());

        first.press(Qt::Key_F5);
        QVERIFY(first.settle());
        QCOMPARE(first.textOf("tally"), "1 of 1 group left");
        QVERIFY(!first.find<QAbstractButton>("confirm")->isChecked());
        QVERIFY(loadReview(toPath(week.path("rain.kindred"))).entries().empty());
    }

    void saysWhenADecisionCannotBeSaved() {
        const SampleClass week;
        week.write("home/drafts", "a file where the folder should be");
        Driver driver(week.path("home"));
        QVERIFY(driver.open(week.folder()));
        driver.click("confirm");
        QVERIFY(driver.settle() && driver.message().startsWith("Not saved"));
        QVERIFY(!driver.window.close());
        driver.find<QDialog>()->reject();
        driver.takeOffer();
        QVERIFY(driver.chooseFile(week.path("rescued.kindred")));
        QCOMPARE(loadReview(toPath(week.path("rescued.kindred"))).of({"ana.c", "ben.c"}).decision, Decision::Confirmed);
        QVERIFY(driver.window.close());
    }

    void aTargetThatCannotBeWrittenLosesNothing() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.click("confirm");
        const auto chooseVanishingFile = [&](const QString& name) {
            QDir().mkpath(week.path("stick"));
            connect(driver.find<QFileDialog>(), &QFileDialog::fileSelected, this,
                    [&] { QDir().rmdir(week.path("stick")); });
            QVERIFY(driver.chooseFile(week.path("stick/" + name)));
            QVERIFY2(driver.message().startsWith("Not ") && driver.message().contains(name),
                     qPrintable(driver.message()));
        };
        driver.goTo("Hand over");
        driver.choose("format", "CSV");
        driver.click("export");
        chooseVanishingFile("pairs.csv");
        driver.click("saveAs");
        chooseVanishingFile("rain.kindred");
        QVERIFY(driver.textOf("state").startsWith("Kept as a draft"));
        QVERIFY(driver.window.close());
    }

    void closesAfterAnExportUnlessItFails() {
        const SampleClass week;
        for (const bool fails : {true, false}) {
            Driver driver;
            QVERIFY(driver.open(week.folder()));
            QDir().mkpath(week.path("stick"));
            driver.goTo("Hand over");
            driver.click("export");
            const auto* dialog = driver.find<QFileDialog>();
            if (fails) {
                connect(dialog, &QFileDialog::fileSelected, this, [&] { QDir().rmdir(week.path("stick")); });
            }
            connect(dialog, &QFileDialog::accepted, &driver.window, &QWidget::close);
            QVERIFY(driver.chooseFile(week.path("stick/class.pdf")) && driver.settle());
            QCOMPARE(driver.window.isVisible(), fails);
            QCOMPARE(driver.message().startsWith("Not exported"), fails);
            QCOMPARE(contentsOf(week.path("stick/class.pdf")).isEmpty(), fails);
        }
    }

    void refusesADamagedCaseAndKeepsTheOpenOne() {
        const SampleClass week;
        week.write("torn.kindred", "not a case");
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.open(week.path("torn.kindred"));
        QVERIFY(driver.message().contains("torn.kindred"));
        QCOMPARE(driver.shownPair(), "ana.c ben.c");
        QCOMPARE(contentsOf(week.path("torn.kindred")), "not a case");
    }
};

QTEST_MAIN(KeepingTest)
#include "keeping_test.moc"
