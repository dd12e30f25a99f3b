// Reading two students' code side by side.

#include "driver.h"

#include "ui/code/code_styles.h"
#include "ui/code/rename_chips.h"

#include <QClipboard>
#include <QComboBox>
#include <QTest>

using namespace kindred;
using namespace kindred::ui;

class CodeTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void bringsPartnersLevel() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        QCOMPARE(driver.pointOf(Hand::Left, "double total").y(), driver.pointOf(Hand::Right, "double sum").y());
        driver.press(Qt::Key_N);
        QCOMPARE(driver.code()->currentMatch(), MatchId(1));
        QCOMPARE(driver.pointOf(Hand::Left, "int best").y(), driver.pointOf(Hand::Right, "int most").y());

        QTest::mouseClick(driver.code()->view(Hand::Right)->viewport(), Qt::LeftButton, {},
                          driver.pointOf(Hand::Right, "double sum"));
        QCOMPARE(driver.code()->currentMatch(), MatchId(0));
        QCOMPARE(driver.pointOf(Hand::Left, "double total").y(), driver.pointOf(Hand::Right, "double sum").y());
    }

    void hoveringANameLightsItsCounterpart() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        CodeView* left = driver.code()->view(Hand::Left);
        const CodeView* right = driver.code()->view(Hand::Right);
        auto* chips = driver.code()->findChild<RenameChips*>();
        QVERIFY(chips->accessibleDescription().contains("total → sum"));

        const auto moveTo = [&](QWidget* widget, QPoint point) {
            QTest::mouseMove(driver.window.windowHandle(), widget->mapTo(&driver.window, point));
        };
        moveTo(left->viewport(), driver.pointOf(Hand::Left, "total = 0"));
        QVERIFY(isLit(right, driver.offsetOf(Hand::Right, "sum = 0")));
        QVERIFY(isLit(right, driver.offsetOf(Hand::Right, "sum / ")));
        QVERIFY(isLit(left, driver.offsetOf(Hand::Left, "total / ")));
        QVERIFY(!isLit(right, driver.offsetOf(Hand::Right, "bad = 0")));
        QCOMPARE(driver.code()->findChild<QWidget*>("nameThread")->accessibleName(), "total → sum  ·  4 times");

        moveTo(left->viewport(), driver.pointOf(Hand::Left, "continue"));
        QVERIFY(!isLit(right, driver.offsetOf(Hand::Right, "sum = 0")));
        moveTo(chips, chips->chipRects().front().center());
        QVERIFY(isLit(right, driver.offsetOf(Hand::Right, "mean")));
    }

    void theCaretLightsNamesAndTabLeavesTheCode() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        CodeView* left = driver.code()->view(Hand::Left);
        left->setFocus();
        left->setCursorPosition(4, 10);
        driver.press(Qt::Key_Right);
        QVERIFY(isLit(driver.code()->view(Hand::Right), driver.offsetOf(Hand::Right, "sum = 0")));
        driver.press(Qt::Key_Tab);
        QVERIFY(!left->hasFocus());
    }

    void foldsZoomsAndShowsNotebookCells() {
        const SampleClass week;
        const QByteArray notebook = R"js({"nbformat": 4, "cells": [{"cell_type": "markdown", "source": ["# Rain"]},
            {"cell_type": "code", "source": ["wet = [d for d in days if d > 0]\n", "print(len(wet))"]},
            {"cell_type": "code", "source": ["mean = sum(wet) / len(wet)\n", "print(round(mean, 2))"]}]})js";
        week.write("books/ana.ipynb", notebook);
        week.write("books/ben.ipynb", notebook);
        week.write("week3/ben.c", sample("ben.c") + QByteArray("// to do\n").repeated(12));
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        const CodeView* view = driver.code()->view(Hand::Right);
        const int rows = view->rowCount();
        const int height = view->rowHeight();
        driver.press(Qt::Key_F);
        QVERIFY(view->rowCount() < rows);
        driver.press(Qt::Key_F);
        QCOMPARE(view->rowCount(), rows);
        driver.press(Qt::Key_Equal, Qt::ControlModifier);
        QVERIFY(view->rowHeight() > height);
        QCOMPARE(driver.code()->view(Hand::Left)->rowHeight(), view->rowHeight());

        QVERIFY(driver.open(week.path("books")));
        std::array<char, 32> label{};
        view->SendScintilla(CodeView::SCI_MARGINGETTEXT,
                            static_cast<unsigned long>(view->rowOf(driver.offsetOf(Hand::Right, "mean ="))),
                            static_cast<void*>(label.data()));
        QCOMPARE(QString(label.data()).trimmed(), "Cell 3");
    }

    void coloursALongFileWhereverItIsRead() {
        const SampleClass week;
        week.write("week3/ben.c", QByteArray("// padding\n").repeated(20'000) + sample("ben.c"));
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        CodeView* right = driver.code()->view(Hand::Right);
        const std::uint32_t sum = driver.offsetOf(Hand::Right, "sum = 0");
        QTRY_COMPARE(colourAt(right, sum), std::optional<std::size_t>(0));
        QTest::mouseMove(driver.window.windowHandle(),
                         right->viewport()->mapTo(&driver.window, driver.pointOf(Hand::Right, "sum = 0")));
        QVERIFY(isLit(right, sum));
        driver.press(Qt::Key_X);
        QTRY_VERIFY(!colourAt(right, sum));
    }

    void breaksAVeryLongLineAndKeepsItsPlaces() {
        const SampleClass week;
        const QByteArray table = "int table[] = {" + QByteArray("1, ").repeated(70'000) + "};";
        week.write("week3/ben.c", table + "\nchar* s = \"" + QByteArray("é").repeated(999) + "\";\n" + sample("ben.c"));
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        CodeView* right = driver.code()->view(Hand::Right);
        QVERIFY(right->rowOfLine(2) > 3000);
        QVERIFY(!right->text().contains(QChar::ReplacementCharacter));
        const std::uint32_t sum = driver.offsetOf(Hand::Right, "sum = 0");
        QTRY_COMPARE(colourAt(right, sum), std::optional<std::size_t>(0));
        QCOMPARE(driver.pointOf(Hand::Left, "double total").y(), driver.pointOf(Hand::Right, "double sum").y());
        QTest::mouseMove(driver.window.windowHandle(),
                         right->viewport()->mapTo(&driver.window, driver.pointOf(Hand::Right, "sum = 0")));
        QVERIFY(isLit(right, sum));
        QVERIFY(isLit(driver.code()->view(Hand::Left), driver.offsetOf(Hand::Left, "total = 0")));
        right->selectAll();
        right->copy();
        QCOMPARE(QGuiApplication::clipboard()->text().toStdString(), right->file()->text);
    }

    void stylesDoNotDependOnWhereABlockEnds() {
        const FilePtr file = makeSourceFile("ana.c", sample("ana.c").toStdString(), *languageNamed("c"));
        const auto size = static_cast<std::uint32_t>(file->text.size());
        const CodeMarks marks{.highlights = {{{40, 300}, 2}}, .differences = {{90, 120}}, .starter = {{350, 420}}};
        const std::string whole = stylesOf(*file, marks, {0, size});
        QVERIFY(std::set(whole.begin(), whole.end()).size() > 6);
        for (std::uint32_t cut = 0; cut <= size; ++cut) {
            QCOMPARE(stylesOf(*file, marks, {0, cut}) + stylesOf(*file, marks, {cut, size}), whole);
        }
    }

    void listsFilesWithTheirCoverageAndGoesToTheirMatches() {
        const SampleClass week;
        const QByteArray whole = sample("ana.c");
        week.write("many/ana/average.c", whole.left(whole.indexOf("int longest")));
        week.write("many/ana/dry.c", whole.mid(whole.indexOf("int longest")));
        week.write("many/ana/own.py", "print('rain')\n");
        week.write("many/ben/all.c", sample("ben.c"));
        Driver driver;
        QVERIFY(driver.open(week.path("many")));
        auto* files = driver.code()->findChild<QComboBox*>();
        QCOMPARE(files->count(), 3);
        QVERIFY(files->itemData(1).toFloat() > 0.9F);
        QCOMPARE(files->itemData(2).toFloat(), 0.0F);
        QTest::keyClick(files, Qt::Key_Down);
        QCOMPARE(driver.code()->view(Hand::Left)->file()->path, "dry.c");
        QCOMPARE(driver.pointOf(Hand::Left, "int best").y(), driver.pointOf(Hand::Right, "int most").y());
    }
};

QTEST_MAIN(CodeTest)
#include "code_test.moc"
