#include "driver.h"

#include "ui/kit/widgets.h"
#include "ui/pages/parts/sharing_picture.h"

#include <QPushButton>
#include <QTest>

using namespace kindred;
using namespace kindred::ui;

class CourseWindowTest : public QObject {
    Q_OBJECT

    std::unique_ptr<SampleClass> disk_;

    /// Ben has Ana's program every week. In the second he is filed under his login.
    QString week(int number) const {
        const QString folder = QString("term/lab%1").arg(number);
        for (const QString name : {"ana", "ben", "cleo", "dev"}) {
            disk_->write(folder + '/' + (name == "ben" && number == 2 ? "bokafor" : name) + ".c",
                         sample(name + ".c") + QByteArray(";").repeated(number));
        }
        return disk_->path(folder);
    }

    void openTerm(Driver& driver) const {
        week(1);
        week(2);
        driver.click("openCourse");
        QVERIFY(!driver.find<QPushButton>("proceed")->isEnabled());
        driver.click("addAllIn");
        QVERIFY(driver.chooseFile(disk_->path("term")));
        driver.click("proceed");
        QVERIFY(driver.settle());
        driver.window.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&driver.window));
    }

    static void clickCell(Driver& driver, int row, int assignment) {
        auto* grid = driver.find<QTableView>("courseGrid");
        QTest::mouseClick(grid->viewport(), Qt::LeftButton, {},
                          grid->visualRect(grid->model()->index(row, assignment + 1)).center());
        QVERIFY(driver.settle());
    }

    static QString topRow(const Driver& driver) {
        return driver.find<QTableView>("courseGrid")->model()->index(0, 0).data().toString();
    }

