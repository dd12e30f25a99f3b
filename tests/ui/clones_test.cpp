#include <QTest>

#include "driver.h"
#include "ui/kit/banner.h"
#include "ui/pages/clones/clone_page.h"
#include "ui/pages/clones/treemap.h"

#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QSpinBox>

using namespace kindred;
using namespace kindred::ui;

class ClonesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() {
        const auto source = [](const QString& name) {
            return contentsOf(KINDRED_TEST_DIR "/app/samples/clones/" + name);
        };
        disk_.write("shop/sums/marks.c", source("marks.c"));
        disk_.write("shop/sums/prices.c", source("prices.c"));
        for (const QString name : {"list.c", "queue.c", "stack.c"}) {
            disk_.write("shop/lists/" + name, "int unrelated;\n" + source("list.c"));
        }
    }

    void init() {
        driver_ = std::make_unique<Driver>();
        page_ = driver_->find<ClonePage>();
        QVERIFY(driver_->findClones(disk_.path("shop")));
    }

    void cleanup() { driver_.reset(); }

    void showsAnyTwoInstancesOfTheLargestClass() {
        QCOMPARE(table()->model()->rowCount(), 2);
        QCOMPARE(shown(Hand::Left), "lists/list.c");
        QCOMPARE(shown(Hand::Right), "lists/queue.c");
        QTest::keyClick(page_->findChild<QComboBox*>("rightInstance"), Qt::Key_Down);
        QVERIFY(settle());
        QCOMPARE(shown(Hand::Right), "lists/stack.c");
        QVERIFY(colourAt(view(Hand::Right), 30).has_value());
    }

    void lightsTheNameThatWasNotRenamed() {
        QTest::mouseClick(page_->findChild<QCheckBox*>("onlySlips"), Qt::LeftButton, {}, {8, 8});
        QVERIFY(settle());
        QCOMPARE(table()->model()->rowCount(), 1);
        QCOMPARE(shown(Hand::Right), "sums/prices.c");
        QVERIFY(page_->findChild<Banner*>("slip")->message().contains("still “total”"));
        QVERIFY(isLit(view(Hand::Right), view(Hand::Right)->file()->text.find("total")));
    }

    void theMapFiltersTheList() {
        auto* map = page_->findChild<Treemap*>();
        const auto areaOf = [&](const char* path) { return map->tileOf(path).width() * map->tileOf(path).height(); };
        QVERIFY(areaOf("lists/") > areaOf("sums/") * 1.2);
        QTest::mouseClick(map, Qt::LeftButton, {}, map->tileOf("lists/stack.c").center().toPoint());
        QVERIFY(settle());
        QCOMPARE(table()->model()->rowCount(), 1);
        QCOMPARE(shown(Hand::Right), "lists/stack.c");
        QVERIFY(map->tileOf("sums/").isEmpty());
        QTest::mouseClick(page_->findChild<QPushButton*>("cloneUp"), Qt::LeftButton);
        QTest::keyClick(map, Qt::Key_Backspace);
        QCOMPARE(table()->model()->rowCount(), 2);
        QTest::keyClick(map, Qt::Key_Right);
        QTest::keyClick(map, Qt::Key_Return);
        QCOMPARE(map->chosen()->path, "sums/");
    }

    void searchesPathsAndCode() {
        driver_->press(Qt::Key_F, Qt::ControlModifier);
        auto* field = page_->findChild<QLineEdit*>("cloneFilter");
        QVERIFY(field->hasFocus());
        for (const auto& [words, file] : {std::pair{"Stack", "lists/stack.c"}, {".excused", "sums/prices.c"}}) {
            field->selectAll();
            QTest::keyClicks(field, words);
            QVERIFY(settle());
            QCOMPARE(table()->model()->rowCount(), 1);
            QCOMPARE(shown(Hand::Right), file);
        }
    }

    void showsTheCommonFunction() {
        driver_->clickRow("cloneClasses", 1);
        QVERIFY(click("showCommon"));
        const auto* sketch = page_->findChild<CodeView*>("commonCode");
        QVERIFY(sketch->isVisible() && sketch->text().contains("double ‹2› = 0"));
        const QAbstractItemModel* values = page_->findChild<QTableView*>("commonValues")->model();
        QStringList second{values->index(1, 1).data().toString(), values->index(1, 2).data().toString()};
        second.sort();
        QCOMPARE(second, (QStringList{"sum", "total"}));
    }

    void copiesThePathAndOpensTheEditorAtTheLine() {
        QVERIFY(click("copyRight"));
        QCOMPARE(QFileInfo(QGuiApplication::clipboard()->text()), QFileInfo(disk_.path("shop/lists/queue.c")));
        qputenv("KINDRED_EDITOR", "no-such-editor");
        QVERIFY(click("editRight"));
        QVERIFY(page_->findChild<Banner*>("cloneBanner")->message().contains("KINDRED_EDITOR"));
#ifdef Q_OS_UNIX
        qputenv("KINDRED_EDITOR", QString("cp {file} \"%1-{line}\"").arg(disk_.path("opened")).toUtf8());
        QVERIFY(click("editRight"));
        QTRY_COMPARE(contentsOf(disk_.path("opened-1")), contentsOf(disk_.path("shop/lists/queue.c")));
#endif
    }

    void readsAgainAndAcceptsAndOpensACopyBesideItsClosestSibling() {
        const QByteArray code = contentsOf(KINDRED_TEST_DIR "/app/samples/clones/marks.c");
        disk_.write("work/a.c", code);
        disk_.write("work/b.c", QByteArray(code).replace("total", "sum"));
        QVERIFY(driver_->findClones(disk_.path("work")));
        disk_.write("work/c.c", QByteArray(code).replace("total", "sum"));
        driver_->press(Qt::Key_F5);
        QVERIFY(settle());
        QCOMPARE(shown(Hand::Left) + shown(Hand::Right), "c.cb.c");

        disk_.write("work/.kindred-clones", "# Ours");
        QVERIFY(click("cloneAccept"));
        auto* reason = page_->findChild<QLineEdit*>("acceptReason");
        QTest::keyClicks(reason, "See #4, \"drivers\"");
        QTest::keyClick(reason, Qt::Key_Return);
        QVERIFY(settle());
        QCOMPARE(table()->model()->index(0, 1).data(), "Accepted");
        QCOMPARE(page_->findChild<QLabel*>("commonGain")->text(), "Accepted: See #4, 'drivers'");
        QVERIFY(contentsOf(disk_.path("work/.kindred-clones")).startsWith("# Ours\naccept = "));
    }

    void searchesAgainWithOtherSettings() {
        auto* tokens = page_->findChild<QSpinBox*>("cloneMinTokens");
        tokens->selectAll();
        QTest::keyClicks(tokens, "900");
        QTest::keyClick(tokens, Qt::Key_Return);
        QVERIFY(settle());
        QCOMPARE(table()->model()->rowCount(), 0);
        QVERIFY(view(Hand::Left)->file() == nullptr);
        QVERIFY(page_->findChild<QWidget*>("noClones")->isVisible());
    }

    void leavesOutWhatIsChosenOnTheMapAndSavesThat() {
        for (const QString name : {"a.c", "[b]/b.c", "b/[b]/b.c", "tests/c.c"}) {
            disk_.write("store/" + name, contentsOf(disk_.path("shop/lists/list.c")));
        }
        const auto places = [&] { return page_->findChild<QComboBox*>("leftInstance")->count(); };
        QVERIFY(driver_->findClones(disk_.path("store")));
        QCOMPARE(places(), 4);
        auto* map = page_->findChild<Treemap*>();
        for (const char* undo : {"cloneInclude", "cloneTests"}) {
            QTest::mouseClick(map, Qt::LeftButton, {}, map->tileOf("[b]/").topLeft().toPoint() + QPoint(5, 5));
            QVERIFY(click("cloneExclude"));
            QCOMPARE(places(), 3);
            QVERIFY(click(undo));
        }
        QCOMPARE(places(), 2);

        page_->findChild<QPushButton*>("cloneExport")->menu()->actions().front()->trigger();
        auto* question = page_->findChild<QMessageBox*>();
        QVERIFY(question != nullptr);
        const QList<QAbstractButton*> buttons = question->buttons();
        QTest::mouseClick(*std::ranges::find(buttons, "Save", &QAbstractButton::text), Qt::LeftButton);
        QVERIFY(settle());
        QVERIFY(driver_->findClones(disk_.path("shop")));
        QVERIFY(page_->findChild<QCheckBox*>("cloneTests")->isChecked());
        QVERIFY(driver_->findClones(disk_.path("store")));
        QCOMPARE(places(), 2);
    }

    void exportsAndNamesAMissingFolder() {
        page_->findChild<QPushButton*>("cloneExport")->menu()->actions().back()->trigger();
        QVERIFY(driver_->chooseFile(disk_.path("out.sarif")));
        QVERIFY(contentsOf(disk_.path("out.sarif")).contains("lists/stack.c"));
        QVERIFY(driver_->message().contains("out.sarif"));
        driver_->drop(disk_.path("nowhere"));
        QVERIFY(driver_->message().contains("nowhere"));
    }

    void cancelLeavesEverythingAsItWas() {
        auto* tokens = page_->findChild<QSpinBox*>("cloneMinTokens");
        const int usual = tokens->value();
        QTest::keyClick(tokens, Qt::Key_Up);
        driver_->cancel("findingClones");
        QCOMPARE(tokens->value(), usual);

        cancelAnotherProject();
        QTest::keyClick(tokens, Qt::Key_Up);
        QVERIFY(settle());
        QCOMPARE(driver_->window.windowTitle(), "shop – Kindred");
    }

    void cancelDoesNotBringBackAProjectThatWasClosed() {
        driver_->press(Qt::Key_W, Qt::ControlModifier);
        QCOMPARE(table()->model()->rowCount(), 0);
        cancelAnotherProject();
        QVERIFY(!page_->isVisible());
        QCOMPARE(driver_->window.windowTitle(), "Kindred");
    }

    void whatWasAskedForLastIsShown() {
        driver_->window.open({.demo = true});
        page_->findChild<QSpinBox*>("cloneMinTokens")->stepUp();
        QVERIFY(settle());
        QVERIFY(page_->isVisible());
        QVERIFY(!driver_->window.openCase().analysis());

        page_->findChild<QSpinBox*>("cloneMinTokens")->stepUp();
        QVERIFY(driver_->open(disk_.folder()));
        QCOMPARE(driver_->window.windowTitle(), "week3 – Kindred");
    }

private:
    void cancelAnotherProject() {
        driver_->find<QAction>("findClones")->trigger();
        QVERIFY(driver_->typePath(disk_.folder()));
        driver_->cancel("findingClones");
    }
    bool click(const char* name) {
        QTest::mouseClick(page_->findChild<QWidget*>(name), Qt::LeftButton, {}, {8, 8});
        return settle();
    }
    bool settle() { return driver_->settle(); }
    QTableView* table() const { return page_->findChild<QTableView*>("cloneClasses"); }
    CodeView* view(Hand hand) const { return page_->findChild<SideBySide*>()->view(hand); }
    std::string shown(Hand hand) const { return view(hand)->file()->path; }

    SampleClass disk_;
    std::unique_ptr<Driver> driver_;
    ClonePage* page_ = nullptr;
};

QTEST_MAIN(ClonesTest)
#include "clones_test.moc"
