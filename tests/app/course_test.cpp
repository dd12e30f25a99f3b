#include <QTest>

#include "store/case_file.h"
#include "tests/app/program.h"
#include "tests/report/invented_code.h"

#include <QJsonArray>
#include <QProcess>
#include <QStandardPaths>

using namespace kindred;
using namespace kindred::test;

class CourseCommandTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Program> program_;

    Outcome run(const QString& call) const { return program_->run(QProcess::splitCommand(call)); }

    /// As Moodle gives it, with new numbers each week. The first two have one program.
    void writeWeek(unsigned week, const QStringList& names) const {
        for (unsigned index = 0; index < names.size(); ++index) {
            const std::string code = inventedProgram(week * 10 + std::max(index, 1U), "v" + std::to_string(index));
            program_->write(QString("week%1/%2_%3_assignsubmission_file/Main.java")
                                .arg(week)
                                .arg(names[index])
                                .arg(500000 + week * 10000 + index),
                            "// " + names[index].toUtf8() + ", with thanks to Gus Lindqvist\n" + code.c_str());
        }
    }

private Q_SLOTS:
    void init() {
        program_ = std::make_unique<Program>(KINDRED_PROGRAM);
        const QStringList names{"Ana Ruiz", "Ben Okafor", "Cy Moreau", "Di Novak"};
        writeWeek(1, names);
        writeWeek(2, names + QStringList{"Gus Lindqvist"});
        writeWeek(3, names);
        QCOMPARE(run("check week2 --save two.kindred").status, 0);
        CaseFile(program_->pathOf("two.kindred").toStdU16String(), {})
            .record({"Ana Ruiz_520000_assignsubmission_file", "Ben Okafor_520001_assignsubmission_file"},
                    {Decision::Confirmed, "<b>Okafor</b> agreed"});
    }

    void listsEachPairOnceUnderItsFirstIds() {
        const QByteArray before = program_->read("two.kindred");
        const Outcome outcome = run("course week1 two.kindred week3 --csv -");
        const QByteArrayList lines = outcome.out.split('\n');
        QCOMPARE(lines[0], "a,b,score,flagged,name_a,name_b,group,level,compared,flagged_in,score week1,decision week1,"
                           "score two,decision two,score week3,decision week3");
        const QByteArrayList first = lines[1].split(',');
        QCOMPARE(first[0], "Ana Ruiz_510000_assignsubmission_file");
        QCOMPARE(first.mid(3, 7).join(' '), "true Ana Ruiz Ben Okafor  strong 3 3");
        QCOMPARE(first[13], "confirmed");
        QCOMPARE(outcome.out.count(",true,"), 1);
        QVERIFY2(outcome.err.contains("1 student could not be matched"), outcome.err);
        QVERIFY(run("course week1 two.kindred week3").out.contains("Gus Lindqvist, in two: Found in one"));
        QCOMPARE(program_->read("two.kindred"), before);
    }

    void takesNextWeeksAssignment() {
        QCOMPARE(run("course week1 two.kindred --save term.kindred-course").status, 0);
        const QByteArray atOnce = run("course week1 two.kindred week3 --json -").out;
        QVERIFY(QDir(program_->pathOf("week1")).removeRecursively());
        const QByteArray summary = run("course term.kindred-course week3 --save term.kindred-course").out;
        QVERIFY2(summary.contains("Flagged again: Ana Ruiz and Ben Okafor"), summary);
        QCOMPARE(run("course term.kindred-course --json -").out, atOnce);
    }

    void savingOverOtherAssignmentsKeepsACopy() {
        QCOMPARE(run("course week1 week2 --save term.kindred-course").status, 0);
        QVERIFY(!run("course week1 week2 week3 --save term.kindred-course").err.contains("previous"));
        QVERIFY(
            run("course week2 week3 --save term.kindred-course").err.contains("no longer holds the assignment week1"));
        QCOMPARE(run("course term.previous.kindred-course --json -").json()["assignments"].toArray().size(), 3);
    }

    void anAnonymisedCourseIsSavedWithItsTeams() {
        program_->write("teams.csv", "name,team\nCy Moreau,Red\nDi Novak,Red\nAna Ruiz,\nBen Okafor,\n");
        QCOMPARE(run("check week1 --roster teams.csv --save one.kindred").status, 0);
        const QJsonObject first =
            run("course one.kindred two.kindred week3 --anonymise --save a.kindred-course --json -").json();
        const Outcome again = run("course a.kindred-course --json -");
        QCOMPARE(again.json()["pairs"][0], first["pairs"][0]);
        QCOMPARE(again.json()["students"].toArray().size(), 5);
        QVERIFY(!QString(again.out).contains(QRegularExpression("Ruiz|Okafor|Moreau|Novak")));
        QVERIFY(run("course a.kindred-course week1").err.contains("anonymised course"));
    }

    void everyStudentHasARowOfOutcomes() {
        CaseFile file(program_->pathOf("two.kindred").toStdU16String(), {});
        const Signature signature{"Dr Lind", std::chrono::sys_seconds(std::chrono::seconds(1'772'625'600))};
        file.stageStep({.outcomes = {{"Ben Okafor_520001_assignsubmission_file", {"Took it", "", "=0", signature}}}});
        file.flush();
        const QByteArrayList own = run("report two.kindred --outcomes -").out.trimmed().split('\n');
        QCOMPARE(own.size(), 6);
        QCOMPARE(own[0], "id,name,level,partners,decision,role,outcome,reviewer,date");
        QVERIFY2(own[2].endsWith(",Ben Okafor,strong,Ana Ruiz,confirmed,Took it,\"'=0\",Dr Lind,2026-03-04"), own[2]);
        QVERIFY2(own[3].endsWith(",Cy Moreau,usual,,,,,,"), own[3]);
        const QByteArray term = run("course week1 two.kindred --outcomes -").out;
        QVERIFY2(term.contains(",Ben Okafor,strong,Ana Ruiz,confirmed,two: Took it,two: =0,Dr Lind,"), term);
        QVERIFY(!run("report two.kindred --anonymise --outcomes -").out.contains("Okafor"));
    }

    void aTeamIsNoFinding() {
        program_->write("teams.csv", "name,team\nAna Ruiz,Red\nBen Okafor,Red\nCy Moreau,\nDi Novak,\n");
        const Outcome outcome = run("course week1 week3 --roster teams.csv --json -");
        QCOMPARE(outcome.json()["students"].toArray().size(), 4);
        QVERIFY2(!outcome.out.contains("true"), outcome.out);
    }

    void anonymisingNamesNobodyAndKeepsTheScores() {
        const Outcome outcome =
            run("course week1 two.kindred week3 --anonymise --csv a.csv --json a.json --html a.html --pdf a.pdf");
        QCOMPARE(outcome.status, 0);
        QString all =
            outcome.out + outcome.err + program_->read("a.csv") + program_->read("a.json") + program_->read("a.html");
        if (!QStandardPaths::findExecutable("pdftotext").isEmpty()) {
            QProcess reader;
            reader.start("pdftotext", {program_->pathOf("a.pdf"), "-"});
            QVERIFY(reader.waitForFinished());
            const QString text = reader.readAll();
            QVERIFY(text.contains("Student 0") && text.contains("agreed"));
            all += text;
        }
        QVERIFY(!all.contains(QRegularExpression("Ruiz|Okafor|Moreau|Novak|Lindqvist|5[123]000")));
        QVERIFY(all.contains("&lt;b&gt;Student 0") &&
                all.contains(QRegularExpression("href=.#pair-[0-9]+-[0-9]+-in-3")));

        const QJsonObject hidden = run("course week1 two.kindred week3 --anonymise --json -").json();
        QCOMPARE(hidden["pairs"][0]["score"],
                 run("course week1 two.kindred week3 --json -").json()["pairs"][0]["score"]);
        for (const QJsonValueConstRef submission : hidden["students"][0]["submissions"].toArray()) {
            QCOMPARE(submission.toObject().value("id").toString(), "student-01");
        }
        const QByteArray own = run("course week1 two.kindred --anonymise-but \"Ana Ruiz\" --html -").out;
        QVERIFY(own.contains("Ana Ruiz") && !own.contains("Okafor") && !own.contains("agreed"));
    }

    void aDossierSpansTheTerm() {
        for (const QString hiding : {"", " --anonymise"}) {
            const Outcome outcome =
                run("course week1 two.kindred week3 --student \"Ana Ruiz\" --html - --invitation note.txt" + hiding);
            QCOMPARE(outcome.status, 0);
            QVERIFY(outcome.out.contains("What speaks for") && outcome.out.contains("Across the term"));
            QCOMPARE(outcome.out.contains("Ruiz"), hiding.isEmpty());
        }
        QCOMPARE(run("course week1 two.kindred week3 --meeting sheet.pdf").status, 2);
    }

    void refusalsNameTheirCause() {
        writeWeek(4, {"Hal Berg", "Ida Koch", "Jo Park"});
        program_->write("empty/notes.txt", "");
        QCOMPARE(run("check week1 --anonymise --save hidden.kindred").status, 0);
        QCOMPARE(run("course week1 week3 --save term.kindred-course").status, 0);
        const QMap<QString, QByteArray> calls{
            {"course", "two PATHs"},
            {"course week1", "week1: a course needs two PATHs"},
            {"course week1 ./week1", "the same assignment"},
            {"course week1 week4", "no student in common"},
            {"course week1 lost", "lost"},
            {"course week1 empty", "empty was left out"},
            {"course week3 hidden.kindred", "hidden.kindred: this case is anonymised"},
            {"course week1 term.kindred-course", "Give it first"},
            {"course week1 week3 --save two.kindred", "two.kindred"},
            {"course week1 week3 --csv term.kindred-course", "term.kindred-course"},
            {"course week1 week3 --anonymise --save term.kindred-course", "real names"},
            {"course week1 week3 --anonymise-but Zed", "Zed"},
            {"check term.kindred-course", "kindred course"},
        };
        for (auto call = calls.begin(); call != calls.end(); ++call) {
            const Outcome outcome = run(call.key());
            QVERIFY2(outcome.status == 2 && outcome.err.contains(call.value()),
                     qPrintable(call.key() + ": " + outcome.err));
        }
        QCOMPARE(run("course week1 empty week3").status, 0);
    }
};

QTEST_GUILESS_MAIN(CourseCommandTest)
#include "course_test.moc"
