#include <QTest>

#include "tests/ui/driver.h"
#include "ui/code/code_view.h"
#include "ui/kit/widgets.h"
#include "ui/pages/inputs/input_listing.h"
#include "ui/pages/inputs/inputs_view.h"

#include <QAbstractItemModelTester>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

using namespace kindred;
using namespace kindred::ui;

namespace {

constexpr int languageColumn = 2;
constexpr int encodingColumn = 3;
constexpr int outcomeColumn = 4;

/// The view on a small class, which is read again after each correction as the window does it.
struct Bench {
    Bench() {
        folder.write("lab/Ana/Main.java", "class Main { int one() { return 1; } }\n");
        folder.write("lab/Ana/notes.txt", "x = 1\n");
        folder.write("lab/Ben/Main.java", "// caf\xe9\nclass Main { int two() { return 2; } }\n");
        folder.write("lab/Ben/build/Made.java", "class Made {}\n");
        folder.write("lab/Eve/essay.pdf", "%PDF-1.4");
        QObject::connect(&view, &InputsView::corrected, [this](const ReadRequest& request) { open(request); });
        for (QTableView* table : {files, owners}) {
            new QAbstractItemModelTester(table->model(), &view);
        }
        view.resize(1366, 700);
        view.show();
        open({.paths = {toPath(folder.path("lab"))}});
    }

    void open(const ReadRequest& request) {
        cohort = std::make_shared<Cohort>(readCohort(request));
        view.setCohort(cohort, request);
    }

    static QModelIndex find(QTableView* table, const QString& text) {
        return table->model()->match(table->model()->index(0, 0), Qt::DisplayRole, text, 1, Qt::MatchExactly).value(0);
    }

    static void click(QTableView* table, const QString& text, Qt::KeyboardModifiers modifiers = {}) {
        QTest::mouseClick(table->viewport(), Qt::LeftButton, modifiers, table->visualRect(find(table, text)).center());
    }

    QPushButton* button(const QString& text) const {
        const auto buttons = view.findChildren<QPushButton*>();
        return *std::ranges::find(buttons, text, &QPushButton::text);
    }

    void press(const QString& text) const { QTest::mouseClick(button(text), Qt::LeftButton); }

    void choose(const QString& name, const QString& text) const {
        auto* box = view.findChild<QComboBox*>(name);
        box->showPopup();
        box->view()->setCurrentIndex(box->model()->index(box->findText(text), 0));
        QTest::keyClick(box->view(), Qt::Key_Return);
    }

    QString cell(const QString& file, int column) const {
        return find(files, file).siblingAtColumn(column).data().toString();
    }

    SampleClass folder;
    InputsView view;
    CohortPtr cohort;
    QTableView* files = view.findChild<QTableView*>("inputFiles");
    QTableView* owners = view.findChild<QTableView*>("inputOwners");
};

} // namespace

class InputsTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void showsWhatWasUnderstood() {
        const Bench bench;
        QCOMPARE(bench.view.findChild<QLabel*>("inputSummary")->text(),
                 "2 students  ·  1 more without readable code  ·  2 Java files  ·  3 left out");
        QCOMPARE(bench.owners->model()->index(0, 0).data().toString(), "Eve");
        QCOMPARE(bench.cell("Eve/essay.pdf", outcomeColumn), "Left out: a damaged PDF");
        QCOMPARE(bench.cell("Ben/Main.java", encodingColumn), "windows-1252");
    }

    void theOrderDoesNotGiveHiddenNamesAway() {
        auto hidden = std::make_shared<Cohort>();
        hidden->submissions = {{.id = "student-02", .name = "Student 02"}, {.id = "student-01", .name = "Student 01"}};
        QCOMPARE(InputListing(hidden).owners.front().name, "Student 01");
    }

    void narrowsTheList() {
        const Bench bench;
        QCOMPARE(bench.files->model()->rowCount(), 5);
        Bench::click(bench.owners, "Ben");
        QCOMPARE(bench.files->model()->rowCount(), 2);
        bench.press("Show everyone");
        bench.choose("inputsShown", "Left out");
        QCOMPARE(bench.files->model()->rowCount(), 3);
        QTest::keyClicks(bench.view.findChild<QLineEdit*>("inputFilter"), "PDF");
        QCOMPARE(bench.files->model()->rowCount(), 1);
    }

    void leavesOutAndTakesBack() {
        const Bench bench;
        Bench::click(bench.files, "Ben/build/Made.java");
        QVERIFY(!bench.button("Leave out")->isEnabled());
        bench.press("Compare after all");
        QCOMPARE(bench.cell("Ben/build/Made.java", outcomeColumn), "Compared");
        bench.press("Leave out");
        QCOMPARE(bench.cell("Ben/build/Made.java", outcomeColumn), "Left out: excluded");
    }

    void setsLanguageAndEncoding() {
        const Bench bench;
        Bench::click(bench.files, "Ana/notes.txt");
        bench.choose("inputLanguage", "Python");
        QCOMPARE(bench.cell("Ana/notes.txt", languageColumn), "Python");
        Bench::click(bench.files, "Ben/Main.java");
        bench.choose("inputEncoding", "windows-1251");
        QVERIFY(bench.view.findChild<CodeView*>()->file()->text.starts_with("// cafй"));
    }

    void mergesChoosesTheLevelAndUndoes() {
        const Bench bench;
        Bench::click(bench.owners, "Ana");
        QVERIFY(!bench.button("Merge")->isEnabled());
        Bench::click(bench.owners, "Ben", Qt::ControlModifier);
        bench.press("Merge");
        QCOMPARE(bench.cohort->submissions.at(0).name, "Ana & Ben");
        bench.choose("studentLevel", "All of “lab”");
        QCOMPARE(bench.cohort->submissions.at(0).name, "lab");
        bench.press("Undo all corrections");
        QCOMPARE(bench.cohort->submissions.size(), 2U);
    }

    void previewsAPatternARosterAndTheFilesToInclude() {
        const Bench bench;
        bench.folder.write("list.csv", "Name;Login\nAna Ruiz;an\nBen Okafor;be\n");
        bench.press("Who is who…");
        const auto type = [&](const char* field, const QString& text) {
            QTest::keyClicks(bench.view.findChild<QLineEdit*>(field), text);
        };
        const auto* problems = bench.view.findChild<QLabel*>("previewProblems");
        const QAbstractItemModel* students = bench.view.findChild<QTableView*>("previewStudents")->model();
        QTRY_COMPARE(students->rowCount(), 3);

        type("studentPattern", "^(?<student>[AB].");
        QTRY_VERIFY(problems->text().contains("not a regular expression"));
        QVERIFY(students->rowCount() == 0 && !bench.button("Compare again")->isEnabled());
        type("studentPattern", ")");
        QTRY_COMPARE(students->index(1, 0).data().toString(), "Be");
        type("roster", bench.folder.path("list.csv"));
        type("includedFiles", "Main.*");
        QTRY_COMPARE(students->index(1, 0).data().toString(), "Ben Okafor");
        QCOMPARE(bench.cohort->submissions.at(1).name, "Ben");

        QTRY_VERIFY(bench.button("Compare again")->isEnabled());
        bench.press("Compare again");
        QCOMPARE(bench.cohort->submissions.at(1).name, "Ben Okafor");
        QCOMPARE(bench.cell("Ana/notes.txt", outcomeColumn), "Left out: not among the files to include");
        bench.press("Undo all corrections");
        QCOMPARE(bench.cohort->submissions.at(1).name, "Ben");
    }

    void isReadOnlyWithoutARequest() {
        Bench bench;
        bench.view.setCohort(bench.cohort, std::nullopt);
        Bench::click(bench.files, "Ana/Main.java");
        QVERIFY(bench.view.findChild<CodeView*>()->file());
        QVERIFY(!bench.button("Leave out")->isEnabled());
        bench.view.setCohort(nullptr, std::nullopt);
        QCOMPARE(bench.files->model()->rowCount(), 0);
    }
};

QTEST_MAIN(InputsTest)
#include "inputs_test.moc"
