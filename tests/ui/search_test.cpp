#include <QTest>

#include "driver.h"
#include "tests/report/invented_class.h"
#include "ui/code/code_view.h"
#include "ui/pages/search/search_panel.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTabBar>
#include <QTreeView>

using namespace kindred;
using namespace kindred::test;
using namespace kindred::ui;

namespace {

class Desk {
public:
    Desk() {
        Cohort cohort = inventedClass();
        cohort.submissions.push_back(
            studentWith("eve", "Eve <b>Bold</b>", "// fix latr\nclass E { int totalA; } // latr\n"));
        panel.setAnalysis(analysed(std::move(cohort)));
        panel.resize(1366, 700);
        panel.show();
    }

    template <class Widget>
    Widget* find(const QString& name = {}) const {
        return panel.findChild<Widget*>(name);
    }
    bool settle() {
        return QTest::qWaitFor([this] { return runner.idle(); });
    }
    void chooseTab(int tab) const {
        auto* tabs = find<QTabBar>("searchKind");
        QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(tab).center());
    }
    QStringList students() const {
        QStringList rows;
        for (int row = 0; row < tree->model()->rowCount(); ++row) {
            rows << tree->model()->index(row, 0).data().toString();
        }
        return rows;
    }
    void click(const QModelIndex& index) const {
        QTest::mouseClick(tree->viewport(), Qt::LeftButton, {}, tree->visualRect(index).center());
    }

    JobRunner runner;
    SearchPanel panel{runner};
    QTreeView* tree = find<QTreeView>("searchHits");
    CodeView* code = find<CodeView>();
    QAbstractItemModelTester tester{tree->model()};
};

} // namespace

class SearchPanelTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void findsExactTextAndOpensEachHit() {
        Desk desk;
        QTest::keyClicks(desk.find<QLineEdit>("searchText"), "latr");
        QTest::keyClick(desk.find<QLineEdit>("searchText"), Qt::Key_Return);
        QVERIFY(desk.settle());
        QCOMPARE(desk.students(), QStringList{"Eve <b>Bold</b> · 2 hits"});
        QCOMPARE(desk.find<QLabel>("searchSummary")->text(), "Found in 1 of the 5 submissions.");
        const auto second = static_cast<std::uint32_t>(desk.code->file()->text.rfind("latr"));
        QVERIFY(colourAt(desk.code, second) && !colourAt(desk.code, 0) && !isLit(desk.code, second));
        desk.click(desk.tree->model()->index(1, 0, desk.tree->model()->index(0, 0)));
        QVERIFY(isLit(desk.code, second));
    }

    void listsALineOnceHoweverManyHitsItHas() {
        Desk desk;
        desk.chooseTab(1);
        auto* strings = desk.find<QPlainTextEdit>("searchStrings");
        strings->setPlainText("class E\nlatr");
        QTest::keyClick(strings, Qt::Key_Return, Qt::ControlModifier);
        QVERIFY(desk.settle());
        QVERIFY(desk.students().front().contains("3 hits"));
        QCOMPARE(desk.tree->model()->rowCount(desk.tree->model()->index(0, 0)), 2);
    }

    void listsFirstWhoHasMostOfTheStrings() {
        Desk desk;
        desk.chooseTab(1);
        auto* strings = desk.find<QPlainTextEdit>("searchStrings");
        QVERIFY(strings->isVisible());
        strings->setPlainText("int totalA\n\nfix latr\nabsent");
        QTest::keyClick(strings, Qt::Key_Return, Qt::ControlModifier);
        QVERIFY(desk.settle());
        QCOMPARE(desk.students(), (QStringList{"Eve <b>Bold</b> · 2 hits · 2 of the strings", "Ana Ruiz"}));
    }

    void findsPastedCodeAndSpellsOutTheRenaming() {
        Desk desk;
        desk.chooseTab(2);
        desk.find<QPlainTextEdit>("searchCode")->setPlainText(QString::fromStdString(inventedProgram(1, "total")));
        QTest::mouseClick(desk.find<QPushButton>("search"), Qt::LeftButton);
        QVERIFY(desk.settle());
        QCOMPARE(desk.students(), (QStringList{"Ana Ruiz", "Ben Okafor"}));
        desk.click(desk.tree->model()->index(1, 0));
        QVERIFY(desk.find<QLabel>("searchRemark")->text().contains("totalA → sumA"));

        desk.code->selectAll();
        QVERIFY(desk.code->askWhoElse());
        QVERIFY(desk.settle());
        QVERIFY(desk.find<QLabel>("searchRemark")->text().contains("sumA → totalA"));
    }

    void aSelectedCommentIsSoughtAsText() {
        Desk desk;
        desk.panel.searchSnippet("  // fix latr\n", languageNamed("java"));
        QVERIFY(desk.settle());
        QCOMPARE(desk.find<QLineEdit>("searchText")->text(), "// fix latr");
        QCOMPARE(desk.students().size(), 1);
    }

    void saysWhyASnippetCannotBeSought() {
        Desk desk;
        desk.panel.searchSnippet("// no code", nullptr);
        QVERIFY(desk.settle());
        QVERIFY(desk.find<QLabel>("searchSummary")->text().contains("has no code"));
    }

    void followsTheClassThatIsOpen() {
        Desk desk;
        desk.panel.searchSnippet("totalA", languageNamed("java"));
        desk.panel.setAnalysis(analysed(inventedClass()));
        QVERIFY(desk.settle());
        QVERIFY(desk.students().isEmpty() && desk.find<QLineEdit>("searchText")->text().isEmpty());
        desk.panel.searchSnippet("totalA", languageNamed("java"));
        QVERIFY(desk.settle());
        QCOMPARE(desk.students().size(), 1);
        desk.panel.setAnalysis(nullptr);
        QVERIFY(desk.students().isEmpty() && !desk.code->file());
    }
};

QTEST_MAIN(SearchPanelTest)
#include "search_test.moc"
