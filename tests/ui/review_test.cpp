#include "driver.h"

#include "base/version.h"
#include "ui/groups/group_graph.h"
#include "ui/kit/banner.h"
#include "ui/kit/widgets.h"
#include "ui/overview/histogram.h"

#include <QAccessible>
#include <QApplication>
#include <QComboBox>
#include <QDropEvent>
#include <QFileDialog>
#include <QLineEdit>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTest>
#include <QTextBrowser>
#include <QTreeView>

using namespace kindred;
using namespace kindred::ui;

namespace {

const PairKey anaAndBen{"ana.c", "ben.c"};

const PairReview& reviewIn(const Driver& driver) {
    return driver.window.openCase().review().of(anaAndBen);
}

const Analysis& analysisIn(const Driver& driver) {
    return *driver.window.openCase().analysis();
}

void goToTab(Driver& driver, int number) {
    driver.press(Qt::Key_0 + number, Qt::ControlModifier);
    QVERIFY(driver.settle());
}

void drop(Driver& driver, const QString& path, const QString& as) {
    QMimeData mime;
    mime.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter({50, 50}, Qt::CopyAction, &mime, Qt::LeftButton, {});
    QApplication::sendEvent(&driver.window, &enter);
    QDropEvent event({50, 50}, Qt::CopyAction, &mime, Qt::LeftButton, {});
    QApplication::sendEvent(&driver.window, &event);
    driver.chooseFromMenu(as);
    QVERIFY(driver.settle());
}

void takeOffer(Driver& driver) {
    auto* banner = driver.window.centralWidget()->findChild<Banner*>(QString(), Qt::FindDirectChildrenOnly);
    QTest::mouseClick(banner->findChild<QPushButton*>(), Qt::LeftButton);
    QVERIFY(driver.settle());
}

bool openDemo(Driver& driver) {
    driver.window.open({.demo = true});
    return driver.settle() && driver.window.openCase().analysis();
}

} // namespace

class ReviewTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void reviewsSavesReopensAndExportsFromTheKeyboard() {
        const SampleClass week;
        const QTemporaryDir home;
        {
            Driver driver(home.path());
            QVERIFY(driver.open(week.folder()));
            QCOMPARE(driver.textOf("tally"), "1 of 1 flagged left");
            driver.press(Qt::Key_C);
            driver.press(Qt::Key_E);
            driver.type("ask about the dry spell");
            driver.press(Qt::Key_Escape);
            driver.press(Qt::Key_X);
            QCOMPARE(driver.textOf("tally"), "Every flagged pair is decided");
            QVERIFY(!driver.code()->view(Hand::Left)->colourAt(driver.offsetOf(Hand::Left, "double total")));
            driver.press(Qt::Key_S, Qt::ControlModifier);
            QVERIFY(driver.chooseFile(week.path("rain.kindred")));
            QCOMPARE(driver.textOf("caseState"), "Saved in rain.kindred");
            driver.press(Qt::Key_T);
        }
        QVERIFY(QDir(week.folder()).removeRecursively());

        Driver driver(home.path());
        QVERIFY(driver.find<QPushButton>("draft") == nullptr);
        driver.click("recentCase");
        QVERIFY(driver.settle());
        QCOMPARE(driver.window.windowTitle(), "rain – Kindred");
        QCOMPARE(reviewIn(driver).decision, Decision::Discuss);
        QCOMPARE(driver.find<QPlainTextEdit>("note")->toPlainText(), "ask about the dry spell");
        QVERIFY(driver.find<QAbstractButton>("dismissMatch")->isChecked());
        QVERIFY(driver.code()->view(Hand::Left)->colourAt(driver.offsetOf(Hand::Left, "int best")));

