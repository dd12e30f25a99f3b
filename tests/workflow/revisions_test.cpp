#include <QTest>

#include "store/library.h"
#include "tests/store/stored_class.h"
#include "workflow/revisions.h"

#include <QTemporaryDir>

#include <fstream>

using namespace kindred;
using namespace kindred::test;
namespace fs = std::filesystem;

class RevisionsTest : public QObject {
    Q_OBJECT

    std::unique_ptr<QTemporaryDir> folder_;
    fs::path root_;
    CheckedClass checked_;

    fs::path write(const fs::path& name, const std::string& text) const {
        fs::create_directories((root_ / name).parent_path());
        std::ofstream(root_ / name) << text;
        return root_ / name;
    }

    void revise(const Revision& revision) { checked_ = revision(checked_, {}); }

    /// As the next session would have it, after "Read the files again".
    void saveAndReread() {
        CaseFile(root_ / "lab.kindred", {}).save(checked_.origin, *checked_.analysis);
        checked_ = openClass({{.paths = {root_ / "lab.kindred"}}}).checked;
        revise(rereading());
    }

    QString namesOf(bool Submission::* role) const {
        QStringList names;
        for (const Submission& one : checked_.analysis->cohort->submissions) {
            if (one.*role) {
                names << QString::fromStdString(one.name);
            }
        }
        names.sort();
        return names.join(", ");
    }

    QString warnings() const {
        QString all;
        for (const Notice& notice : checked_.analysis->cohort->warnings) {
            all += QString::fromStdString(notice.reason) + '\n';
        }
        return all;
    }

private Q_SLOTS:
    void init() {
        folder_ = std::make_unique<QTemporaryDir>();
        root_ = folder_->path().toStdU16String();
        unsigned shape = 0;
        for (const std::string name : {"Ana Ruiz", "Ben Okafor", "Cy Moreau"}) {
            write("class/" + name + "/Main.java", inventedProgram(++shape, "own"));
        }
        checked_ = checkClass({{.paths = {root_ / "class"}}});
    }

    /// Qt cannot remove a name that is not UTF-8.
    void cleanup() { fs::remove_all(folder_->path().toStdU16String()); }

    void aTopPairThatLooksLikeOnePersonIsPointedOut() {
        for (unsigned shape = 10; shape < 18; ++shape) {
            write("own/s" + std::to_string(shape) + "000.java", inventedProgram(shape, "own"));
        }
        for (const std::string name : {"aruiz-7f3a", "aruiz-b81d", "Chen Li", "Chen Wei"}) {
            write("own/" + name + ".java", inventedProgram(name[0] == 'a' ? 20 : 21, "own"));
        }
        checked_ = checkClass({{.paths = {root_ / "own"}}});
        revise(settingShortestMatch(25));
        QVERIFY(checked_.analysis->pairs.at(1).flagged);
        QCOMPARE(checked_.analysis->cohort->warnings.size(), 1U);
        QCOMPARE(checked_.analysis->cohort->warnings[0].path, "aruiz-7f3a.java and aruiz-b81d.java");
        revise(rereading(Corrections{.merged = {{"aruiz-7f3a.java", "aruiz-b81d.java"}}}));
        QCOMPARE(warnings(), "");
    }

    void lateWorkIsReadByTheClassesPatternAndRoster() {
        write("own/x-al.java", inventedProgram(10, "own"));
        write("own/x-bo.java", inventedProgram(11, "own"));
        write("late/x-bo.java", inventedProgram(12, "own"));
        write("late/x-bo.c", inventedProgram(13, "own"));
        const Corrections corrections{.studentPattern = R"(x-(?<student>\w+))",
                                      .roster = write("list.csv", "login,name\nal,Al Li\nbo,Bo Wu\n"),
                                      .include = {"*.java"}};
        checked_ = checkClass({{.paths = {root_ / "own"}, .corrections = corrections}});
        revise(adding(Extra::Late, {root_ / "late"}));
        saveAndReread();
        const std::vector<Submission>& submissions = checked_.analysis->cohort->submissions;
        QCOMPARE(submissions.size(), 2U);
        QCOMPARE(submissions[1].name, "Bo Wu");
        QCOMPARE(submissions[1].files.size(), 2U);
    }

    void aCaseRemembersAllItsLibraries() {
        for (const std::string year : {"2024", "2025", "2024"}) {
            addToLibrary(root_ / year, year, std::vector{studentWith("old", "Of " + year, inventedProgram(7, "v"))});
            revise(addingLibrary(root_ / year));
        }
        saveAndReread();
        QCOMPARE(checked_.origin.libraries().size(), 2U);
        QCOMPARE(namesOf(&Submission::prior), "Of 2024, Of 2025");
        revise(removingPrior());
        saveAndReread();
        QCOMPARE(namesOf(&Submission::prior), "");
    }

