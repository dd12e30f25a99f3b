#include <QTest>

#include "base/error.h"
#include "tests/ingest/desk.h"

using namespace kindred;
using namespace std::chrono;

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
            "li_ana: question_71/a.c question_72/b.c | ok_ben: question_71/a.c");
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
        row("Teams in German",
            "Gesendete Dateien/Ana/Lab/Version 1/m.c,Arbeitsdateien/Ana/Lab/m.c,Arbeitsdateien/Ben/Lab/m.c",
            "Ana: attempt 1/m.c m.c | Ben: m.c");
        row("not Teams", "Al Filer/src/m.c,Al Filer/test/m.c,Bo Wu/m.c", "Al Filer: src/m.c test/m.c | Bo Wu: m.c");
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
        row("Canvas, with a name like a quiz's", "al_31001_9001_m.c,bo_31002_9002_hw3_question_1_2_m.c",
            "al: m.c | bo: hw3_question_1_2_m.c");
        row("Canvas, with a name like Moodle's", "al_31001_9001_m.c,bo_31002_9002_Bo_5_assignsubmission_file_m.c",
            "al: m.c | bo: Bo_5_assignsubmission_file_m.c");
        row("Canvas, with a stray file like its own", "al_31001_9001_m.c,bo_31002_9002_u.c,lab_3_2026_x.c",
            "al: m.c | bo: u.c | lab_3_2026_x: lab_3_2026_x.c");
        row("one name like a platform's",
            "al_Main.c,al_util.c,bo_Main.c,bo_util.c,cy_Main.c,di_Main.c,di_hw3_question_1_2_x.c",
            "al: Main.c util.c | bo: Main.c util.c | cy: Main.c | di: Main.c hw3_question_1_2_x.c");
        row("PrairieLearn, for manual grading",
            "H/al@x.edu_650100_rain_1_70000_m.c,H/al@x.edu_650100_wind_70100_m.c,H/bo@x.edu__rain_1_70001_m.c",
            "al@x.edu: rain_1/m.c wind/m.c | bo@x.edu: rain_1/m.c");
        row("PrairieLearn's teams", "team_1_1_q_1_1_70000_m.c,team_1_1_q_1_2_70100_m.c,team_2_1_q_1_1_70001_m.c",
            "team_1: attempt 1/m.c m.c | team_2: m.c");
        row("PrairieLearn's teams, for manual grading",
            "the_red_rain_70000_m.c,the_red_wind_70100_m.c,the_tan_rain_70001_m.c,the_tan_wind_70101_m.c,Sky_rain_"
            "70002_m.c,"
            "Sky_wind_70102_m.c",
            "Sky: rain/m.c wind/m.c | the_red: rain/m.c wind/m.c | the_tan: rain/m.c wind/m.c");
        row("not PrairieLearn", "li_al_70000_m.c,li_bo_70001_m.c,wu_al_70002_m.c",
            "li_al_70000_m: li_al_70000_m.c | li_bo_70001_m: li_bo_70001_m.c | wu_al_70002_m: wu_al_70002_m.c");
        row("not Blackboard", "li_al_2026-03-04-21-02-38.c,li_bo_2026-03-04-21-02-39_m.c",
            "li_al_2026-03-04-21-02-38: li_al_2026-03-04-21-02-38.c | li_bo_2026-03-04-21-02-39_m: "
            "li_bo_2026-03-04-21-02-39_m.c");
        row("Sakai in Spanish",
            "Li(al)/timestamp.txt,Li(al)/Adjuntos de la entrega/m.c,Li(al)/Adjuntos al comentario/m.c", "Li: m.c");
        row("Sakai in a language that is not known",
            "Li(al)/timestamp.txt,Li(al)/Palaute/fix.c,Li(al)/Liitteet/m.c,Wu(bo)/Liitteet/m.c", "Li: m.c | Wu: m.c");
        row("Sakai without folders",
            "Li(al)_Submission attachment(s)_my_m.c,Li(al)_Feedback Attachment(s)_x.c,Wu(bo)_Submission "
            "attachment(s)_m.c",
            "Li: my_m.c | Wu: m.c");
        row("a folder per exercise, by any name",
            "rain/Al Li.c,rain/Bo Wu.c,rain/Cy Ng.c,Wind speed/Al Li.c,Wind speed/Bo Wu.c",
            "Al Li: Wind speed/Al Li.c rain/Al Li.c | Bo Wu: Wind speed/Bo Wu.c rain/Bo Wu.c | Cy Ng: rain/Cy Ng.c");
        row("tasks in German", "Übung 1/al.c,Übung 1/bo.c,Übung 2/al.c,Übung 2/bo.c",
            "al: Übung 1/al.c Übung 2/al.c | bo: Übung 1/bo.c Übung 2/bo.c");
        row("sections in Portuguese", "Turma A/al.c,Turma A/bo.c,Turma B/cy.c,Turma B/di.c",
            "al: al.c | bo: bo.c | cy: cy.c | di: di.c");
        row("numbered exercises", "al_1.c,al_2.c,bo_1.c,bo_2.c,cy_1.c,cy_2.c",
            "al: Task 1/al.c Task 2/al.c | bo: Task 1/bo.c Task 2/bo.c | cy: Task 1/cy.c Task 2/cy.c");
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

    void numberedFilesThatAreAlikeAreAttempts() {
        const Desk desk;
        for (const std::string who : {"al", "bob", "cyril"}) {
            const std::string work = program(static_cast<unsigned>(who.size()));
            desk.lay({{"in/" + who + "_1.c", work.substr(0, work.size() / 2)}, {"in/" + who + "_2.c", work}});
        }
        QVERIFY(roll(desk.read()).startsWith("al: al.c attempt 1/al.c | "));
    }

    void theCodeSaysWhichFoldersAreStudents() {
        const Desk desk;
        unsigned shape = 0;
        for (const std::string name : {"aruiz", "bokafor", "cwei", "dnovak", "estone"}) {
            shape += 2;
            desk.lay({{"in/rain/" + name + ".c", program(shape)}, {"in/wind/" + name + ".c", program(shape + 1)}});
            desk.lay({{"two/ana/" + name + ".c", program(shape)}, {"two/ben/" + name + ".c", program(shape, "w")}});
        }
        const Cohort tasks = desk.read();
        QVERIFY(roll(tasks).startsWith("aruiz: rain/aruiz.c wind/aruiz.c | "));
        QVERIFY(tasks.warnings.at(0).topic == Notice::Topic::UnclearLayout);
        QCOMPARE(ids(readCohort({.paths = {desk / "in"}, .corrections = {.studentLevel = 1}})), "rain | wind");
        QCOMPARE(readCohort({.paths = {desk / "in"}, .corrections = {.studentLevel = 2}}).submissions.size(), 5U);
        QCOMPARE(ids(desk.read("two")), "ana | ben");
    }

    void theSameWorkUnderNearlyOneNameIsOneStudent() {
        const Desk desk;
        const std::string work = program(1);
        desk.lay({{"in/Ana Ruiz.c", work},
                  {"in/ruiz_ana (1).c", work + "int more;"},
                  {"in/Ben Li.c", program(2)},
                  {"in/Ben Li (1).c", program(3)},
                  {"in/jsmith.c", program(4)},
                  {"in/jsmith2.c", program(4)},
                  {"in/jsmith_3.c", program(4)},
                  {"in/Main.c", program(5)},
                  {"in/Main(1).c", program(5)}});
        const Cohort cohort = desk.read();
        QCOMPARE(ids(cohort), "Ana Ruiz.c | Ben Li (1).c | Ben Li.c | Main(1).c | Main.c | jsmith.c | jsmith2.c");
        QVERIFY(cohort.submissions[0].files[0]->superseded && !cohort.submissions[0].files[1]->superseded);
        QVERIFY(reasonFor(cohort.warnings, "ruiz_ana (1).c").startsWith("read as a further attempt"));
        QCOMPARE(readCohort({.paths = {desk / "in"}, .corrections = {.studentLevel = 1}}).submissions.size(), 9U);
    }

    void paddingIsNoClass() {
        const Desk desk;
        desk.layPrograms({"in/ana.c", "in/ben.c"});
        Papers padding;
        for (int number = 100; number < 106; ++number) {
            padding.push_back({'P' + std::to_string(number) + ".c", "int a;" + std::string(100'000, ' ')});
        }
        desk.lay({{"in/zed.zip", packed(padding)}});
        QCOMPARE(ids(desk.read()), "ana.c | ben.c | zed.zip");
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
        std::stop_source source;
        source.request_stop();
        QVERIFY_THROWS_EXCEPTION(Cancelled, readCohort({.paths = {desk / "in"}}, {.stop = source.get_token()}));
    }
};

QTEST_GUILESS_MAIN(LayoutTest)
#include "layout_test.moc"
