// Reviewing a class by the group, and reading its pairs.

#include "driver.h"

#include "report/content/wording.h"
#include "ui/code/file_map.h"
#include "ui/pages/groups/member_table.h"

#include <QAbstractButton>
#include <QApplication>
#include <QContextMenuEvent>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QTest>
#include <QTextBrowser>

#include <algorithm>

using namespace kindred;
using namespace kindred::ui;

namespace {

std::ptrdiff_t countOf(const Driver& driver, Decision decision) {
    return std::ranges::count(driver.window.openCase().review().entries(), decision,
                              [](const auto& entry) { return entry.second.decision; });
}

} // namespace

class ReviewTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aClassTakesOneDecisionForEachGroup() {
        for (const QString view : {"Pairs", "Groups"}) {
            Driver driver;
            QVERIFY(driver.openDemo());
            driver.goTo(view);
            const std::size_t groups = driver.window.openCase().groups().size();
            QVERIFY(groups > 1);
            for (std::size_t step = 0; step < groups; ++step) {
                QVERIFY(driver.textOf("tally").contains("left"));
                driver.press(Qt::Key_C, Qt::ShiftModifier);
                driver.press(Qt::Key_U);
                QVERIFY(driver.settle());
            }
            QCOMPARE(driver.textOf("tally"), "Every group is decided");
            QCOMPARE(countOf(driver, Decision::Confirmed),
                     std::ranges::count_if(driver.analysis().pairs, &Pair::flagged));
        }
    }

    void aGroupHasOneNoteAndExceptionsAndEachStepIsUndoneWhole() {
        const RingClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.press(Qt::Key_G);
        QVERIFY(driver.settle());
        QCOMPARE(driver.textOf("groupTitle"), "Group 1");
        QVERIFY(driver.rowsOf("passages").contains("5 of 5") && driver.rowsOf("passages").contains("Nobody"));
        driver.clickRow("members", 4);
        driver.press(Qt::Key_X);
        QCOMPARE(driver.window.openCase().groups().front().members.size(), 4U);
        driver.press(Qt::Key_C);
        driver.press(Qt::Key_E);
        driver.type("one lab");
        driver.press(Qt::Key_Escape);
        QCOMPARE(countOf(driver, Decision::Confirmed), 6);
        QCOMPARE(countOf(driver, Decision::Dismissed), 4);
        QCOMPARE(driver.window.openCase().review().of({"fay.c", "gus.c"}).note, "one lab");
        QVERIFY(driver.rowsOf("members").section('\n', -1).startsWith("ben Dismissed"));

        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(driver.find<QPlainTextEdit>("groupNote")->toPlainText(), "");
        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(countOf(driver, Decision::Confirmed), 0);
        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(driver.window.openCase().review().entries().empty());
        QVERIFY(driver.find<MemberTable>()->isVisible());
    }

    void confirmingAGroupStopsAtAWeaklyLinkedMember() {
        const RingClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        for (const char* other : {"ana", "eli", "fay"}) {
            driver.find<QLineEdit>("pairFilter")->setText(QString("ben ") + other);
            QVERIFY(driver.settle());
            driver.click("dismiss");
        }
        driver.goTo("Groups");
        driver.press(Qt::Key_C);
        QVERIFY(driver.rowsOf("weakMembers").startsWith("ben 1 of 4"));
        QCOMPARE(countOf(driver, Decision::Confirmed), 0);
        driver.click("proceed");
        QCOMPARE(countOf(driver, Decision::Confirmed), 6);
        QCOMPARE(driver.window.openCase().review().of({"ben.c", "gus.c"}).decision, Decision::Undecided);
    }

    void severalRowsAreDecidedAtOnce() {
        Driver driver;
        QVERIFY(driver.openDemo());
        driver.clickRow("pairs", 0);
        driver.press(Qt::Key_Down, Qt::ShiftModifier);
        driver.press(Qt::Key_Down, Qt::ShiftModifier);
        driver.press(Qt::Key_T);
        QCOMPARE(countOf(driver, Decision::Discuss), 3);
        driver.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(countOf(driver, Decision::Discuss), 0);
        driver.goTo("Groups");
        driver.press(Qt::Key_A, Qt::ControlModifier);
        driver.press(Qt::Key_D);
        QCOMPARE(driver.textOf("tally"), "Every group is decided");
    }

    void flaggingDownToARowSaysWhatThatMakes() {
        Driver driver;
        QVERIFY(driver.openDemo());
        constexpr int row = 2;
        const QModelIndex index = driver.pairs()->model()->index(row, 0);
        driver.pairs()->scrollTo(index);
        QContextMenuEvent event(QContextMenuEvent::Mouse, driver.pairs()->visualRect(index).center(), {});
        QApplication::sendEvent(driver.pairs()->viewport(), &event);
        const QString promised = qobject_cast<QMenu*>(QApplication::activePopupWidget())
                                     ->actions()
                                     .front()
                                     ->text()
                                     .section(": ", 1)
                                     .section('\t', 0, 0);
        driver.chooseFromMenu("Flag down to here");
        QVERIFY(driver.settle());
        QVERIFY(driver.analysis().pairs.at(row).flagged && !driver.analysis().pairs.at(row + 1).flagged);
        QVERIFY(promised.endsWith(countWords(driver.analysis().groups.size(), "group", "groups")));
        QVERIFY(driver.textOf("ownLine").endsWith(promised));
    }

    void linesStayLevelThroughInsertionsAndWrapping() {
        const SampleClass week;
        QByteArray padded = sample("ana.c");
        padded.replace("double total", "// " + QByteArray("a long remark ").repeated(30) + "\n\n\n    double total");
        padded.replace("int longest", QByteArray("// filler\n").repeated(9) + "int longest");
        week.write("week3/ben.c", padded);
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        for (const int width : {1366, 1000}) {
            driver.window.resize(width, 740);
            QVERIFY(driver.settle());
            for (const char* text : {"double total", "continue", "int longest", "int best"}) {
                QCOMPARE(driver.pointOf(Hand::Left, text).y(), driver.pointOf(Hand::Right, text).y());
            }
            const CodeView* right = driver.code()->view(Hand::Right);
            const std::uint32_t remark = driver.offsetOf(Hand::Right, "a long remark");
            QVERIFY(right->endRowOf(remark) - right->rowOf(remark) > 3);
        }
    }

    void listsMatchesAndComesBackFromALink() {
        const RingClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.goTo("Students");
        driver.clickRow("students", 0);
        driver.clickRow("others", 3);
        QVERIFY(driver.settle());
        QCOMPARE(driver.shownPair(), "ana.c ben.c");
        QCOMPARE(driver.rowsOf("matches").count("Their group"), 2);
        QCOMPARE(driver.find<QTableView>("matches")->currentIndex().row(), 0);
        QVERIFY(driver.textOf("spread").contains("same group"));
        QCOMPARE(driver.find<QTextBrowser>("evidence")->verticalScrollBar()->maximum(), 0);
        const std::optional<MatchId> strongest = driver.code()->currentMatch();
        driver.showDetails("Matches");
        driver.clickRow("matches", 1);
        const std::optional<MatchId> second = driver.code()->currentMatch();
        QVERIFY(second != strongest);

        driver.click("spread");
        driver.chooseFromMenu("gus");
        QVERIFY(driver.settle());
        QCOMPARE(driver.shownPair(), "ana.c gus.c");
        driver.press(Qt::Key_Left, Qt::AltModifier);
        QVERIFY(driver.settle());
        QCOMPARE(driver.shownPair(), "ana.c ben.c");
        QCOMPARE(driver.code()->currentMatch(), second);
        driver.click("back");
        QVERIFY(driver.find<QTableView>("students")->isVisible());
        QVERIFY(!driver.find<QAbstractButton>("back")->isVisible());
    }

    void showsTheNearestUnrelatedVersionBesideAPair() {
        Driver driver;
        QVERIFY(driver.openDemo());
        driver.press(Qt::Key_O);
        QVERIFY(driver.settle());
        const auto* third = driver.find<CodeView>("nearestCode");
        QVERIFY(third->isVisible() && third->file() != nullptr);
        QVERIFY(third->file() != driver.code()->view(Hand::Left)->file() &&
                third->file() != driver.code()->view(Hand::Right)->file());
        QVERIFY(driver.textOf("nearestFinding").contains("no tie to them"));
    }

    void fadesWhatMuchOfTheClassHas() {
        const RingClass week;
        const QByteArray given = sample("cleo.c");
        for (const QString& name : QDir(week.folder()).entryList({"other*", "ana.c", "eli.c"})) {
            week.write("week3/" + name,
                       (name == "eli.c" ? given + sample("ana.c") : contentsOf(week.path("week3/" + name)) + given));
        }
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.goTo("Shared code");
        driver.clickRow("setAsideSources", 0);
        driver.click("leaveIt");
        QVERIFY(driver.settle() && driver.reachPairs());
        QTest::keyClicks(driver.find<QLineEdit>("pairFilter"), "ana eli");
        QVERIFY(driver.settle());
        QVERIFY2(driver.rowsOf("matches").endsWith("Common"), qPrintable(driver.rowsOf("matches")));
        const CodeView* left = driver.code()->view(Hand::Left);
        QVERIFY(colourAt(left, driver.offsetOf(Hand::Left, "double total")));
        QVERIFY(!colourAt(left, static_cast<std::uint32_t>(left->file()->text.rfind("return"))));
        QVERIFY(!driver.textOf("spread").startsWith("Common"));
    }

    void opensOnTheFlaggedTaskAndNarrowsToOne() {
        const RingClass week;
        for (int student = 0; student < 15; ++student) {
            for (const int task : {1, 2}) {
                const bool copied = task == 2 && student < 2;
                week.write(QString("tasks/pupil%1/part%2/main.c").arg(student).arg(task),
                           copied ? sample("ana.c")
                                  : contentsOf(week.path(QString("week3/other%1.c").arg(student * 2 + task - 1))));
            }
        }
        Driver driver;
        QVERIFY(driver.open(week.path("tasks")));
        QCOMPARE(driver.shownPair(), "pupil0 pupil1");
        QVERIFY(driver.textOf("level").endsWith("for part2"));
        QCOMPARE(driver.code()->view(Hand::Left)->file()->path, "part2/main.c");
        QCOMPARE(driver.textOf("fileCoverage"), "100% of this file");
        QVERIFY(driver.rowsOf("pairTasks").section('\n', 0, 0).endsWith("100% · 100%"));
        driver.choose("task", "part1");
        QVERIFY(driver.settle());
        QCOMPARE(driver.textOf("tally"), "Nothing is left to decide");
        QCOMPARE(driver.code()->view(Hand::Left)->file()->path, "part1/main.c");
        driver.choose("task", "part2");
        driver.click("hideNames");
        QVERIFY(driver.settle());
        QCOMPARE(driver.window.openCase().task(), TaskId(1));
        driver.click("confirm");
        driver.choose("task", "All tasks");
        QCOMPARE(driver.textOf("tally"), "Every group is decided");
    }

    void mapsTheFilesOfTwoProjects() {
        const RingClass week;
        for (int student = 0; student < 12; ++student) {
            const QString project = QString("projects/pupil%1/").arg(student);
            week.write(project + QString("own%1.c").arg(student),
                       student == 0 ? sample("cleo.c")
                                    : contentsOf(week.path(QString("week3/other%1.c").arg(student))));
            if (student < 2) {
                week.write(project + (student == 0 ? "rain.c" : "weather.c"), sample("ana.c"));
                week.write(project + (student == 0 ? "stations.c" : "io.c"), sample("helpers.c"));
            }
        }
        Driver driver;
        QVERIFY(driver.open(week.path("projects")));
        auto* map = driver.find<FileMap>();
        QVERIFY(map->isVisible());
        QVERIFY(driver.code()->view(Hand::Left)->rowsOnScreen() >= 26);
        QVERIFY(map->boxOf(Hand::Left, FileId(0)).isEmpty());
        for (const auto& [file, partner] : {std::pair(2, "io.c"), std::pair(1, "weather.c")}) {
            QTest::mouseClick(map, Qt::LeftButton, {}, map->boxOf(Hand::Left, FileId(file)).center().toPoint());
            QCOMPARE(driver.code()->view(Hand::Right)->file()->path, partner);
        }
        QTest::keyClick(map, Qt::Key_Down);
        QCOMPARE(driver.code()->view(Hand::Right)->file()->path, "io.c");
    }

    void tabReachesEveryControlOfEveryView() {
        Driver driver;
        QVERIFY(driver.openDemo());
        driver.inEveryView([&] {
            QSet<QWidget*> reached;
            for (int press = 0; press < 60; ++press) {
                reached << driver.window.focusWidget();
                driver.press(Qt::Key_Tab);
            }
            for (QWidget* widget : driver.window.findChildren<QWidget*>()) {
                const bool isStop = widget->isVisible() && widget->isEnabled() && widget->focusProxy() == nullptr &&
                                    (widget->focusPolicy() & Qt::TabFocus) != 0;
                QVERIFY2(!isStop || reached.contains(widget),
                         qPrintable(widget->metaObject()->className() + widget->accessibleName()));
            }
        });
        driver.goTo("Pairs");
        driver.press(Qt::Key_Return);
        QVERIFY(driver.code()->view(Hand::Left)->hasFocus());
        driver.press(Qt::Key_Escape);
        QVERIFY(driver.pairs()->hasFocus());
    }

    void remembersThePairAndTheFolder() {
        const RingClass week;
        const QTemporaryDir home;
        QString left;
        {
            Driver driver(home.path());
            QVERIFY(driver.open(week.folder()));
            driver.clickRow("pairs", 4);
            driver.click("saveAs");
            QVERIFY(driver.chooseFile(week.path("rain.kindred")));
            left = driver.shownPair();
            QVERIFY(driver.window.close());
        }
        Driver driver(home.path());
        QVERIFY(driver.open(week.path("rain.kindred")));
        QCOMPARE(driver.shownPair(), left);
        QCOMPARE(driver.pairs()->currentIndex().row(), 4);
        driver.goTo("Hand over");
        driver.click("export");
        QCOMPARE(driver.find<QFileDialog>()->directory(), QDir(week.path({})));
    }
};

QTEST_MAIN(ReviewTest)
#include "review_test.moc"