    void aLargeLibraryGivesWhatTheClassAndLateWorkResemble() {
        std::vector<Submission> old(150);
        for (unsigned number = 0; number < old.size(); ++number) {
            old[number] = studentWith(std::to_string(number), "Other", "enum E { A" + std::to_string(number) + " }");
        }
        old[3] = studentWith("3", "Source", inventedProgram(2, "v"));
        const std::string query = "SELECT name, count(*), max(mark) - min(mark) FROM marks JOIN people USING (id) "
                                  "WHERE mark > 40 AND year IN (1, 2) GROUP BY name HAVING count(*) > 3 ORDER BY 2;\n";
        old[4] = {.id = "4", .name = "Query", .files = {makeSourceFile("q.sql", query, *languageNamed("sql"))}};
        addToLibrary(root_ / "past", "2025", old);
        checked_ = checkClass({.request = {.paths = {root_ / "class"}}, .library = root_ / "past"});
        QCOMPARE(namesOf(&Submission::prior), "Source");
        QVERIFY(checked_.analysis->pairs.front().flagged);
        QVERIFY(warnings().startsWith("this library's 150 entries were searched, and the 1 "));

        revise(adding(Extra::Late, {write("late/Di Novak/q.sql", query).parent_path()}));
        QCOMPARE(namesOf(&Submission::prior), "Query, Source");
        QCOMPARE(warnings().count("this library"), 1);
        saveAndReread();
        QCOMPARE(namesOf(&Submission::prior), "Query, Source");

        const CheckedClass alone =
            checkClass({.request = {.paths = {write("one.py", "print(1)\n")}}, .library = root_ / "past"});
        QVERIFY(alone.analysis->pairs.empty());

        fs::remove(root_ / "past");
        revise(adding(Extra::Late, {write("later/Ed Park/Main.java", inventedProgram(4, "own")).parent_path()}));
        QCOMPARE(namesOf(&Submission::prior), "Query, Source");
        QVERIFY(warnings().contains("this library cannot be found"));
        revise(removingPrior());
        QVERIFY(!warnings().contains("this library"));
    }

    void eachReferenceHasItsLabel() {
        write("model/Main.java", inventedProgram(5, "a"));
        write("model/Util.java", inventedProgram(6, "b"));
        write("bots/chat_v1.java", inventedProgram(7, "c"));
        write("bots/chat_v2.java", "// Generated by a chat bot. Do not edit.\n" + inventedProgram(8, "d"));
        revise(adding(Extra::Reference, {root_ / "model", root_ / "bots"}));
        revise(addingReferences({{.label = "Forum post", .text = inventedProgram(1, "pasted")}}));
        revise(removingPrior());
        saveAndReread();
        QCOMPARE(namesOf(&Submission::reference), "Forum post, chat_v1, chat_v2, model");
        QCOMPARE(warnings(), "");
        const Analysis& analysis = *checked_.analysis;
        QCOMPARE((*analysis.cohort)[analysis.pairs.front().a].name, "Ana Ruiz");
        QCOMPARE((*analysis.cohort)[analysis.pairs.front().b].name, "Forum post");
    }

    void aUselessReferenceIsNamed() {
        write("bots/blank.java", "");
        write("bots/remarks.java", "// Sorry, I cannot help with that.\n");
        write("bots/query.sql", "SELECT name, count(*) FROM marks WHERE mark > 40 GROUP BY name;\n");
        write("bots/picture.png", std::string("\x89PNG\0", 5));
        fs::create_directory(root_ / "nothing");
        revise(adding(Extra::Reference, {root_ / "bots", root_ / "nothing"}));
        revise(addingReferences({{.label = "Slip", .text = " \n"}}));
        for (const QString label : {"blank", "remarks", "query", "picture", "nothing", "Slip"}) {
            QVERIFY2(warnings().count('"' + label + '"') == 1, qPrintable(label + ": " + warnings()));
        }
        QVERIFY(checked_.analysis->cohort->skipped.empty());
        revise(removingReferences());
        QCOMPARE(warnings() + namesOf(&Submission::prior), "");
    }

    void savesInAFolderWhoseNameIsNotUtf8() {
#ifdef Q_OS_LINUX
        root_ /= "Pr\xFC"
                 "fung 100%?";
        revise(adding(Extra::Late, {write("late/Di Novak/Main.java", inventedProgram(4, "own")).parent_path()}));
        addToLibrary(root_ / "past", "2025", std::vector{studentWith("old", "Old", inventedProgram(7, "v"))});
        revise(addingLibrary(root_ / "past"));
        saveAndReread();
        QCOMPARE(checked_.analysis->cohort->submissions.size(), 5U);
        CaseFile(root_ / "lab.kindred", {}).record({"a", "b"}, {Decision::Discuss});
        saveAndReread();
        QCOMPARE(loadReview(root_ / "lab.kindred").entries().size(), 1U);
#else
        QSKIP("Other systems allow no such name.");
#endif
    }
};

QTEST_GUILESS_MAIN(RevisionsTest)
#include "revisions_test.moc"
