#include <QTest>

#include "ingest/layout/dates.h"
#include "tests/ingest/desk.h"

#include <QDateTime>

using namespace kindred;
using namespace std::chrono;

class PlatformsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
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

    void blackboardReceiptsHoldTypedCode() {
        const Desk desk;
        const auto receipt = [](const std::string& who, const std::string& typed) {
            return Paper{"in/L_" + who + "_próba_2026-03-04-21-02-38.txt", "Nazwa: " + who + " X (" + who +
                                                                               ")\nZadanie: L\n\nPole:\n" + typed +
                                                                               "\n\nUwagi:\nBrak uwag.\n"};
        };
        desk.lay({{"in/L_al_próba_2026-03-04-21-02-38_m.java", program(1)},
                  receipt("al", "Brak tekstu."),
                  receipt("bo", "<pre>" + QString::fromStdString(program(2)).toHtmlEscaped().toStdString() + "</pre>"),
                  receipt("cy", program(3)),
                  receipt("di", "Brak tekstu.")});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "al X: m.java | bo X: onlinetext.html | cy X: onlinetext.html");
        QCOMPARE(QString::fromStdString(cohort.submissions[2].files[0]->text).trimmed(),
                 QString::fromStdString(program(3)).trimmed());
        QVERIFY(cohort.submissions[1].handedIn == sys_days(2026y / 3 / 4) + 21h + 2min + 38s);
        QCOMPARE(missing(cohort), QStringList{"di X: listed, but handed in no file"});
    }

    void moodleWritesATeamsFilesForEachMember() {
        const Desk desk;
        const auto entry = [](const std::string& start, unsigned shape) {
            return Paper{start + "_assignsubmission_file/m.c", program(shape)};
        };
        desk.lay({entry("in/T-1-Al Li_1", 1), entry("in/T-1-Bo Wu-Ng_2", 1), entry("in/T-2-Cy Ho_3", 1),
                  entry("in/T-2-Di Oz_4", 1), entry("in/T-3-Ed Ito_5", 2)});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "T-1: m.c | T-2: m.c | T-3-Ed Ito: m.c");
        QCOMPARE(cohort.submissions[0].aliases, (std::vector<std::string>{"1", "2", "Al Li", "Bo Wu-Ng"}));
        desk.lay({entry("own/Jean-Luc A_1", 1), entry("own/Jean-Marc B_2", 1), entry("own/Cy Ho_3", 2)});
        QCOMPARE(desk.read("own").submissions.size(), 3U);
    }

    void nbgraderHasItsStarterAndItsCopies() {
        const Desk desk;
        desk.layPrograms(
            listOf("in/submitted/al/ps1/a.py,in/submitted/bo/ps1/a.py,in/release/ps1/a.py,in/source/ps1/a.py,"
                   "in/autograded/al/ps1/a.py,in/feedback/al/ps1/a.html,in/nbgrader_config.py"));
        desk.lay({{"in/submitted/al/ps1/timestamp.txt", "2026-03-04 21:02:00.123456 UTC"}});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "al: a.py | bo: a.py");
        QCOMPARE(cohort.starter.size(), 1U);
        QVERIFY(cohort.submissions[0].handedIn == sys_days(2026y / 3 / 4) + 21h + 2min);
    }

    void aQuizInAnyLanguage_data() {
        QTest::addColumn<QString>("names");
        const auto row = [](const char* headings, const char* names) { QTest::newRow(headings) << names; };
        row("Cognoms,Nom,Adreça,Estat,Completat,Nota/10,Pregunta 1,Resposta 1", "Ana Ruiz|Ana Okafor|Cy Wei");
        row("Nom,Prénom,Courriel,État,Terminé,Note/10,Question 1,Réponse 1", "Ana Ruiz|Ana Okafor|Cy Wei");
        row("Vezetéknév,Keresztnév,Cím,Állapot,Befejezve,Pont/10,1. kérdés,1. válasz", "Ruiz Ana|Okafor Ana|Wei Cy");
        row("姓,名,メールアドレス,状態,受験完了,評点/10,問題 1,解答 1", "Ana Ruiz|Ana Okafor|Cy Wei");
    }

    void aQuizInAnyLanguage() {
        const auto attempt = [](const std::string& who, const std::string& answer) {
            return who + "@x.org,Done,4 març 2026 21:02,10.00,\"Write f(x), which is = x;\",\"" + answer + "\"\n";
        };
        const std::string query = "-- mine\nselect * from t group by a order by f(b);";
        const Desk desk;
        desk.lay({{"r.csv", QTest::currentDataTag() + ('\n' + attempt("Ruiz,Ana,a", '\'' + query)) +
                                attempt("Okafor,Ana,b", "select * from u;") + attempt("Wei,Cy,c", "select * from v;") +
                                attempt("Wei,Cy,c", "'-")}});
        const Cohort cohort = desk.read("r.csv");
        QTEST(roll(cohort).remove(": answer.sql").replace(" | ", "|"), "names");
        QCOMPARE(cohort.submissions[0].files[0]->text, query);
        QVERIFY(cohort.submissions[0].handedIn == sys_days(2026y / 3 / 4) + 21h + 2min);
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

    void classroomsRosterIsFound() {
        const Desk desk;
        desk.layPrograms({"in/hw-c1/m.c", "in/hw-c1/.git/x.py", "in/hw-c2/m.c"});
        desk.lay({{"in/classroom_roster.csv",
                   "identifier,github_username,github_id,name\nAna Ruiz,c1,900,\nb7,c2,901,Ben Li\nCy,,,\n"}});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "Ana Ruiz: m.c | Ben Li: m.c");
        QCOMPARE(cohort.submissions[1].aliases, (std::vector<std::string>{"901", "b7", "c2"}));
    }
};

QTEST_GUILESS_MAIN(PlatformsTest)
#include "platforms_test.moc"
