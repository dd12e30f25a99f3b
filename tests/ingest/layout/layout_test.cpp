#include <QTest>

#include "base/error.h"
#include "tests/ingest/desk.h"

using namespace kindred;
using namespace std::chrono;

namespace {

/// Rows give lists as one string, with commas between the items.
QStringList listOf(const QString& text) {
    return text.split(',', Qt::SkipEmptyParts);
}

} // namespace

class LayoutTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void onePath_data() {
        QTest::addColumn<QString>("files");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* name, const char* files, const char* expected) {
            QTest::newRow(name) << files << expected;
        };
        row("a file each", "ana.c,ben.c", "ana: ana.c | ben: ben.c");
        row("a folder each", "ana/src/a.c,ben/a.c", "ana: src/a.c | ben: a.c");
        row("one folder beside files", "ana/a.c,ana/b.c,ben.c,cy.c", "ana: a.c b.c | ben: ben.c | cy: cy.c");
        row("wrappers", "x/lab3/ana.c,x/lab3/ben.c,x/README.md,x/.DS_Store", "ana: ana.c | ben: ben.c");
        row("a wrapper named src", "src/ana.c,src/ben.c", "ana: ana.c | ben: ben.c");
        row("a wrapper with a Makefile", "w/Makefile,w/ana.c,w/ben.c", "ana: ana.c | ben: ben.c");
        row("a sole student is no wrapper", "ana/Main.java,ana/Board.java", "ana: Board.java Main.java");
        row("same-named subfolders", "ana/sort/m.c,ana/tree/m.c,ben/sort/m.c,ben/tree/m.c",
            "ana: sort/m.c tree/m.c | ben: sort/m.c tree/m.c");
        row("same-named tasks", "ana/q1/m.c,ana/q2/m.c,ben/q1/m.c,ben/q2/m.c",
            "ana: q1/m.c q2/m.c | ben: q1/m.c q2/m.c");
        row("a folder per task", "task1/ana.c,task1/ben.c,task2/ana.c,task2/ben.c",
            "ana: task1/ana.c task2/ana.c | ben: task1/ben.c task2/ben.c");
        row("sections", "Section A/ana.c,Section A/ben.c,Section B/cy/m.c,Section B/di/m.c",
            "ana: ana.c | ben: ben.c | cy: m.c | di: m.c");
        row("groups are teams", "group1/x.c,group1/y.c,group2/u.c,group2/v.c", "group1: x.c y.c | group2: u.c v.c");
        row("student numbers like years", "2001/a.c,2001/b.c,2002/c.c,2002/d.c,2003/e.c,2003/f.c",
            "2001: a.c b.c | 2002: c.c d.c | 2003: e.c f.c");
        row("years", "2025/l/ana/m.c,2025/l/ben/m.c,2026/l/ana/m.c,2026/l/cy/m.c",
            "2025/l/ana: m.c | 2026/l/ana: m.c | ben: m.c | cy: m.c");
        row("a teacher's folder", "submissions/ana.c,submissions/ben.c,labels.csv,solution/m.c",
            "ana: ana.c | ben: ben.c | solution: m.c");
        row("students named like litter", "Bin/m.c,build/m.c,env/m.c,target/m.c,vendor/m.c,.ana/m.c",
            ".ana: m.c | Bin: m.c | build: m.c | env: m.c | target: m.c | vendor: m.c");
        row("a student who is a Python environment", "w/ana/pyvenv.cfg,w/ana/src/m.c,w/ben/m.c",
            "ana: src/m.c | ben: m.c");
        row("a header joins its source", "ana.c,ana.h,ben.c,ben.pdf", "ana: ana.c ana.h | ben: ben.c");
        row("equal stems stay apart", "ana.c,ana.cpp", "ana.c: ana.c | ana.cpp: ana.cpp");
        row("one person's files", "Ana Ruiz.c,Ana Ruiz.cpp,ben.js,ben.html",
            "Ana Ruiz: Ana Ruiz.c Ana Ruiz.cpp | ben: ben.html ben.js");
        row("numbered copies", "w/Main.java,w/Main(1).java,w/Main(2).java",
            "Main(1): Main(1).java | Main(2): Main(2).java | Main: Main.java");
        row("late work within the class", "Ana Ruiz/m.c,Ben Li/m.c,late/Cy Wu/m.c,late/Di Ito/m.c",
            "Ana Ruiz: m.c | Ben Li: m.c | Cy Wu: m.c | Di Ito: m.c");
        row("a class beside a script", "x/a/m.c,x/b/m.c,x/c/m.c,x/d/m.c,x/e/m.c,grade.sh",
            "a: m.c | b: m.c | c: m.c | d: m.c | e: m.c | grade: grade.sh");
        row("a section named by its code",
            "CS101/s101/m.c,CS101/s102/m.c,CS101/s103/m.c,CS101/s104/m.c,CS101/s105/m.c,z.c",
            "s101: m.c | s102: m.c | s103: m.c | s104: m.c | s105: m.c | z: z.c");
        row("a number in each of one student's files", "707/707a.c,707/707b.c,707/707c.c,707/707d.c,707/707e.c,808/m.c",
            "707: 707a.c 707b.c 707c.c 707d.c 707e.c | 808: m.c");
        row("a Canvas quiz",
            "li_ana301_question_71_901_a.c,li_ana301_question_72_902_b.c,ok_ben302_question_71_903_a.c",
            "li_ana: a.c b.c | ok_ben: a.c");
        row("odd endings", "ANA.JAVA,ben.java.txt,cy.java (1)", "ANA: ANA.JAVA | ben: ben.java.txt | cy: cy.java (1)");
        row("Moodle",
            "Ana Ruiz_51_assignsubmission_file_/M.java,Bo_Li_52_assignsubmission_file_my_util.c,"
            "Bo_Li_52_assignsubmission_file_m.c,Default team_assignsubmission_file/m.c",
            "Ana Ruiz: M.java | Bo_Li: m.c my_util.c | Default team: m.c");
        row("Moodle without a name", "_assignsubmission_file/m.c,ben.c", "_assignsubmission_file: m.c | ben: ben.c");
        row("blind Moodle", "Teilnehmer_51_assignsubmission_file/m.c,Teilnehmer_52_assignsubmission_file/m.c",
            "Teilnehmer (51): m.c | Teilnehmer (52): m.c");
        row("Canvas", "liana_301_9001_M.java,liana_301_9002_M-1.java,okben_LATE_302_9003_a_1_2_b.c,stray.c",
            "liana: M-1.java M.java | okben: a_1_2_b.c | stray: stray.c");
        row("anonymous Canvas", "anon_31_9001_m.c,LATE_anon_32_9002_m.c", "anon (31): m.c | anon (32): m.c");
        row("not Canvas", "lab_3_2026_ana.c,lab_3_2026_ben.c",
            "lab_3_2026_ana: lab_3_2026_ana.c | lab_3_2026_ben: lab_3_2026_ben.c");
        row("nor this", "ana_2026_0304_m.c,ben_2026_0305_m.c",
            "ana_2026_0304_m: ana_2026_0304_m.c | ben_2026_0305_m: ben_2026_0305_m.c");
        row("Blackboard without receipts",
            "Lab_3_a_ruiz_attempt_2026-03-04-21-02-38_m.c,Lab_3_ben_attempt_2026-03-04-21-02-39_m.c",
            "a_ruiz: m.c | ben: m.c");
        row("GitHub Classroom", "lab-3-submissions/lab-3-ana-r/m.c,lab-3-submissions/lab-3-ana-s/m.c",
            "ana-r: m.c | ana-s: m.c");
        row("clones", "hw-ana/m.c,hw-ana/.git/x.py,hw-ben/m.c", "ana: m.c | ben: m.c");
    }

    void onePath() {
        QFETCH(QString, files);
        const Desk desk;
        desk.layPrograms(listOf(files).replaceInStrings(QRegularExpression("^"), "in/"));
        QTEST(roll(desk.read()), "expected");
    }

    void severalPaths_data() {
        QTest::addColumn<QString>("files");
        QTest::addColumn<QString>("paths");
        QTest::addColumn<QString>("prior");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* name, const char* files, const char* paths, const char* prior,
                            const char* ids) { QTest::newRow(name) << files << paths << prior << ids; };
        row("student folders", "ana/Main.java,ana/U.java,ben/Main.java", "ana,ben", "", "ana | ben");
        row("with the same files", "ana/x.c,ana/y.c,ben/x.c,ben/y.c", "ana,ben", "", "ana | ben");
        row("with the same subfolders", "ana/x/m.c,ana/y/m.c,ben/x/m.c,ben/y/m.c", "ana,ben", "", "ana | ben");
        row("files and folders", "ana.c,ben/x.c,ben/y.c", "ana.c,ben", "", "ana.c | ben");
        row("files of one name", "ana/m.c,ben/m.c", "ana/m.c,ben/m.c", "", "ana/m.c | ben/m.c");
        row("folders of one name", "ana/lab/main.c,ben/lab/main.c", "ana/lab,ben/lab", "", "ana/lab | ben/lab");
        row("two classes", "x/ana.c,x/ben.c,y/cy.c,y/di.c", "x,y", "", "ana.c | ben.c | cy.c | di.c");
        row("classes that share a name", "x/ana/m.c,x/ben/m.c,y/ana/m.c,y/cy/m.c", "x,y", "",
            "ben | cy | x/ana | y/ana");
        row("two sections", "SectionA/ana.c,SectionA/ben.c,SectionB/ana.c,SectionB/ben.c", "SectionA,SectionB", "",
            "SectionA/ana.c | SectionA/ben.c | SectionB/ana.c | SectionB/ben.c");
        row("a project named like a person", "ana/Tic Tac/m.c,ben/Tic Tac/m.c", "ana,ben", "", "ana | ben");
        row("two years", "2025/l/ana.c,2025/l/ben.c,2026/l/ana.c,2026/l/cy.c", "2025/l,2026/l", "",
            "2025/l/ana.c | 2026/l/ana.c | ben.c | cy.c");
        row("a class and a latecomer", "in/ana/m.c,in/ben/m.c,cy/main.c,cy/u.c", "in,cy", "", "ana | ben | cy");
        row("a wildcard that takes in the prior work", "x/ana.c,x/ben.c,old/a.c,old/b.c", "old,x", "old",
            "ana.c | ben.c | a.c | b.c");
        row("one path twice", "in/ana.c,in/ben.c", "in,in/", "", "ana.c | ben.c");
        row("a wildcard over Canvas", "ana_31_9001_a.c,ana_31_9002_b.c,ben_32_9003_a.c",
            "ana_31_9001_a.c,ana_31_9002_b.c,ben_32_9003_a.c", "", "ana_31 | ben_32");
        row("a project against prior work", "p/Main.java,p/Board.java,old/a.c,old/b.c", "p", "old", "p | a.c | b.c");
        row("known by its files' names", "p/x.c,p/y.c,old/a/x.c,old/b/x.c,old/b/y.c", "p", "old", "p | a | b");
        row("a class against prior work", "new/ana.c,new/ben.c,old/ana.c,old/cy.c", "new", "old",
            "ana.c | ben.c | cy.c | old/ana.c");
        row("one prior project", "in/ana.c,in/ben.c,web/src/a.c,web/src/b.c", "in", "web", "ana.c | ben.c | web");
        row("prior work inside the class", "in/ana.c,in/ben.c,in/old/x.c,in/old/y.c", "in", "in/old",
            "ana.c | ben.c | x.c | y.c");
        row("a student inside prior work", "all/ana/m.c,all/ben/m.c,all/cy/m.c", "all/ana", "all", "ana | ben | cy");
    }

    void severalPaths() {
        QFETCH(QString, files);
        QFETCH(QString, paths);
        QFETCH(QString, prior);
        const Desk desk;
        desk.layPrograms(listOf(files));
        ReadRequest request;
        for (const QString& path : listOf(paths)) {
            request.paths.push_back(desk / path.toStdString());
        }
        for (const QString& path : listOf(prior)) {
            request.prior.push_back(desk / path.toStdString());
        }
        QTEST(ids(readCohort(request)), "expected");
        std::ranges::reverse(request.paths);
        QTEST(ids(readCohort(request, {.threads = 1})), "expected");
    }

    void aDoubtfulLayoutIsPointedOut_data() {
        QTest::addColumn<QString>("files");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* files, const char* expected) { QTest::newRow(files) << files << expected; };
        const char* project = "in: looks like one student's project";
        row("src/Board.java,src/Game.java", project);
        row("src/Game.java,test/GameTest.java", project);
        row("src/main/java/Game.java,src/test/java/GameTest.java", project);
        row("src/chess/Board.java,src/ui/Window.java", project);
        row("Makefile,list.c,tree.c", project);
        row("lab3/a.c,lab3/b.c,lab3/c.c,lab3/d.c,lab3/e.c,x/m.c,y/m.c", "lab3: read as one student's work");
        row("ana/m.c,ben/m.c,cy/m.py", "cy/m.py: in a language that no other submission has");
        row("Mon/a.c,Mon/b.c,Mon/c.c,Mon/d.c,Mon/e.c,tests/m.c", "Mon: read as one student's work");
        row("x/a.c,x/b.c,x/c.c,x/d.c,x/e.c,y/a.c,y/b.c,y/c.c,y/d.c,y/e.c", "");
        row("Gruppe A/jdoe.c,Gruppe A/bkim.c,Gruppe A/uwolf.c,Gruppe B/tkoch.c,Gruppe B/hroth.c,Gruppe B/pfink.c",
            "Gruppe A: read as one student's work|Gruppe B: read as one student's work");
        row("Ana Ruiz/a.c,Ana Ruiz/b.c,Ana Ruiz/c.c,Ben Li/d.c,Ben Li/e.c,Ben Li/f.c", "");
        row("student 1/a.c,student 1/b.c,student 1/c.c,student 2/d.c,student 2/e.c,student 2/f.c", "");
        row("Gruppe A/a.c,Gruppe A/b.c,Gruppe A/c.c,Gruppe B/a.c,Gruppe B/b.c,Gruppe B/c.c", "");
        row("ana.c,ben.cpp", "");
        row("ana/src/m.c,ben/src/m.c", "");
        row("task1/ana.c,task1/ben.c,task2/ana.c,task2/ben.c", "");
    }

    void aDoubtfulLayoutIsPointedOut() {
        QFETCH(QString, files);
        const Desk desk;
        desk.layPrograms(listOf(files).replaceInStrings(QRegularExpression("^"), "in/"));
        QStringList warnings;
        for (const Notice& notice : desk.read().warnings) {
            warnings +=
                QString::fromStdString(notice.path + ": " + notice.reason).section(QRegularExpression("[,;]"), 0, 0);
        }
        QTEST(warnings.join('|'), "expected");
    }

    void starterCodeInNobodysLanguageIsPointedOut() {
        const Desk desk;
        desk.layPrograms({"in/ana.c", "in/ben.c", "given.py", "given.cpp"});
        const auto warningsWith = [&](const char* starter) {
            return readCohort({.paths = {desk / "in"}, .starter = {desk / starter}}).warnings;
        };
        QVERIFY(reasonFor(warningsWith("given.py"), "given.py").contains("no submission has"));
        QVERIFY(warningsWith("given.cpp").empty());
    }

    void anEmptyFolderHasNoLayout() {
        const Desk desk;
        desk.lay({{"in/", ""}});
        QCOMPARE(desk.read().layout, "No submissions");
    }

    void aWildcardLeavesTheStarterOut() {
        const Desk desk;
        desk.layPrograms({"ana/m.c", "ben/m.c", "given/m.c"});
        const Cohort cohort =
            readCohort({.paths = {desk / "ana", desk / "ben", desk / "given"}, .starter = {desk / "given"}});
        QCOMPARE(ids(cohort), "ana | ben");
        QCOMPARE(cohort.starter.size(), 1U);
    }

    void filesThatImportEachOtherAreOneProject() {
        const Desk desk;
        desk.layPrograms({"old/a.c", "old/b.c"});
        desk.lay({{"p/game.py", "import board\nboard.draw()\n"}, {"p/board.py", "def draw():\n    pass\n"}});
        QCOMPARE(ids(readCohort({.paths = {desk / "p"}, .prior = {desk / "old"}})), "p | a.c | b.c");
    }

    void brightspaceAttemptsAreOneSubmission() {
        const Desk desk;
        const std::string ana = "in/397-25 - Ana Ruiz-Vega - ";
        desk.lay({{ana + "Mar 3, 2026 1205 AM/Main.java", program(1)},
                  {ana + "Mar 3, 2026 1205 AM/Same.java", program(2)},
                  {ana + "Mar 3, 2026 1205 AM/Dropped.java", program(3)},
                  {ana + "Mar 10, 2026 9_26 PM/Main.java", program(4)},
                  {ana + "Mar 10, 2026 9_26 PM/Same.java", program(2)},
                  {"in/398-25 - Ben - 4 March 2026 2126 - a - b.java", program(5)},
                  {"in/index.html", "<p>List</p>"}});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "Ana Ruiz-Vega: Dropped.java Main.java Same.java attempt 1/Main.java | Ben: a - b.java");
        const Submission& first = cohort.submissions[0];
        QCOMPARE(first.files[1]->text, program(4));
        QVERIFY(first.files[3]->superseded && !first.files[0]->superseded);
        QVERIFY(first.handedIn == sys_days(2026y / 3 / 10) + 21h + 26min);
        QVERIFY(cohort.submissions[1].handedIn == sys_days(2026y / 3 / 4) + 21h + 26min);
    }

    void blackboardReceiptsGiveNames() {
        const Desk desk;
        desk.lay({{"in/L_1_aruiz_attempt_2026-03-04-21-02-38_m.c", program(1)},
                  {"in/L_1_aruiz_attempt_2026-03-04-21-02-38.txt",
                   "\xef\xbb\xbfName: Ana (Annie) Ruiz (aruiz)\r\nAssignment: L_1"},
                  {"in/L_1_eve_attempt_2026-03-04-21-02-39.txt", "Name: Eve Ito (eve)\n"}});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "Ana (Annie) Ruiz: m.c");
        QCOMPARE(cohort.submissions[0].aliases, std::vector<std::string>{"aruiz"});
        QCOMPARE(missing(cohort), QStringList{"Eve Ito: listed, but handed in no file"});
    }

    void gradescopeHasTeams() {
        const Desk desk;
        desk.layPrograms({"in/e/submission_1/m.c", "in/e/submission_3/m.c"});
        desk.lay({{"in/e/submission_metadata.yml",
                   "submission_1:\n  :submitters:\n  - :name: Ana\n    :sid: '17'\n    :email: a@example.org\n"
                   "  - :name: !binary |-\n      Sm9zw6k=\n  :created_at: 2026-03-04 21:02:38.5 -08:00\n"
                   "submission_2:\n  :submitters:\n  - :name: Eve\n"}});
        const Cohort cohort = desk.read();
        QCOMPARE(cohort.layout, "Gradescope");
        QCOMPARE(roll(cohort), "Ana & José: m.c | submission_3: m.c");
        QCOMPARE(cohort.submissions[0].aliases, (std::vector<std::string>{"17", "Ana", "José", "a@example.org"}));
        QVERIFY(cohort.submissions[0].handedIn == sys_days(2026y / 3 / 4) + 21h + 2min + 38s);
        QCOMPARE(missing(cohort).size(), 1);
    }

    void dodonaNamesTheStarter() {
        const Desk desk;
        desk.layPrograms({"in/1.c", "in/sub/2.c", "in/sub/unlisted.c", "in/frame.c"});
        desk.lay(
            {{"in/info.csv",
              "Filename;full_name;ignored\r\n1.c;\"Ruiz; \"\"Ana\"\"\";\r\nsub/2.c;Ben;false\r\nframe.c;;TRUE\r\n"}});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "Ruiz; \"Ana\": 1.c | Ben: 2.c | unlisted: unlisted.c");
        QCOMPARE(cohort.starter.size(), 1U);
    }

    void anAmbiguousDateIsNotGuessed() {
        const Desk desk;
        desk.lay({{"in/1.c", program(1)},
                  {"in/info.csv", "File Name,Full Name,Created At\n1.c,Ana\u00a0Ruiz,01/02/2026 10:00"}});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "Ana Ruiz: 1.c");
        QVERIFY(!cohort.submissions[0].handedIn && reasonFor(cohort.warnings, "info.csv").contains("01/02/2026"));
    }

    void anArchiveBesideItsUnpackedFolderCountsOnce() {
        const Desk desk;
        const Papers papers{{"ana/m.c", program(1)}, {"ben/m.c", program(2)}};
        desk.lay({{"in/lab.zip", packed(papers)}, {"in/lab/ana/m.c", program(1)}, {"in/lab/ben/m.c", program(2)}});
        desk.lay({{"in/lab/ben.zip", packed({{"m.c", program(2)}})}});
        QCOMPARE(roll(desk.read()), "ana: m.c | ben: m.c");
    }

    void theTeacherSetsTheLevelAndMerges() {
        const Desk desk;
        desk.layPrograms({"in/x/ana.c", "in/x/ben.c", "in/y/cy.c", "in/y/di/m.c"});
        ReadRequest request{.paths = {desk / "in"}};
        QCOMPARE(readCohort(request).levelExamples, (std::vector<std::string>{"in", "x", "ana.c"}));
        request.corrections = {.studentLevel = 2, .merged = {{"di", "ana.c"}, {"ben.c", "gone"}}};
        QCOMPARE(roll(readCohort(request)), "ben: ben.c | cy: cy.c | di & ana: ana.c di/m.c");
    }

    void lateWorkNeedsNoOriginalFolder() {
        const Desk desk;
        desk.layPrograms(
            {"in/ana/m.c", "in/ben/m.c", "late/ben/m.c", "late/eve/m.c", "frame.c", "x/main.c", "y/main.c"});
        desk.lay({{"in/eve/", ""}});
        Cohort cohort = desk.read();
        std::filesystem::remove_all(desk / "in");
        const Submission old{.id = "ana", .name = "Ana", .files = cohort.submissions[0].files};
        const ReadRequest late{.paths = {desk / "late"}, .starter = {desk / "frame.c"}, .library = {old}};
        cohort = extendCohort(extendCohort(cohort, late), late);
        QCOMPARE(roll(cohort), "ana: m.c | ben: attempt 1/m.c m.c | eve: m.c | prior Ana: m.c");
        QCOMPARE(cohort.starter.size(), 1U);
        QCOMPARE(missing(cohort), QStringList());
        cohort = extendCohort(extendCohort(cohort, {.paths = {desk / "x/main.c"}}), {.paths = {desk / "y/main.c"}});
        QCOMPARE(ids(cohort), "ana | ben | eve | main.c | main.c (2) | library/ana");
    }

    void lateMoodleWorkFindsItsStudent() {
        const Desk desk;
        desk.layPrograms({"in/Ana_51_assignsubmission_file/m.c", "in/Ben_52_assignsubmission_file/m.c",
                          "more/Ben_52_assignsubmission_file_u.c"});
        QCOMPARE(roll(extendCohort(desk.read(), {.paths = {desk / "more"}})), "Ana: m.c | Ben: m.c u.c");
    }

    void lateWorkUnderABareNameFindsItsStudent() {
        const Desk desk;
        desk.layPrograms({"in/Ana Ruiz_51_assignsubmission_file/m.c", "in/Li Wei_52_assignsubmission_file/m.c",
                          "in/Li Wei_53_assignsubmission_file/m.c", "late/Ana Ruiz/m.c", "late/Li Wei/m.c",
                          "namesake/Ana Ruiz_54_assignsubmission_file/m.c"});
        const Cohort cohort = extendCohort(desk.read(), {.paths = {desk / "late"}});
        QCOMPARE(roll(cohort), "Ana Ruiz: attempt 1/m.c m.c | Li Wei: m.c | Li Wei (52): m.c | Li Wei (53): m.c");
        QCOMPARE(extendCohort(desk.read(), {.paths = {desk / "namesake"}}).submissions.size(), 4U);
    }

    void aBareNameFindsItsStudentWhicheverComesFirst() {
        const Desk desk;
        desk.layPrograms({"in/Ana Ruiz_51_assignsubmission_file/m.c", "in/Li Wei_52_assignsubmission_file/m.c",
                          "mail/Ana Ruiz/m.c", "mail/Bo Chen/m.c"});
        const QString expected = "Ana Ruiz: attempt 1/m.c m.c | Bo Chen: m.c | Li Wei: m.c";
        QCOMPARE(roll(extendCohort(desk.read("mail"), {.paths = {desk / "in"}})), expected);
        QCOMPARE(roll(readCohort({.paths = {desk / "in", desk / "mail"}})), expected);
    }

    void lateWorkWithoutANameIsPointedOut() {
        const Desk desk;
        desk.layPrograms({"in/ana/Hire.java", "in/ben/Hire.java", "Hire.java", "eve.java"});
        const Cohort nameless = extendCohort(desk.read(), {.paths = {desk / "Hire.java"}});
        QVERIFY(!nameless.warnings.empty() && nameless.warnings.back().reason.starts_with("added as a new student"));
        QVERIFY(extendCohort(desk.read(), {.paths = {desk / "eve.java"}}).warnings.empty());
    }

    void anEmptyFolderOfPriorWorkIsNoStudent() {
        const Desk desk;
        desk.layPrograms({"in/ana/m.c", "in/ben/m.c"});
        desk.lay({{"old/", ""}});
        const Cohort cohort = readCohort({.paths = {desk / "in"}, .prior = {desk / "old"}});
        QCOMPARE(missing(cohort), QStringList());
        QCOMPARE(reasonFor(cohort.warnings, "old"), "holds nothing to add");
    }

    void theDemoIsMarkedAsInvented() {
        const Cohort cohort = readCohort({.demo = true});
        QVERIFY(cohort.title.find("invented") != std::string::npos);
        QVERIFY(cohort.submissions.size() >= 10 && !cohort.starter.empty());
    }

    void wrongCallsAreErrors() {
        const Desk desk;
        desk.lay({{"in/a.c", "int a;"}, {"cut.zip", "PK\3\4cut"}});
        QVERIFY_THROWS_EXCEPTION(Error, desk.read("missing"));
        QVERIFY_THROWS_EXCEPTION(Error, desk.read("cut.zip"));
        QVERIFY_THROWS_EXCEPTION(Error, readCohort({.paths = {desk / "in"}, .language = "klingon"}));
        QVERIFY_THROWS_EXCEPTION(Error, readCohort({.paths = {desk / "in"}, .encoding = "morse"}));
        const std::stop_source source;
        source.request_stop();
        QVERIFY_THROWS_EXCEPTION(Cancelled, readCohort({.paths = {desk / "in"}}, {.stop = source.get_token()}));
    }
};

QTEST_GUILESS_MAIN(LayoutTest)
#include "layout_test.moc"