        driver.click("exportPair");
        driver.click("export");
        QVERIFY(driver.chooseFile(week.path("evidence.pdf")));
        QVERIFY(contentsOf(week.path("evidence.pdf")).startsWith("%PDF"));
        driver.click("exportClass");
        driver.choose("format", "JSON");
        driver.choose("names", "but ben");
        driver.click("export");
        QVERIFY(driver.chooseFile(week.path("ben.json")));
        const QByteArray json = contentsOf(week.path("ben.json"));
        QVERIFY(json.contains("ask about the dry spell") && json.contains("ben.c"));
        QVERIFY(!json.contains("ana.c") && !json.contains("cleo"));
    }

    void undoesEachStepAndGoesBackToItsPair() {
        Driver driver;
        QVERIFY(openDemo(driver));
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
        QVERIFY(driver.message().contains("already reviewed 1 pair"));
        takeOffer(driver);
        QCOMPARE(reviewIn(driver).decision, Decision::Confirmed);
        QCOMPARE(reviewIn(driver).note, "half");
    }

    void saysWhenADecisionCannotBeSaved() {
        const SampleClass week;
        week.write("home/drafts", "a file where the folder should be");
        Driver driver(week.path("home"));
        QVERIFY(driver.open(week.folder()));
        driver.click("confirm");
        QVERIFY(driver.message().startsWith("Not saved"));
        QVERIFY(!driver.window.close());
        driver.find<QDialog>()->reject();
        takeOffer(driver);
        QVERIFY(driver.chooseFile(week.path("rescued.kindred")));
        QCOMPARE(loadReview(toPath(week.path("rescued.kindred"))).of(anaAndBen).decision, Decision::Confirmed);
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
        driver.click("exportClass");
        driver.choose("format", "CSV");
        driver.click("export");
        chooseVanishingFile("pairs.csv");
        driver.click("saveAs");
        chooseVanishingFile("rain.kindred");
        QVERIFY(driver.textOf("caseState").startsWith("Decisions saved"));
        QVERIFY(driver.window.close());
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

    void lateWorkAndStarterCodeKeepEveryDecision() {
        const SampleClass week;
        week.write("late/abe.c", sample("ben.c"));
        week.write("given.c", sample("ana.c").mid(sample("ana.c").indexOf("int longest")));
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.click("confirm");
        driver.click("saveAs");
        QVERIFY(driver.chooseFile(week.path("rain.kindred")));

        drop(driver, week.path("late/abe.c"), "late work");
        QVERIFY(driver.message().contains("1 more file"));
        QCOMPARE(analysisIn(driver).sides.size(), 5);
        QCOMPARE(driver.shownPair(), "ana.c ben.c");
        QVERIFY(driver.find<QAbstractButton>("confirm")->isChecked());
        QCOMPARE(loadCase(toPath(week.path("rain.kindred"))).analysis->sides.size(), 5);

        driver.click("spread");
        QCOMPARE(driver.textOf("spread"), "Also in 1 other");
        driver.chooseFromMenu("abe");
        QVERIFY(driver.settle());
        QCOMPARE(driver.shownPair(), "abe.c ana.c");

        drop(driver, week.path("given.c"), "starter code");
        QVERIFY(driver.code()->view(Hand::Right)->isGreyed(driver.offsetOf(Hand::Right, "run = rain")));
        takeOffer(driver);
        QVERIFY(!driver.code()->view(Hand::Right)->isGreyed(driver.offsetOf(Hand::Right, "run = rain")));

        week.write("week3/zoe.c", sample("dev.c"));
        driver.press(Qt::Key_F5);
        QVERIFY(driver.settle());
        QCOMPARE(analysisIn(driver).sides.size(), 6);
        QCOMPARE(reviewIn(driver).decision, Decision::Confirmed);
    }

    void givesTheEvidenceInWordsAndLeadsToIt() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        auto* evidence = driver.find<QTextBrowser>("evidence");
        QVERIFY(evidence->toPlainText().contains("is matched"));
        QVERIFY(evidence->toPlainText().contains("gaurd"));
        QCOMPARE(driver.textOf("spread"), "Only these two");
        evidence->setFocus();
        driver.press(Qt::Key_Tab);
        driver.press(Qt::Key_Return);
        const auto litIn = [&](Hand hand) {
            const CodeView* view = driver.code()->view(hand);
            std::string lit;
            for (std::uint32_t offset = 0; offset < view->file()->text.size(); ++offset) {
                lit += view->isLit(offset) ? view->file()->text.substr(offset, 1) : "";
            }
            return lit;
        };
        QVERIFY(!litIn(Hand::Left).empty());
        QCOMPARE(litIn(Hand::Left), litIn(Hand::Right));
    }

    void asksWhoElseHasTheSelection() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        CodeView* view = driver.code()->view(Hand::Left);
        view->setFocus();
        view->setSelection(6, 0, 12, 0);
        driver.press(Qt::Key_F, Qt::ControlModifier);
        QVERIFY(driver.settle());
        const auto* hits = driver.find<QTreeView>();
        QVERIFY(hits->isVisible());
        QCOMPARE(hits->model()->rowCount(), 2);
    }

    void declaresCommonCodeAsStarterCode() {
        const SampleClass week;
        for (const QString name : {"ana.c", "ben.c", "cleo.c", "dev.c"}) {
            week.write("leak/" + name, sample("ana.c") + sample(name == "ana.c" ? "dev.c" : name));
        }
        Driver driver;
        QVERIFY(driver.open(week.path("leak")));
        QVERIFY(driver.find<Banner>("commonCode")->isVisible());
        goToTab(driver, 1);
        driver.click("declareStarter");
        QVERIFY(driver.settle());
        QCOMPARE(analysisIn(driver).cohort->starter.size(), 1);
        QVERIFY(!analysisIn(driver).sides[2].front().masked.empty());
        driver.press(Qt::Key_F5);
        QVERIFY(driver.settle());
        QCOMPARE(analysisIn(driver).cohort->starter.size(), 1);
        driver.click("removeStarter");
        QVERIFY(driver.settle());
        QVERIFY(analysisIn(driver).sides[2].front().masked.empty());
    }

    void dragsTheFlaggingLine() {
        Driver driver;
        QVERIFY(openDemo(driver));
        const std::size_t flagged = driver.window.openCase().tally().flagged;
        goToTab(driver, 1);
        auto* histogram = driver.find<Histogram>();
        QTest::mousePress(histogram, Qt::LeftButton, {}, {qRound(histogram->xOf(analysisIn(driver).flagLine())), 60});
        QTest::mouseRelease(histogram, Qt::LeftButton, {}, {qRound(histogram->xOf(0.99F)), 60});
        QVERIFY(driver.settle());
        QCOMPARE(analysisIn(driver).flagLine(), 0.99F);
        QVERIFY(driver.window.openCase().tally().flagged < flagged);
        driver.click("automaticLine");
        QVERIFY(driver.settle());
        QCOMPARE(driver.window.openCase().tally().flagged, flagged);
    }

    void linksGroupsStudentsAndPairs() {
        Driver driver;
        QVERIFY(openDemo(driver));
        goToTab(driver, 3);
        const std::vector<Group>& groups = analysisIn(driver).groups;
        const auto ring = std::ranges::find(groups, 3U, [](const Group& group) { return group.members.size(); });
        QVERIFY(ring != groups.end());
        driver.clickRow("groups", static_cast<int>(ring - groups.begin()));
        QVERIFY(driver.rowsOf("members").contains("Hugo"));
        auto* graph = driver.find<GroupGraph>();
        QTest::mouseClick(graph, Qt::LeftButton, {},
                          ((graph->placeOf(ring->members[0]) + graph->placeOf(ring->members[1])) / 2).toPoint());
        QVERIFY(driver.settle());
        QCOMPARE(driver.find<PairView>()->pair()->b, ring->members[1]);
        goToTab(driver, 3);
        driver.click("reviewGroup");
        QCOMPARE(driver.pairs()->model()->rowCount(), 3);
    }

    void comparesAnyTwoAndNamesThoseWithoutCode() {
        const SampleClass week;
        week.write("week3/eve.pdf", "%PDF-1.4");
        week.write("week3/fay.py", "print('no rain')\n");
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        QVERIFY(driver.find<Banner>("missingStudents")->isVisible());
        QVERIFY(driver.find<Banner>("missingStudents")->message().contains("eve"));
        goToTab(driver, 4);
        QVERIFY(driver.rowsOf("students").startsWith("eve"));
        QVERIFY(driver.textOf("studentSummary").contains("PDF"));
        driver.clickRow("students", 1);
        QVERIFY(driver.rowsOf("others").startsWith("ben"));
        QTest::keyClicks(driver.find<QLineEdit>("otherFilter"), "fay");
        driver.clickRow("others", 0);
        QVERIFY(driver.settle());
        QCOMPARE(driver.shownPair(), "ana.c fay.py");
        QCOMPARE(driver.textOf("matchPosition"), "No matches");
        driver.press(Qt::Key_T);
        driver.choose("decisionFilter", "To discuss");
        QVERIFY(driver.rowsOf("pairs").contains("fay"));
    }

    void hidesNamesInEveryViewAndDecidesUnderTheRealOnes() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.click("hideNames");
        QVERIFY(driver.settle());
        driver.click("confirm");
        QCOMPARE(reviewIn(driver).decision, Decision::Confirmed);
        const QRegularExpression names("\\b(ana|ben|cleo)\\b", QRegularExpression::CaseInsensitiveOption);
        for (qsizetype tab = 1; tab <= driver.find<QTabBar>()->count(); ++tab) {
            goToTab(driver, static_cast<int>(tab));
            for (QWidget* widget : driver.window.findChildren<QWidget*>()) {
                QString text = widget->property("text").toString() + ' ' + widget->property("plainText").toString() +
                               ' ' + widget->property("currentText").toString();
                if (const auto* code = qobject_cast<CodeView*>(widget)) {
                    text += code->text();
                }
                if (const auto* table = qobject_cast<QTableView*>(widget)) {
                    for (int column = 0; column < table->model()->columnCount(); ++column) {
                        text += ' ' + table->model()->index(0, column).data().toString();
                    }
                }
                QVERIFY2(!widget->isVisible() || !text.contains(names), qPrintable(text));
            }
        }
        driver.click("hideNames");
        QVERIFY(driver.settle());
        QVERIFY(driver.rowsOf("pairs").startsWith("ana"));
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
            QCOMPARE(analysisIn(driver).sides.size(), 5);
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

    void everyControlHasAnAccessibleNameAndTheWindowFitsASmallScreen() {
        Driver driver;
        QVERIFY(openDemo(driver));
        for (qsizetype tab = 1; tab <= driver.find<QTabBar>()->count(); ++tab) {
            goToTab(driver, static_cast<int>(tab));
            for (QWidget* widget : driver.window.findChildren<QWidget*>()) {
                if (widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) != 0 &&
                    widget->focusProxy() == nullptr) {
                    const QString name = widget->accessibleName() +
                                         QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name);
                    QVERIFY2(!name.isEmpty(), widget->metaObject()->className());
                }
            }
        }
        const QSize least = driver.window.minimumSizeHint();
        QVERIFY2(least.width() <= 1280 && least.height() <= 680,
                 qPrintable(QString("%1x%2").arg(least.width()).arg(least.height())));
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

    void aboutGivesTheVersionAndLicences() {
        Driver driver;
        driver.find<QAction>("about")->trigger();
        const QString text = driver.find<QTextBrowser>("helpText")->toPlainText();
        QVERIFY(text.contains(fromUtf8(version())) && text.contains("General Public License") &&
                text.contains("QScintilla"));
    }
};

QTEST_MAIN(ReviewTest)
#include "review_test.moc"
