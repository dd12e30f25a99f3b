#include "driver.h"

#include "base/error.h"
#include "base/version.h"
#include "ui/kit/progress_strip.h"
#include "ui/kit/row_table.h"
#include "ui/kit/widgets.h"

#include <QHeaderView>
#include <QLineEdit>
#include <QPushButton>
#include <QSignalSpy>
#include <QTest>
#include <QTextBrowser>

#include <algorithm>
#include <ranges>
#include <thread>

using namespace kindred;
using namespace kindred::ui;

namespace {

int runUntilStopped(const Control& control) {
    while (true) {
        control.checkpoint();
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

} // namespace

class WindowTest : public QObject {
    Q_OBJECT
    SampleClass week_;

private Q_SLOTS:
    void opensAFolderHighlightsTheCopyAndExports() {
        Driver driver;
        QCOMPARE(driver.window.windowTitle(), "Kindred");
        driver.click("openFolder");
        QVERIFY(driver.chooseFile(week_.folder()));
        QCOMPARE(driver.window.windowTitle(), "week3 – Kindred");
        const QString top = driver.pairs()->currentIndex().siblingAtColumn(0).data().toString();
        QVERIFY2(top.startsWith("ana") && top.contains("\nben"), qPrintable(top));

        const auto colourAt = [&](Hand hand, std::string_view text) {
            return ui::colourAt(driver.code()->view(hand), driver.offsetOf(hand, text));
        };
        QVERIFY(colourAt(Hand::Left, "double total"));
        QVERIFY(colourAt(Hand::Left, "int best"));
        QCOMPARE(colourAt(Hand::Left, "double total"), colourAt(Hand::Right, "double sum"));
        QCOMPARE(colourAt(Hand::Left, "int best"), colourAt(Hand::Right, "int most"));
        QVERIFY(colourAt(Hand::Left, "double total") != colourAt(Hand::Left, "int best"));
        QVERIFY(!colourAt(Hand::Left, "#include"));
        QVERIFY(!colourAt(Hand::Right, "typedef"));

        driver.press(Qt::Key_E, Qt::ControlModifier);
        driver.choose("format", "CSV");
        driver.click("export");
        QVERIFY(driver.chooseFile(week_.path("pairs.csv")));
        QVERIFY(contentsOf(week_.path("pairs.csv")).split('\n').value(1).startsWith("ana.c,ben.c,"));
        QVERIFY(driver.message().contains("pairs.csv"));
    }

    void sortsAndFiltersPairs() {
        Driver driver;
        driver.click("demo");
        QVERIFY(driver.settle());
        driver.goTo("Pairs");
        auto* table = driver.find<RowTable>("pairs");
        const std::size_t all = table->listedIds().size();
        QVERIFY(all > 10);
        const auto pairOf = [&](std::size_t id) -> const Pair& { return driver.analysis().pairs[id]; };
        const auto sortsBy = [&](int column, const auto& keyOf) {
            const auto key = [&](std::size_t id) { return keyOf(pairOf(id)); };
            QHeaderView* header = table->horizontalHeader();
            QTest::mouseClick(header->viewport(), Qt::LeftButton, {}, {header->sectionPosition(column) + 12, 8});
            const bool rises = std::ranges::is_sorted(table->listedIds(), {}, key);
            QTest::mouseClick(header->viewport(), Qt::LeftButton, {}, {header->sectionPosition(column) + 12, 8});
            const std::vector<std::size_t>& ids = table->listedIds();
            return rises && ids.size() == all && key(ids.front()) > key(ids.back()) &&
                   std::ranges::is_sorted(ids, std::greater(), key);
        };
        const QString open = driver.shownPair();
        QVERIFY(sortsBy(0, [&](const Pair& pair) { return driver.window.openCase().nameOf(pair.a); }));
        QVERIFY(sortsBy(1, [](const Pair& pair) { return pair.score; }));
        QVERIFY(sortsBy(2, [](const Pair& pair) {
            return pair.alignment ? std::max(pair.alignment->coverageA, pair.alignment->coverageB) : 0;
        }));
        QVERIFY(driver.settle());
        QCOMPARE(driver.shownPair(), open);

        const QString name = driver.window.openCase().nameOf(pairOf(table->listedIds().back()).a);
        driver.find<QLineEdit>("pairFilter")->setText(name.toUpper());
        const QStringList rows = driver.rowsOf("pairs").split('\n');
        QVERIFY(std::cmp_less(rows.size(), all));
        QCOMPARE(rows.filter(name), rows);
    }

    void opensADroppedFolder() {
        Driver driver;
        driver.drop(week_.folder());
        QCOMPARE(driver.window.windowTitle(), "week3 – Kindred");
    }

    void namesAFolderThatCannotBeOpened() {
        Driver driver;
        QVERIFY(!driver.open(week_.path("missing")));
        QVERIFY(driver.message().contains("missing"));
    }

    void showsOnlyTheFolderOpenedLastAndClosesMidRun() {
        Driver driver;
        driver.window.open({.demo = true});
        QVERIFY(driver.open(week_.folder()));
        QCOMPARE(driver.window.windowTitle(), "week3 – Kindred");
        driver.window.open({.demo = true});
        QVERIFY(driver.window.close());
    }

    void aboutGivesTheVersionAndLicences() {
        Driver driver;
        driver.find<QAction>("about")->trigger();
        const QString text = driver.find<QTextBrowser>("helpText")->toPlainText();
        QVERIFY(text.contains(fromUtf8(version())) && text.contains("General Public License") &&
                text.contains("QScintilla"));
    }

    void dropsStaleResults() {
        JobRunner runner;
        Job job(runner);
        QList<int> results;
        for (const int number : {1, 2, 3}) {
            job.start([number](const Control&) { return number; }, [&](int result) { results << result; });
        }
        QTRY_VERIFY(runner.idle());
        QCOMPARE(results, QList<int>{3});
    }

    void cancelStopsTheWorkAndIsNoFailure() {
        JobRunner runner;
        Job job(runner);
        QWidget page;
        auto& strip = *makeProgressStrip(job);
        auto* field = new QLineEdit;
        stack(&page, {grow(field), &strip, new QPushButton});
        page.show();
        field->setFocus();
        const QSignalSpy failures(&job, &Job::failed);
        job.start(runUntilStopped, [](int) { QFAIL("A cancelled job has no result"); });
        QTRY_VERIFY(strip.isVisible());
        QTest::mouseClick(strip.findChild<QPushButton*>("cancel"), Qt::LeftButton);
        QVERIFY(!strip.isVisible());
        QCOMPARE(page.focusWidget(), field);
        QTRY_VERIFY(runner.idle());
        QCOMPARE(failures.size(), 0);

        job.start([](const Control&) -> int { throw Error("disk on fire"); }, [](int) {});
        QTRY_COMPARE(failures.size(), 1);
        QCOMPARE(failures.front().front().toString(), "disk on fire");
    }
};

QTEST_MAIN(WindowTest)
#include "window_test.moc"
