#include "driver.h"

#include "base/error.h"
#include "base/version.h"
#include "ui/kit/progress_strip.h"
#include "ui/kit/widgets.h"
#include "ui/pairs/pair_model.h"

#include <QHeaderView>
#include <QLineEdit>
#include <QPushButton>
#include <QSignalSpy>
#include <QTest>
#include <QTextBrowser>

#include <algorithm>
#include <ranges>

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
        const QString top = driver.pairs()->currentIndex().siblingAtColumn(PairModel::Names).data().toString();
        QVERIFY2(top.startsWith("ana") && top.contains("\nben"), qPrintable(top));

        const auto colourAt = [&](Hand hand, std::string_view text) {
            return driver.code()->view(hand)->colourAt(driver.offsetOf(hand, text));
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
        const auto* model = driver.find<PairModel>();
        const int all = model->rowCount();
        QVERIFY(all > 10);
        const float best = model->pairAt(0).score;
        QHeaderView* header = driver.pairs()->horizontalHeader();
        QTest::mouseClick(header->viewport(), Qt::LeftButton, {}, {header->sectionPosition(PairModel::Score) + 12, 8});
        QVERIFY(model->pairAt(0).score < best);
        QCOMPARE(model->pairAt(all - 1).score, best);

        const auto inOrder = [&](int column, const auto& keyOf) {
            driver.pairs()->sortByColumn(column, Qt::DescendingOrder);
            return model->rowCount() == all && keyOf(model->pairAt(0)) > keyOf(model->pairAt(all - 1)) &&
                   std::ranges::is_sorted(std::views::iota(0, all), std::greater(),
                                          [&](int row) { return keyOf(model->pairAt(row)); });
        };
        QVERIFY(inOrder(PairModel::Names, [&](const Pair& pair) { return driver.window.openCase().nameOf(pair.a); }));
        QVERIFY(inOrder(PairModel::Longest,
                        [](const Pair& pair) { return pair.alignment ? pair.alignment->longestMatch : 0; }));
        QVERIFY(inOrder(PairModel::Coverage, [](const Pair& pair) {
            return pair.alignment ? std::max(pair.alignment->coverageA, pair.alignment->coverageB) : 0;
        }));

        const QString name = driver.window.openCase().nameOf(model->pairAt(all - 1).a);
        driver.find<QLineEdit>("pairFilter")->setText(name.toUpper());
        QVERIFY(model->rowCount() > 0 && model->rowCount() < all);
        for (int row = 0; row < model->rowCount(); ++row) {
            QVERIFY(model->index(row, PairModel::Names).data().toString().contains(name));
        }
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
        auto& strip = *new ProgressStrip(job);
        auto* field = new QLineEdit;
        stack(&page, {field, &strip, new QPushButton}, field);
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
