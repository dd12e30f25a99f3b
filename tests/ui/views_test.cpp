// The views of a class, and the links between them.

#include "driver.h"

#include "ui/kit/banner.h"
#include "ui/pages/groups/member_table.h"
#include "ui/pages/parts/sharing_picture.h"

#include <QAbstractButton>
#include <QAccessible>
#include <QLineEdit>
#include <QTabBar>
#include <QTest>
#include <QTextBrowser>
#include <QToolButton>
#include <QTreeView>
#include <ranges>

using namespace kindred;
using namespace kindred::ui;

class ViewsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void givesTheEvidenceInWordsAndLeadsToIt() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        auto* evidence = driver.find<QTextBrowser>("evidence");
        QVERIFY(evidence->document()->blockCount() <= 3 && !evidence->toPlainText().contains("is matched"));
        QVERIFY(driver.code()->view(Hand::Left)->rowsOnScreen() >= 26);
        driver.showDetails("Reasons");
        evidence = driver.find<QTextBrowser>("reasons");
        QVERIFY(evidence->toPlainText().contains("is matched"));
        QVERIFY(evidence->toPlainText().contains("Only these two have"));
        QCOMPARE(driver.textOf("spread"), "Only these two");
        evidence->setFocus();
        driver.press(Qt::Key_Tab);
        driver.press(Qt::Key_Return);
        const auto litIn = [&](Hand hand) {
            const CodeView* view = driver.code()->view(hand);
            std::string lit;
            for (std::uint32_t offset = 0; offset < view->file()->text.size(); ++offset) {
                lit += isLit(view, offset) ? view->file()->text.substr(offset, 1) : "";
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

    void linksGroupsStudentsAndPairs() {
        Driver driver;
        QVERIFY(driver.openDemo());
        driver.goTo("Groups");
        const std::vector<Group>& groups = driver.analysis().groups;
        const auto ring = std::ranges::find(groups, 3U, [](const Group& group) { return group.members.size(); });
        QVERIFY(ring != groups.end());
        driver.clickRow("groups", static_cast<int>(ring - groups.begin()));
        QVERIFY(driver.rowsOf("members").contains("Hugo"));
        auto* members = driver.find<MemberTable>();
        const SubmissionId later = std::max(members->members()[0].student, members->members()[2].student);
        QTest::mouseClick(members->viewport(), Qt::LeftButton, {}, members->cellOf(0, 2).center().toPoint());
        QVERIFY(driver.settle());
        QCOMPARE(driver.find<PairView>()->pair()->b, later);
        driver.click("back");
        driver.click("reviewGroup");
        QCOMPARE(driver.pairs()->model()->rowCount(), 3);
    }

    void drawsTheClassAndLeadsFromThePicture() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.openDemo());
        driver.goTo("Overview");
        auto* picture = driver.find<SharingPicture>();
        std::map<SubmissionId, QRectF> boxes;
        for (const Pair& pair : driver.analysis().pairs | std::views::filter(&Pair::flagged)) {
            boxes.insert({{pair.a, picture->boxOf(pair.a.value)}, {pair.b, picture->boxOf(pair.b.value)}});
        }
        for (const auto& [student, box] : boxes) {
            QVERIFY(QRectF(picture->rect()).contains(box));
            QCOMPARE(std::ranges::count_if(boxes, [&](const auto& other) { return other.second.intersects(box); }), 1);
        }
        const Pair& best = driver.analysis().pairs.front();
        QTest::mouseClick(picture, Qt::LeftButton, {},
                          ((boxes[best.a].center() + boxes[best.b].center()) / 2).toPoint());
        QVERIFY(driver.settle() && driver.pairs()->isVisible());
        QCOMPARE(driver.find<PairView>()->pair()->b, best.b);

        driver.click("back");
        const QSize shown = picture->size();
        driver.click("savePicture");
        QVERIFY(driver.chooseFile(week.path("class.png")));
        QCOMPARE(QImage(week.path("class.png")).size(), shown * 2);
    }

    void exportOffersWhatIsSelected() {
        Driver driver;
        QVERIFY(driver.openDemo());
        driver.goTo("Groups");
        driver.clickRow("groups", 2);
        driver.press(Qt::Key_E, Qt::ControlModifier);
        QCOMPARE(driver.textOf("handoutTitle"), "Group 3");
    }

    void comparesAnyTwoAndNamesThoseWithoutCode() {
        const SampleClass week;
        week.write("week3/eve.pdf", "%PDF-1.4");
        week.write("week3/fay.py", "print('no rain')\n");
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        QVERIFY(driver.find<Banner>("missingStudents")->isVisible());
        QVERIFY(driver.find<Banner>("missingStudents")->message().contains("eve"));
        QTest::mouseClick(driver.find<Banner>("missingStudents")->findChild<QToolButton*>(), Qt::LeftButton);
        week.write("week3/gil.pdf", "%PDF-1.4");
        driver.press(Qt::Key_F5);
        QVERIFY(driver.settle() && !driver.find<Banner>("missingStudents")->isVisible());
        driver.goTo("Students");
        QVERIFY(driver.rowsOf("students").startsWith("eve"));
        QVERIFY(driver.textOf("studentSummary").contains("PDF"));
        driver.clickRow("students", 2);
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

    void anotherClassStartsAtTheTopOfEachList() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.goTo("Students");
        driver.clickRow("students", 3);
        QVERIFY(driver.openDemo());
        driver.goTo("Students");
        QCOMPARE(driver.find<QTableView>("students")->currentIndex().row(), 0);
    }

    void hidesNamesInEveryViewAndDecidesUnderTheRealOnes() {
        const SampleClass week;
        Driver driver;
        QVERIFY(driver.open(week.folder()));
        driver.click("exportPair");
        driver.click("export");
        QVERIFY(driver.chooseFile(week.path("ana and ben.pdf")));
        driver.click("back");
        QTest::keyClicks(driver.find<QLineEdit>("pairFilter"), "ana");
        driver.click("hideNames");
        QVERIFY(driver.settle());
        driver.click("confirm");
        QCOMPARE(driver.anaAndBen().decision, Decision::Confirmed);
        const QRegularExpression names("\\b(ana|ben|cleo)\\b", QRegularExpression::CaseInsensitiveOption);
        driver.inEveryView([&] {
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
        });
        driver.click("hideNames");
        QVERIFY(driver.settle());
        QVERIFY(driver.rowsOf("pairs").startsWith("ana"));
    }

    void everyControlHasAnAccessibleNameAndTheWindowFitsASmallScreen() {
        Driver driver;
        QVERIFY(driver.openDemo());
        driver.inEveryView([&] {
            for (QWidget* widget : driver.window.findChildren<QWidget*>()) {
                if (widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) != 0 &&
                    widget->focusProxy() == nullptr) {
                    const QString name = widget->accessibleName() +
                                         QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name);
                    QVERIFY2(!name.isEmpty(), widget->metaObject()->className());
                }
            }
        });
        const QSize least = driver.window.minimumSizeHint();
        // 1920×1080 at 200%, less a title bar.
        QVERIFY2(least.width() <= 960 && least.height() <= 510,
                 qPrintable(QString("%1x%2").arg(least.width()).arg(least.height())));
    }
};

QTEST_MAIN(ViewsTest)
#include "views_test.moc"
