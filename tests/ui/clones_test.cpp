#include <QTest>

#include "driver.h"
#include "ui/clones/clone_page.h"
#include "ui/clones/treemap.h"
#include "ui/kit/banner.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"

#include <QAbstractItemModelTester>
#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QSpinBox>

using namespace kindred;
using namespace kindred::ui;

class ClonesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() {
        applyAppearance(Appearance::Light);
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
        page_ = std::make_unique<ClonePage>(runner_);
        new QAbstractItemModelTester(table()->model(), page_.get());
        page_->resize(1366, 700);
        page_->show();
        page_->open({toPath(disk_.path("shop"))});
        QVERIFY(settle());
    }

    void cleanup() { page_.reset(); }

    void showsAnyTwoInstancesOfTheLargestClass() {
        QCOMPARE(table()->model()->rowCount(), 2);
        QCOMPARE(shown(Hand::Left), "lists/list.c");
        QCOMPARE(shown(Hand::Right), "lists/queue.c");
        QTest::keyClick(page_->findChild<QComboBox*>("rightInstance"), Qt::Key_Down);
        QVERIFY(settle());
        QCOMPARE(shown(Hand::Right), "lists/stack.c");
        QVERIFY(view(Hand::Right)->colourAt(30).has_value());
    }

    void lightsTheNameThatWasNotRenamed() {
        QTest::mouseClick(page_->findChild<QCheckBox*>("onlySlips"), Qt::LeftButton, {}, {8, 8});
        QVERIFY(settle());
        QCOMPARE(table()->model()->rowCount(), 1);
        QCOMPARE(shown(Hand::Right), "sums/prices.c");
        QVERIFY(page_->findChild<Banner*>("slip")->message().contains("still “total”"));
        QVERIFY(view(Hand::Right)->isLit(view(Hand::Right)->file()->text.find("total")));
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

    void searchesAgainWithOtherSettings() {
        auto* tokens = page_->findChild<QSpinBox*>("cloneMinTokens");
        tokens->selectAll();
        QTest::keyClicks(tokens, "900");
        QTest::keyClick(tokens, Qt::Key_Return);
        QVERIFY(settle());
        QCOMPARE(table()->model()->rowCount(), 0);
        QVERIFY(view(Hand::Left)->file() == nullptr);
    }

    void exportsAndNamesAMissingFolder() {
        page_->findChild<QPushButton*>("cloneExport")->menu()->actions().back()->trigger();
        auto* field = page_->findChild<QFileDialog*>()->findChild<QLineEdit*>("fileNameEdit");
        field->setText(disk_.path("out.sarif"));
        QTest::keyClick(field, Qt::Key_Return);
        QVERIFY(settle());
        QVERIFY(contentsOf(disk_.path("out.sarif")).contains("lists/stack.c"));
        page_->open({toPath(disk_.path("nowhere"))});
        QVERIFY(settle());
        QVERIFY(page_->findChild<Banner*>("cloneBanner")->message().contains("nowhere"));
    }

private:
    bool settle() {
        return QTest::qWaitFor([this] { return runner_.idle(); }, 60'000);
    }
    QTableView* table() const { return page_->findChild<QTableView*>("cloneClasses"); }
    CodeView* view(Hand hand) const { return page_->findChild<SideBySide*>()->view(hand); }
    std::string shown(Hand hand) const { return view(hand)->file()->path; }

    SampleClass disk_;
    JobRunner runner_;
    std::unique_ptr<ClonePage> page_;
};

QTEST_MAIN(ClonesTest)
#include "clones_test.moc"
