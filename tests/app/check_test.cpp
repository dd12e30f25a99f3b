#include <QTest>

#include "tests/app/program.h"

#include <QJsonArray>

using namespace kindred::test;

class CheckTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() { program_.writeClass("class"); }

    void helpNamesCommandsAndOptions() {
        const Outcome general = program_.run({"--help"});
        QCOMPARE(general.status, 0);
        QVERIFY(general.out.contains("  check "));
        const Outcome check = program_.run({"check", "-h"});
        QCOMPARE(check.status, 0);
        QVERIFY(check.out.contains("--starter PATH"));
        for (const QByteArray& line : (general.out + check.out).split('\n')) {
            QVERIFY2(line.size() <= 80, line);
        }
        QVERIFY(program_.run({"--version"}).out.startsWith("kindred 1."));
    }

    void aRosterNamesTheStudentsOfASavedCase() {
        program_.write("logins/al.java", "class A { int a() { return 1; } }");
        program_.write("logins/bo.java", "class B { int b() { return 2; } }");
        program_.write("list.csv", "login,name,section\nal,Al Li,A\nbo,Bo Wu,B\n");
        QCOMPARE(program_.run({"check", "logins", "--save", "logins.kindred"}).status, 0);
        const QJsonObject result =
            program_.run({"check", "logins.kindred", "--roster", "list.csv", "--json", "-"}).json();
        QCOMPARE(result["submissions"][1]["name"].toString(), "Bo Wu");
        QCOMPARE(result["submissions"][1]["section"].toString(), "B");
    }

    void aWrongCallIsNamed_data() {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<QString>("named");
        const auto row = [](const QString& call, const QString& named) {
            QTest::newRow(qPrintable(call)) << call.split(' ') << named;
        };
        row("check nowhere", "nowhere");
        row("check", "PATH");
        row("check class --demo", "--demo");
        row("check class --colour", "--colour");
        row("check class --csv", "--csv");
        row("check class --csv --quiet", "--csv");
        row("check class --threads none", "--threads");
        row("check class --min-tokens 0", "--min-tokens");
        row("check class --language klingon", "klingon");
        row("check class --roster gone.csv", "gone.csv");
        row("check class --student-pattern (?<student>none)", "matches no path");
        row("check class --starter lost", "lost");
        row("check class --json lost/out.json", "lost/out.json");
        row("check class --csv - --json -", "--json");
        row("search class --snippet alone/ana.java --json alone/ana.java", "already uses");
        row("check alone", "alone");
        row("chekc class", "chekc");
#ifdef Q_OS_LINUX // Other systems always have a display.
        row("class", "window");
        row("--demo", "window");
#endif
    }

    void aWrongCallIsNamed() {
        QFETCH(QStringList, arguments);
        QFETCH(QString, named);
        program_.write("alone/ana.java", "class A { int a; }");
        const Outcome outcome = program_.run(arguments);
        QCOMPARE(outcome.status, 2);
        QCOMPARE(outcome.out, "");
        QVERIFY2(outcome.err.contains(named.toUtf8()), outcome.err);
    }

    void theTableStartsWithTheCopy() {
        const Outcome outcome = program_.run({"check", "class"});
        QCOMPARE(outcome.status, 0);
        QCOMPARE(outcome.err, "");
        QVERIFY(outcome.out.startsWith("class: 4 submissions, 6 pairs compared, 1 flagged\n"));
        QVERIFY(QString(outcome.out)
                    .contains(QRegularExpression(R"(\n +1 +Ana Ruiz +Ben Okafor +\d\.\d\d +(Strong|Flagged) +100%)")));
    }

    void theTableLeavesOutWhatShowsAsZero() {
        program_.writeClass("slight");
        program_.write("slight/Ed.c", "int n;\n");
        program_.write("slight/Flo.c", "int m;\n");
        QVERIFY(program_.run({"check", "slight", "--all-pairs", "--csv", "-"}).out.contains("Ed.c,Flo.c,0.00"));
        const QByteArray table = program_.run({"check", "slight", "--all-pairs"}).out;
        QVERIFY(table.contains("Ben Okafor") && !table.contains(" 0.00 "));
    }

    void anEarlierReportIsNoSubmission() {
        program_.writeClass("again");
        QCOMPARE(program_.run({"check", "again", "--html", "again/lab3.html"}).status, 0);
        QVERIFY(program_.run({"check", "again"}).out.startsWith("again: 4 submissions"));
    }

    void csvOnStandardOutputIsAlone() {
        const Outcome outcome = program_.run({"check", "class", "--all-pairs", "--csv", "-"});
        QVERIFY(outcome.out.startsWith("a,b,score,flagged,coverage_a,coverage_b,"));
        const QByteArrayList lines = outcome.out.trimmed().split('\n');
        QVERIFY(lines[1].startsWith("Ana Ruiz,Ben Okafor,"));
        QVERIFY(lines[1].contains(",true,1,1,"));
        for (const QByteArray& line : lines) {
            QCOMPARE(line.count(','), lines[0].count(','));
        }
    }

    void jsonHasLinesAndRenames() {
        const QJsonObject json = program_.run({"check", "class", "--json", "-"}).json();
        QCOMPARE(json["format"].toInt(), 1);
        QCOMPARE(json["submissions"][3]["name"].toString(), "Di Nováková");
        QCOMPARE(json["submissions"][0]["files"][0]["language"].toString(), "java");
        const QJsonValue match = json["pairs"][0]["matches"][0];
        QCOMPARE(match["kind"].toString(), "renamed");
        QCOMPARE(match["renames"]["totalA"].toString(), "sumA");
        QCOMPARE(match["a"]["first_line"].toInt(), 2);
        QCOMPARE(match["b"]["first_line"].toInt(), 1);
        QCOMPARE(match["b"]["last_line"].toInt(), 35);
        QCOMPARE(json["groups"][0]["members"].toArray(), QJsonArray({"Ana Ruiz", "Ben Okafor"}));
    }

    void quietWritesOnlyFiles() {
        const Outcome outcome = program_.run({"check", "class", "--quiet", "--html", "výsledek.html"});
        QCOMPARE(outcome.status, 0);
        QCOMPARE(outcome.out + outcome.err, "");
        QVERIFY(program_.read("výsledek.html").contains("<code>totalA</code> → <code>sumA</code>"));
    }

    void aStudentWithoutCodeIsNamedEvenWhenQuiet() {
        program_.writeClass("photo");
        program_.write("photo/Eve/photo.png", QByteArray("\x89PNG\0", 5));
        const Outcome outcome = program_.run({"check", "photo", "--quiet", "--csv", "out.csv"});
        QCOMPARE(outcome.status, 0);
        QVERIFY(outcome.err.contains("Eve was not compared"));
    }

    void threadsChangeNothing() {
        for (const char* format : {"--csv", "--json", "--html"}) {
            const Outcome one = program_.run({"check", "--demo", "--threads", "1", format, "-"});
            QCOMPARE(one.status, 0);
            QCOMPARE(program_.run({"check", "--demo", "--threads", "5", format, "-"}).out, one.out);
        }
    }

private:
    Program program_{KINDRED_PROGRAM};
};

QTEST_GUILESS_MAIN(CheckTest)
#include "check_test.moc"