private Q_SLOTS:
    void init() { disk_ = std::make_unique<SampleClass>(); }

    void correctsSavesAndTakesNextWeeksAssignment() {
        const QTemporaryDir home;
        {
            Driver driver(home.path());
            openTerm(driver);
            QCOMPARE(driver.window.windowTitle(), "term – Kindred");
            driver.goTo("Pairs");
            QCOMPARE(topRow(driver), "ana and ben\nFlagged in 1 of 1");
            driver.takeOffer("unmatched");
            QCOMPARE(topRow(driver), "ben\nFound in one assignment only");
            driver.click("joinStudent");
            QVERIFY(driver.rowsOf("sameStudent").startsWith("bokafor"));
            driver.click("proceed");
            QVERIFY(driver.settle());
            QCOMPARE(topRow(driver), "");
            QCOMPARE(driver.textOf("state"), "Kept as a draft");
            driver.click("saveAs");
            QVERIFY(driver.chooseFile(disk_->path("term.kindred-course")));
            driver.drop(week(3));
            QCOMPARE(driver.textOf("state"), "Saved in term.kindred-course");
        }
        QVERIFY(QDir(disk_->path("term")).removeRecursively());
        Driver driver(home.path());
        QVERIFY(driver.find<QPushButton>("draft") == nullptr);
        driver.click("recentCase");
        QVERIFY(driver.settle());
        driver.goTo("Pairs");
        QCOMPARE(topRow(driver), "ana and ben\nFlagged in 3 of 3");
        clickCell(driver, 0, 2);
        QVERIFY(driver.textOf("cellTitle").startsWith("lab2: ana and bokafor"));
        QCOMPARE(driver.find<SideBySide>()->comparison()->side(Hand::Right).front().file->path, "bokafor.c");

        driver.click("declareTeam");
        QVERIFY(driver.settle());
        QVERIFY(driver.rowsOf("courseGrid").contains("ana and ben A declared team"));
        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(driver.settle());
        QCOMPARE(topRow(driver), "ana and ben\nFlagged in 3 of 3");
    }

    void keepsACourseWithoutANameAsADraft() {
        const QTemporaryDir home;
        {
            Driver driver(home.path());
            openTerm(driver);
            driver.goTo("Pairs");
            driver.click("declareTeam");
            QVERIFY(driver.settle() && driver.window.close());
        }
        for (const bool fromTheList : {true, false}) {
            Driver driver(home.path());
            if (fromTheList) {
                driver.click("draft");
            } else {
                openTerm(driver);
                driver.takeOffer();
            }
            QVERIFY(driver.settle());
            QCOMPARE(driver.window.windowTitle(), "term – Kindred");
            driver.goTo("Pairs");
            QVERIFY(driver.rowsOf("courseGrid").contains("ana and ben A declared team"));
        }
        QCOMPARE(QDir(home.filePath("drafts")).entryList({"*-draft"}).size(), 1);
    }

    void decidesFromTheTermAndFromItsClasses() {
        Driver driver;
        openTerm(driver);
        const auto decision = [&] { return driver.textOf("cellTitle").section(". ", -1); };
        clickCell(driver, 0, 1);
        driver.press(Qt::Key_T);
        QVERIFY(driver.settle());
        QCOMPARE(decision(), "To discuss");

        // The assignment has no case, so the course keeps what is decided in its class.
        driver.click("reviewInClass");
        QVERIFY(driver.settle() && driver.settle());
        QCOMPARE(driver.shownPair(), "ana.c ben.c");
        QCOMPARE(driver.anaAndBen().decision, Decision::Discuss);
        driver.click("confirm");
        driver.click("backToCourse");
        QVERIFY(driver.settle());
        QCOMPARE(decision(), "Confirmed");

        driver.click("reviewInClass");
        QVERIFY(driver.settle() && driver.settle());
        driver.click("saveAs");
        QVERIFY(driver.chooseFile(disk_->path("lab1.kindred")));
        const auto saved = [&] {
            return loadReview(toPath(disk_->path("lab1.kindred"))).of({"ana.c", "ben.c"}).decision;
        };
        QCOMPARE(saved(), Decision::Confirmed);
        driver.click("backToCourse");
        QVERIFY(driver.settle());
        driver.press(Qt::Key_D);
        QVERIFY(driver.settle());
        QCOMPARE(saved(), Decision::Dismissed);
        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(driver.settle());
        QCOMPARE(saved(), Decision::Confirmed);
        QCOMPARE(decision(), "Confirmed");
    }

    void opensOnWhomToCallInAndFiltersByRecurrence() {
        Driver driver;
        openTerm(driver);
        driver.drop(week(3));
        QVERIFY(topRow(driver).startsWith("ana\n"));
        driver.choose("courseRecurrence", "3 times");
        QCOMPARE(driver.find<QTableView>("courseGrid")->model()->rowCount(), 1);
        driver.goTo("Overview");
        auto* picture = driver.find<SharingPicture>();
        QTest::mouseClick(picture, Qt::LeftButton, {},
                          ((picture->boxOf(0).center() + picture->boxOf(1).center()) / 2).toPoint());
        QVERIFY(driver.settle());
        QCOMPARE(topRow(driver), "ana and ben\nFlagged in 2 of 2");
    }

    void hidesNamesOnTheScreenAndInExports() {
        Driver driver;
        openTerm(driver);
        driver.click("hideNames");
        QVERIFY(driver.settle());
        QVERIFY(topRow(driver).startsWith("Student 0") && driver.textOf("cellTitle").contains(": Student 0"));
        driver.goTo("Pairs");
        QVERIFY(!driver.find<QPushButton>("declareTeam")->isEnabled());
        driver.goTo("Hand over");
        driver.choose("format", "JSON");
        driver.click("export");
        QVERIFY(driver.chooseFile(disk_->path("term.json")));
        const QByteArray json = contentsOf(disk_->path("term.json"));
        QVERIFY(json.contains("student-01") && !json.contains("cleo") && !json.contains("bokafor"));
    }

    void saysWhenNobodyIsInBoth() {
        disk_->write("other/zed.c", sample("ana.c"));
        disk_->write("other/yan.c", sample("cleo.c"));
        Driver driver;
        driver.click("openCourse");
        for (const QString& folder : {week(1), disk_->path("other")}) {
            driver.click("addFolder");
            QVERIFY(driver.chooseFile(folder));
        }
        driver.click("proceed");
        QVERIFY(driver.settle());
        QVERIFY2(driver.message().contains("no student in common"), qPrintable(driver.message()));
    }
};

QTEST_MAIN(CourseWindowTest)
#include "course_test.moc"
