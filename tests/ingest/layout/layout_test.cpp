#include <QTest>

#include "base/error.h"
#include "ingest/layout/dates.h"
#include "tests/ingest/desk.h"

#include <QDateTime>
#include <QStringEncoder>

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
        row("Canvas's anonymous ids", "anon_aB3xK_9001_m.c,anon_aB3xK_9002_u.c,LATE_anon_ab3xk_9003_m.c",
            "anon (aB3xK): m.c u.c | anon (ab3xk): m.c");
        row("Canvas on a small server", "ana_1_7_m.c,ana_1_8_u.c,ben_2_1009_m.c", "ana: m.c u.c | ben: m.c");
        row("Teams",
            "w/Submitted files/Ana/Lab/Version 2/m.c,w/Submitted files/Ana/Lab/Version 10/m.c,w/Working "
            "files/Ana/Lab/m.c,"
            "w/Working files/Ben/Lab/src/m.c",
            "Ana: attempt 1/m.c attempt 2/m.c m.c | Ben: src/m.c");
        row("Teams with two assignments",
            "Submitted files/Ana/A/Version 1/m.c,Submitted files/Ana/A/Version 2/m.c,Submitted files/Ana/B/Version "
            "1/m.c,"
            "Submitted files/Ben/B/Version 1/m.c",
            "Ana: A/attempt 1/m.c A/m.c B/m.c | Ben: B/m.c");
        row("Sakai",
            "Li(ana)/Submission attachment(s)/m.c,Li(ana)/feedbackText.html,Li(ana)/Feedback Attachment(s)/fix.c,"
            "Li(al2)/Submission attachment(s)/m.c",
            "Li (al2): m.c | Li (ana): m.c");
        row("not Sakai", "Ana (1)/m.c,Ben (1)/m.c", "Ana (1): m.c | Ben (1): m.c");
        row("VPL",
            "Li Ana 41 al/2026-03-04-21-02-38/m.c,Li Ana 41 al/2026-03-04-21-02-38.ceg/run.sh,"
            "Li Ana 41 al/2026-03-05-01-02-38/m.c,Wu Ben 42/2026-03-04-21-02-38/m.c",
            "Li Ana: attempt 1/m.c m.c | Wu Ben: m.c");
        row("PrairieLearn",
            "H3/a_l@x.edu_650000100_1_q_1_1_1_70000_m.c,H3/a_l@x.edu_650000100_1_q_1_1_2_70100_m.c,"
            "H3/a_l@x.edu_650000100_1_loops/sum_1_1_70200_m.c,H3/ben@x.edu__1_q_1_1_1_70001_m.c",
            "a_l@x.edu: loops sum/m.c q_1/attempt 1/m.c q_1/m.c | ben@x.edu: q_1/m.c");
        row("Open edX", "[1]W/[1] - ana - m.c,[1]W/[1] - ana - a - b.c,[1]W/[2] - ana - m.c,[1]W/[1] - ben - m.c",
            "ana: [1]W [1]/a - b.c [1]W [1]/m.c [1]W [2]/m.c | ben: [1]W [1]/m.c");
        row("namesakes in task folders",
            "q1/Ana_1_assignsubmission_file/m.c,q1/Ana_2_assignsubmission_file/m.c,q1/Cy_3_assignsubmission_file/m.c,"
            "q2/Ana_4_assignsubmission_file/m.c,q2/Cy_5_assignsubmission_file/m.c",
            "Ana (1): q1/m.c | Ana (2): q1/m.c | Ana (4): q2/m.c | Cy: q1/m.c q2/m.c");
        row("namesakes in the sections of tasks",
            "q1/Section A/Al Li.c,q1/Section A/Bo Wu.c,q1/Section B/Al Li.c,q1/Section B/Cy Ng.c,q1/Section B/Di Ho.c,"
            "q1/Section A/Ed Oz.c,q2/Bo Wu.c,q2/Cy Ng.c",
            "Bo Wu: q1/Bo Wu.c q2/Bo Wu.c | Cy Ng: q1/Cy Ng.c q2/Cy Ng.c | Di Ho: q1/Di Ho.c | Ed Oz: q1/Ed Oz.c | "
            "q1/Section A/Al Li.c: q1/Al Li.c | q1/Section B/Al Li.c: q1/Al Li.c");
        row("namesakes in the tasks of terms",
            "Fall 2025/q1/al.c,Fall 2025/q1/bo.c,Fall 2025/q2/al.c,Fall "
            "2025/q2/bo.c,SP26/q1/al.c,SP26/q1/cy.c,SP26/q2/al.c,"
            "SP26/q2/cy.c",
            "Fall 2025/q1/al.c: q1/al.c q2/al.c | SP26/q1/al.c: q1/al.c q2/al.c | bo: q1/bo.c q2/bo.c | cy: q1/cy.c "
            "q2/cy.c");
        row("terms", "FallSemester19/al/src/m.c,FallSemester19/bo/src/m.c,WS2019-20/cy/src/m.c",
            "al: src/m.c | bo: src/m.c | cy: src/m.c");
        row("one number in two downloads", "x/al_31_9001_m.c,x/bo_32_9002_m.c,y/cy_31_9001_m.c,y/bo_32_9003_u.c",
            "al: m.c | bo: m.c u.c | cy: m.c");
        row("terms in short", "F19/al/m.c,F19/bo/m.c,Lent 2020/al/m.c,Lent 2020/cy/m.c",
            "F19/al: m.c | Lent 2020/al: m.c | bo: m.c | cy: m.c");
        row("logins like terms", "s21/a/m.c,s21/b/m.c,s22/a/m.c,s22/b/m.c", "s21: a/m.c b/m.c | s22: a/m.c b/m.c");
        row("numbers run on", "ana1.c,ana2.c,ben1.c,ben2.c,eve1.c",
            "ana: ana.c attempt 1/ana.c | ben: attempt 1/ben.c ben.c | eve: eve.c");
        row("numbered logins", "ali1.c,ali2.c,bwu1.c,cng1.c",
            "ali1: ali1.c | ali2: ali2.c | bwu1: bwu1.c | cng1: cng1.c");
        row("a final that is no version", "al_final.c,al_main.c,bo_final.c,bo_main.c",
            "al: final.c main.c | bo: final.c main.c");
        row("uploads", "al/submission_1/m.c,al/submission_2/m.c,bo/m.c", "al: attempt 1/m.c m.c | bo: m.c");
        row("a student named Summer", "Summer Li/a.c,Summer Li/b.c,summer21/main.c,summer21/b.c",
            "Summer Li: a.c b.c | summer21: b.c main.c");
        row("a name before the file's", "al_Main.java,al_li_Main.java,al_li_my_list.java,bo_Main.java,bo_notes.pdf",
            "al: Main.java | al_li: Main.java my_list.java | bo: Main.java");
        row("a name after the file's", "q1 - Al Li.c,q2 - Al Li.c,q1 - Bo Wu.c,q2 - Bo Wu.c,q2 - Cy.c",
            "Al Li: q1.c q2.c | Bo Wu: q1.c q2.c | Cy: q2.c");
        row("tasks within homeworks",
            "hw1-q1-al.c,hw1-q2-al.c,hw2-q1-al.c,hw1-q1-bo.c,hw1-q2-bo.c,hw2-q1-bo.c,hw1-q1-cy.c,hw1-q1-di.c,hw1-q2-di."
            "c",
            "al: hw1-q1.c hw1-q2.c hw2-q1.c | bo: hw1-q1.c hw1-q2.c hw2-q1.c | cy: hw1-q1.c | di: hw1-q1.c hw1-q2.c");
        row("files of unknown names", "al-rain.c,al-snow.c,bo-rain.c,bo-snow.c,cy-rain.c,di-rain.c",
            "al: rain.c snow.c | bo: rain.c snow.c | cy: rain.c | di: rain.c");
        row("a usual family name", "wang_an.c,wang_bo.c,wang_li.c,wang_yu.c,zhou_an.c",
            "wang_an: wang_an.c | wang_bo: wang_bo.c | wang_li: wang_li.c | wang_yu: wang_yu.c | zhou_an: zhou_an.c");
        row("one file each", "al_Main.java,bo_Main.java", "al_Main: al_Main.java | bo_Main: bo_Main.java");
        row("numbered versions", "al.1.c,al.2.c,bo.1.c,bo.2.c,cy.1.c",
            "al: al.c attempt 1/al.c | bo: attempt 1/bo.c bo.c | cy: cy.c");
        row("one student's versions", "al.c,bo.c,bo_v2.c,bo_final.c",
            "al: al.c | bo: attempt 1/bo.c attempt 2/bo.c bo.c");
        row("numbered namesakes", "al.c,bo.c,cy_1.c,cy_2.c", "al: al.c | bo: bo.c | cy_1: cy_1.c | cy_2: cy_2.c");
        row("numbered students", "ok_1.c,ok_2.c,bad_1.c,bad_2.c",
            "bad_1: bad_1.c | bad_2: bad_2.c | ok_1: ok_1.c | ok_2: ok_2.c");
        row("versions of several files", "al_v1_Main.c,al_v2_Main.c,al_v2_util.c,bo_v1_Main.c",
            "al: Main.c attempt 1/Main.c util.c | bo: Main.c");
        row("dated attempts", "al_2026-03-04_21-02/m.c,al_2026-03-05_09-00/m.c,20260304T2102_bo/m.c",
            "al: attempt 1/m.c m.c | bo: m.c");
        row("numbers like dates", "Li_20210304.c,Li_20210512.c,Wu_20217777.c",
            "Li_20210304: Li_20210304.c | Li_20210512: Li_20210512.c | Wu_20217777: Wu_20217777.c");
        row("a folder per day", "2026-03-04/al.c,2026-03-04/bo.c,2026-03-05/al.c",
            "al: al.c attempt 1/al.c | bo: bo.c");
        row("attempts in a student's folder", "al/Lab/Version 1/m.c,al/Lab/Version 2/m.c,bo/Lab/v1/m.c,cy/src/v1/m.c",
            "al: Lab/m.c attempt 1/Lab/m.c | bo: Lab/m.c | cy: src/v1/m.c");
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

    void dates_data() {
        QTest::addColumn<QString>("expected");
        for (const char* text :
             {"2026-03-24 21:02", "2026-03-24T21:02:00+01:00", "2026/3/24 9:02 pm", "24.03.2026 21:02",
              "24.3.26, 21:02", "24/03/2026 21:02", "3/24/26 9:02 PM", "24 Mar 2026 21:02", "24-Mar-26 21:02",
              "Tuesday, 24 March 2026, 9:02 PM", "Mar 24, 2026 902 PM", "March 24th, 2026 at 9:02pm",
              "24. März 2026 21:02", "mardi 24 mars 2026, 21h02", "20260324210200000", "20260324T2102"}) {
            QTest::newRow(text) << "2026-03-24 21:02";
        }
        QTest::newRow("10 Mar 2026") << "2026-03-10 00:00";
        QTest::newRow("03/03/2026 12:05 AM") << "2026-03-03 00:05";
        for (const char* text : {"01/02/2026", "31.02.2026", "2026-03-24 25:00", "24 Foo 2026", "5170001", "soon"}) {
            QTest::newRow(text) << "";
        }
    }

    void dates() {
        const ingest::Time time = ingest::parseTime(QTest::currentDataTag());
        const QDateTime read =
            time ? QDateTime::fromSecsSinceEpoch(time->time_since_epoch().count()).toUTC() : QDateTime();
        QTEST(read.toString("yyyy-MM-dd HH:mm"), "expected");
    }

    void dodonaHasExercisesLoginsAndNamesakes() {
        const Desk desk;
        desk.layPrograms({"in/a/1.c", "in/a/2.c", "in/b.c", "plain/1.c", "plain/2.c"});
        desk.lay({{"in/info.csv",
                   "filename,username,full_name,email,exercise_id,created_at\n"
                   "a/1.c,qz1,Al Li,q@x.org,7,01/02/2026\na/2.c,qz1,Al Li,q@x.org,8,13/01/2026\nb.c,qz2,Al Li,,7,\n"},
                  {"plain/info.csv", "filename,full_name\n1.c,Al Li\n2.c,Al Li\n"}});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "Al Li (qz1): Exercise 7/1.c Exercise 8/2.c | Al Li (qz2): Exercise 7/b.c");
        QCOMPARE(cohort.submissions[0].aliases, (std::vector<std::string>{"Al Li", "q@x.org", "qz1"}));
        QVERIFY(cohort.submissions[0].handedIn == sys_days(2026y / 2 / 1));
        QCOMPARE(ids(desk.read("plain")), "1.c | 2.c");
    }

    void aBrokenManifestIsPointedOut() {
        const Desk desk;
        desk.layPrograms({"in/submission_1/m.c", "in/submission_2/m.c", "csv/a.c", "csv/b.c"});
        desk.lay({{"in/submission_metadata.yml",
                   "submission_1:\n  :submitters:\n  - :name: [Ana\nsubmission_2:\n  :submitters:\n  - :name: Ben\n"},
                  {"csv/info.csv", "file,full_name\na.c,Ana\n"}});
        QCOMPARE(roll(desk.read()), "submission_1: m.c | Ben: m.c");
        QVERIFY(reasonFor(desk.read().warnings, "submission_metadata.yml").contains("not valid YAML"));
        QVERIFY(reasonFor(desk.read("csv").warnings, "info.csv").contains("no names were taken"));
    }

    void domjudgeHasTeamsAndProblems() {
        const Desk desk;
        for (const unsigned id : {9U, 10U, 11U, 12U}) {
            desk.lay({{"in/submissions/" + std::to_string(id) + "/files.zip", packed({{"m.c", program(id)}})}});
        }
        desk.lay({{"in/teams.json", R"([{"id": "1", "name": "Ana"}])"},
                  {"in/problems.json", R"([{"id": "5", "label": "A"}])"},
                  {"in/submissions.json",
                   R"([{"id": "10", "team_id": "1", "problem_id": "5"}, {"id": 9, "team_id": 1, "problem_id": 5},
                       {"id": "11", "team_id": "1", "problem_id": "sum"}, {"id": "12", "team_id": "2", "problem_id": "5"}])"}});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "Ana: A/attempt 1/m.c A/m.c sum/m.c | Team 2: A/m.c");
        QCOMPARE(cohort.submissions[0].files[1]->text, program(10));
    }

    void aQuizIsOneTable() {
        const Desk desk;
        desk.lay({{"responses.csv",
                   "Last name,First name,Email address,Completed,Response 1,Response 2,Response 3\n"
                   "Li,Al,a@x.org,5 March 2026 9:40 AM,\"def f(a):\n    print(\"\"new\"\", a)\",-,Yes\n"
                   "Li,Al,a@x.org,4 March 2026 9:40 AM,\"def f(a):\n    return 1\",\"#include "
                   "<stdio.h>\nint main(void) { printf(a); }\",No\n"
                   "Li,Al,b@x.org,-,\"def g():\n    pass\",-,-\nWu,Bo,c@x.org,-,-,-,-\nOverall average,,,,,,\n"}});
        const Cohort cohort = desk.read("responses.csv");
        QCOMPARE(roll(cohort),
                 "Al Li (a@x.org): Question 1/answer.py Question 1/attempt 1/answer.py Question 2/answer.c | "
                 "Al Li (b@x.org): Question 1/answer.py");
        QCOMPARE(cohort.submissions[0].files[0]->text, "def f(a):\n    print(\"new\", a)");
        QCOMPARE(missing(cohort), QStringList{"Bo Wu: listed, but handed in no file"});
    }

    void sakaiHasPastedCodeAndTimes() {
        const Desk desk;
        desk.lay({{"in/Li, Al(al)/Submission attachment(s)/m.java", program(1)},
                  {"in/Wu, Bo(bo)/Wu, Bo(bo)_submissionText.html",
                   "<pre>" + QString::fromStdString(program(2)).toHtmlEscaped().toStdString() + "</pre>"},
                  {"in/Wu, Bo(bo)/timestamp.txt", "20260304110000000"},
                  {"in/Wu, Bo(bo)/Submission attachment(s)/", ""},
                  {"in/Oz, Ed(ed)/comments.txt", ""},
                  {"in/Ng, Cy(cy)/Submission attachment(s)/m.java", program(3)}});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "Li, Al: m.java | Ng, Cy: m.java | Wu, Bo: onlinetext.html");
        QVERIFY(cohort.submissions[2].handedIn == sys_days(2026y / 3 / 4) + 11h);
        QCOMPARE(missing(cohort), QStringList{"Oz, Ed: listed, but handed in no file"});
    }

    void aRenamedFileReplacesItsEarlierVersion() {
        const Desk desk;
        desk.lay({{"in/ana_301_9001_M.java", program(1)},
                  {"in/ana_301_9002_M-1.java", program(1) + "// Now it works.\n"},
                  {"in/ben_302_9003_M.java", program(2)},
                  {"in/ben_302_9004_M-1.java", program(3)}});
        QCOMPARE(roll(desk.read()), "ana: M-1.java attempt 1/M-1.java | ben: M-1.java M.java");
        desk.lay({{"own/al/m_v1.c", program(1)},
                  {"own/al/m_v2.c", program(1) + "// Done.\n"},
                  {"own/bo/m_v1.c", program(2)},
                  {"own/bo/m_v2.c", program(3)}});
        QCOMPARE(roll(desk.read("own")), "al: attempt 1/m_v2.c m_v2.c | bo: m_v1.c m_v2.c");
    }

    void oneOddNameIsNoLayout() {
        const Desk desk;
        desk.layPrograms(listOf("al.c,al_v2.c,b.c,c.c,d.c,e.c,f.c,g.c,h.c,i.c,j.c,k.c")
                             .replaceInStrings(QRegularExpression("^"), "in/"));
        QVERIFY(ids(desk.read()).startsWith("al.c | al_v2.c | "));
    }

    void theRulesThatAppliedAreNamed() {
        const Desk desk;
        desk.layPrograms({"in/w/Fall 2025/al.c", "in/w/Fall 2025/al_v2.c", "in/w/Fall 2025/bo.c"});
        QCOMPARE(desk.read().layout, "Numbered versions");
        desk.layPrograms({"in/w/Fall 2026/cy.c"});
        QCOMPARE(desk.read().layout, "A folder per term; Numbered versions");
    }

    void studentPattern_data() {
        QTest::addColumn<QString>("files");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* pattern, const char* files, const char* expected) {
            QTest::newRow(pattern) << files << expected;
        };
        row(R"(^x(?P<student>\w+)y(?P<attempt>\d+)\.c$)", "xaly9.c,xaly10.c,xjoséy1.c",
            "al: attempt 1/xaly.c xaly.c | josé: xjoséy.c");
        row("(?<student>[^_]+)_(?<file>.+)", "w/al_a.c,w/al_b.c,w/bo_a.c,w/read_me.png", "al: a.c b.c | bo: a.c");
        row(R"((?<file>\w+)-(?<student>\w+)\.)", "m-al.c,m-al.h,m-bo.c", "al: m.c m.h | bo: m.c");
        row("^(?<task>[^/]+)/(?<student>[^/]+)/",
            "sort/al/m.c,tree/al/src/m.c,tree/bo/m.c,tree/bo/venv/x.c,tree/bo/.git/x.c",
            "al: sort/m.c tree/src/m.c | bo: tree/m.c");
        row("^(?<student>[^/]+)/(?<attempt>[^/]+)/", "al/try9/m.c,al/last/m.c,bo/1/m.c",
            "al: attempt 1/m.c m.c | bo: m.c");
        row("in/(?<student>[^/]+)", "al/m.c,bo/m.c", "al: m.c | bo: m.c");
    }

    void studentPattern() {
        QFETCH(QString, files);
        const Desk desk;
        desk.layPrograms(listOf(files).replaceInStrings(QRegularExpression("^"), "in/"));
        QTEST(roll(readCohort({.paths = {desk / "in"}, .corrections = {.studentPattern = QTest::currentDataTag()}})),
              "expected");
    }

    void whatAPatternMissesIsListed() {
        const Desk desk;
        desk.layPrograms({"in/x-al.c", "in/x-bo.c", "in/cy.c", "old/di.c", "old/ed.c"});
        const auto readWith = [&](const char* pattern) {
            return readCohort(
                {.paths = {desk / "in"}, .prior = {desk / "old"}, .corrections = {.studentPattern = pattern}});
        };
        const Cohort cohort = readWith(R"(x-(?<student>\w+))");
        QCOMPARE(ids(cohort), "al | bo | di.c | ed.c");
        QCOMPARE(reasonFor(cohort.skipped, "cy.c"), "the student pattern does not match it");
        for (const char* useless : {"(?<student>", "(.*)", "y-(?<student>.)"}) {
            QVERIFY_THROWS_EXCEPTION(Error, readWith(useless));
        }
    }

    void onlyIncludedFilesAreCompared() {
        const Desk desk;
        desk.layPrograms({"in/al_31_9001_m.c", "in/al_31_9002_u.c", "in/bo/part1/x.c", "in/bo/part2/x.c",
                          "in/cy_33_9003_u.c", "old/a.c", "old/b.c"});
        const Cohort cohort =
            readCohort({.paths = {desk / "in"}, .prior = {desk / "old"}, .corrections = {.include = {"m.c", "part1"}}});
        QCOMPARE(roll(cohort), "al: m.c | bo: part1/x.c | prior a: a.c | prior b: b.c");
        QCOMPARE(missing(cohort), QStringList{"cy: not among the files to include"});
    }

    void rosters_data() {
        QTest::addColumn<QByteArray>("table");
        const auto row = [](const char* name, const QByteArray& table) { QTest::newRow(name) << table; };
        row("plain", "login,name\naruiz,Ana Ruiz\n00123456,José Li\n");
        row("a title and semicolons",
            "Class list;;\n;;\nVorname;Name;Benutzername\nAna;Ruiz; ARuiz\n;;\nJos\xe9;Li;123456.0\nTotal;;\n");
        row("addresses and tabs",
            "Last name\tFirst name\tEmail address\tID number\r\nRuiz\tAna\taruiz@x.org\t\r\nLi\tJosé\t\t123456\r\n");
        row("a team with nobody in it", "login,name,team\naruiz,Ana Ruiz,\n,,Red\n123456,José Li,\n");
        row("no headings", "aruiz,Ana Ruiz\n123456,José Li");
        row("unknown headings", "Nr,Ime,Indeks\n1,Ana Ruiz,aruiz\n2,José Li,123456\n");
        row("Excel", QByteArray::fromStdString(packed(
                         {{"xl/sharedStrings.xml",
                           "<sst><si><t>Name</t></si><si><r><t>Ana </t></r><r><t>Ruiz</t></r></si></sst>"},
                          {"xl/worksheets/sheet1.xml",
                           R"(<w><row><c r="A1" t="s"><v>0</v></c><c r="C1" t="inlineStr"><is><t>ID</t></is></c></row>
                 <row><c t="s"><v>1</v></c><c/><c t="str"><f>LOWER(X)</f><v>aruiz</v></c></row>
                 <row><c t="str"><v>José Li</v></c><c r="C3"><v>1.23456E5</v></c></row></w>)"}})));
        row("OpenDocument",
            QByteArray::fromStdString(packed(
                {{"content.xml",
                  R"(<table xmlns:table="t"><table-row><table-cell>ID</table-cell><table-cell/><table-cell/><table-cell>Name</table-cell></table-row>
                 <table-row><table-cell>aruiz</table-cell><table-cell table:number-columns-repeated="2"/>
                   <table-cell><p>Ana Ruiz</p></table-cell><table-cell table:number-columns-repeated="16000"/></table-row>
                 <table-row><table-cell>123456</table-cell><table-cell/><table-cell/><table-cell>José Li</table-cell></table-row></table>)"}})));
        row("UTF-16", QStringEncoder(QStringEncoder::Utf16,
                                     QStringEncoder::Flag::WriteBom)(u"Name\tID\nAna Ruiz\taruiz\nJosé Li\t123456\n"));
    }

    void rosters() {
        QFETCH(QByteArray, table);
        const Desk desk;
        desk.layPrograms({"in/aruiz/m.c", "in/lab3_00123456.c"});
        desk.lay({{"list.csv", table.toStdString()}});
        const Cohort cohort = readCohort({.paths = {desk / "in"}, .corrections = {.roster = desk / "list.csv"}});
        QCOMPARE(roll(cohort), "Ana Ruiz: m.c | José Li: lab3_00123456.c");
        QCOMPARE(ids(cohort), "aruiz | lab3_00123456.c");
        QVERIFY(cohort.warnings.empty() && cohort.skipped.empty());
    }

    void aTeamIsOneSubmission() {
        const Desk desk;
        desk.lay({{"in/al/m.c", program(1)},
                  {"in/al/u.c", program(2)},
                  {"in/bo/m.c", program(1)},
                  {"in/bo/u.c", program(3)},
                  {"in/cy/m.c", program(4)},
                  {"in/ed/m.c", program(5)},
                  {"in/zed/m.c", program(6)},
                  {"late/di/m.c", program(7)},
                  {"list.csv",
                   "login,name,team,section\nal,Al,1,A\nbo,Bo,1,A\ncy,Cy,1,B\ndi,Di,1,B\ned,Ed,-,B\nfi,Fi,-,B\n"}});
        const Corrections corrections{.roster = desk / "list.csv"};
        const Cohort cohort = readCohort({.paths = {desk / "in"}, .corrections = corrections});
        QCOMPARE(roll(cohort), "Al & Bo: bo/u.c m.c u.c | Cy & Di: m.c | Ed: m.c | zed: m.c");
        QCOMPARE(cohort.submissions[1].section, "B");
        QCOMPARE(missing(cohort), QStringList{"Fi: listed, but handed in no file"});
        QCOMPARE(reasonFor(cohort.warnings, "zed"), "not on the roster");
        QCOMPARE(
            extendCohort(cohort, {.paths = {desk / "late"}, .corrections = corrections}).submissions[1].files.size(),
            2U);
    }

    void aRosterJoinsNobodyOnAGuess() {
        const Desk desk;
        desk.layPrograms({"in/Al Li_51_assignsubmission_file/m.c", "in/Al Li_52_assignsubmission_file/m.c",
                          "in/Bo Wu_53_assignsubmission_file/m.c", "in/Cy Ng_54_assignsubmission_file/m.c"});
        desk.lay({{"list.csv", "name,group\n\"Li, Al\",1\n\"Wu, Bo\",1\n\"Ng, Cy\",1\nA,1\nB,1\nC,1\n"}});
        QCOMPARE(roll(readCohort({.paths = {desk / "in"}, .corrections = {.roster = desk / "list.csv"}})),
                 "Al Li (51): m.c | Al Li (52): m.c | Wu, Bo: m.c | Ng, Cy: m.c");
    }

    void aRosterOfNoUseIsAnError() {
        const Desk desk;
        desk.layPrograms({"in/al.c", "in/bo.c"});
        for (const std::string& table : {std::string(), std::string("login,mark\nal,3\n"),
                                         std::string("login,name\nal,\"Al\nbo,Bo\n"), packed({{"a", "b"}})}) {
            desk.lay({{"list.csv", table}});
            QVERIFY_THROWS_EXCEPTION(
                Error, readCohort({.paths = {desk / "in"}, .corrections = {.roster = desk / "list.csv"}}));
        }
    }

    void classroomsRosterIsFound() {
        const Desk desk;
        desk.layPrograms({"in/hw-c1/m.c", "in/hw-c1/.git/x.py", "in/hw-c2/m.c"});
        desk.lay({{"in/classroom_roster.csv",
                   "identifier,github_username,github_id,name\nAna Ruiz,c1,900,\nb7,c2,901,Ben Li\nCy,,,\n"}});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "Ana Ruiz: m.c | Ben Li: m.c");
        QCOMPARE(cohort.submissions[1].aliases, (std::vector<std::string>{"901", "b7", "c2"}));
    }

    void aClassCalledSubmissionsIsNamedForItsFolder() {
        const Desk desk;
        desk.layPrograms({"lab3/submissions/al.c", "lab3/submissions/bo.c"});
        QCOMPARE(desk.read("lab3/submissions").title, "lab3");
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
