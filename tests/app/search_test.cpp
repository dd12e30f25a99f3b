#include <QTest>

#include "tests/app/program.h"

#include <QJsonArray>

using namespace kindred::test;

class SearchCommandTest : public QObject {
    Q_OBJECT

    /// Each hit as "pattern file line offset".
    QStringList hitsOf(const QStringList& arguments) const {
        QStringList hits;
        for (const auto& value :
             program_.run(QStringList{"search", "--json", "-"} + arguments).json().value("hits").toArray()) {
            const QJsonObject hit = value.toObject();
            hits << QString("%1 %2 %3 %4")
                        .arg(hit["pattern"].toInt())
                        .arg(hit["file"].toString())
                        .arg(hit["line"].toInt())
                        .arg(hit["offset"].toInt());
        }
        return hits;
    }

    Program program_{KINDRED_PROGRAM};

private Q_SLOTS:
    void initTestCase() {
        program_.write("class/ana/Main.java", "// café: fix latr, latr\nint total = total * n + 1;\n");
        program_.write("class/ben/Main.java", "int x;\r\nint sum = sum * k + 2; // latr \x1b[2J\r\n");
        program_.write("snippet.java", "int a = a * b + 7;\n");
        program_.write("list.txt", "\xef\xbb\xbfsum =\r\n\r\ncafé\r\n");
        program_.write("data.bin", QByteArray("\x00\x0f\xf0\x00latr", 8));
        program_.write("notes.xyz", "int p = p * q + 0;");
        program_.write("empty.txt", "");
    }

    void searchesTheSourcesOfASavedCase() {
        QCOMPARE(program_.run({"check", "class", "--save", "lab.kindred"}).status, 0);
        QCOMPARE(hitsOf({"lab.kindred", "--snippet", "snippet.java"}),
                 (QStringList{"0 ana/Main.java 2 25", "0 ben/Main.java 2 8"}));
    }

    void printsEachLineOnceAsGrepDoes() {
        const Outcome outcome = program_.run({"search", "class", "--text", "latr"});
        QCOMPARE(outcome.status, 0);
        QVERIFY2(outcome.out.startsWith("ana/Main.java:1:// café: fix latr, latr\nben/Main.java:2:int sum"),
                 outcome.out);
        QCOMPARE(outcome.out.count('\n'), 2);
        QVERIFY(!outcome.out.contains('\x1b'));
    }

    void findingNothingIsStatusOne() {
        const Outcome outcome = program_.run({"search", "class", "--text", "absent", "--json", "none.json"});
        QCOMPARE(outcome.status, 1);
        QVERIFY(outcome.out.isEmpty());
        QVERIFY(program_.read("none.json").contains("\"hits\""));
    }

    void numbersPatternsInTheOrderGiven() {
        QCOMPARE(hitsOf({"class", "--text", "fix", "--patterns", "list.txt", "--snippet", "snippet.java"}),
                 (QStringList{"2 ana/Main.java 1 3", "0 ana/Main.java 1 10", "3 ana/Main.java 2 25",
                              "3 ben/Main.java 2 8", "1 ben/Main.java 2 12"}));
    }

    void everyEngineFindsText() {
        for (const char* engine : {"auto", "sbi", "sbi-packed", "dea"}) {
            QCOMPARE(hitsOf({"class/ben", "data.bin", "--text", "latr", "--engine", engine}),
                     (QStringList{"0 class/ben/Main.java 2 34", "0 data.bin 1 4"}));
        }
    }

    void findsBitsAndMixesThemWithText() {
        QCOMPARE(hitsOf({"data.bin", "--bits", "0111111110", "--text", "latr"}),
                 (QStringList{"1 data.bin 1 4", "0 data.bin 1 11"}));
    }

    void aFileOfNoKnownTypeIsReadInTheSnippetsLanguage() {
        QCOMPARE(hitsOf({"notes.xyz", "--snippet", "snippet.java", "--engine", "mpm"}), QStringList{"0 notes.xyz 1 0"});
    }

    void searchesALibrary() {
        QCOMPARE(program_.run({"library", "add", "past.db", "class", "--label", "2025"}).status, 0);
        QCOMPARE(hitsOf({"--library", "past.db", "--snippet", "snippet.java"}),
                 (QStringList{"0 2025/ana/Main.java 2 25", "0 2025/ben/Main.java 2 8"}));
        QCOMPARE(hitsOf({"past.db", "--snippet", "snippet.java"}).size(), 2);
    }

    void aWrongCallIsNamed_data() {
        QTest::addColumn<QString>("named");
        QTest::newRow("class") << "--text";
        QTest::newRow("--text a") << "PATH";
        QTest::newRow("nowhere --text a") << "nowhere";
        QTest::newRow("class --text=") << "--text is empty";
        QTest::newRow("class --patterns empty.txt") << "empty.txt";
        QTest::newRow("class --patterns class") << "--patterns";
        QTest::newRow("class --snippet gone.java") << "gone.java";
        QTest::newRow("class --bits 0120") << "0120";
        QTest::newRow("class --text a --engine fast") << "fast";
        QTest::newRow("class --text a --engine mpm") << "mpm";
        QTest::newRow("class --bits 01 --engine dea") << "dea";
        QTest::newRow("class --snippet snippet.java --engine sbi") << "--snippet";
        QTest::newRow("class --text a --library gone.db") << "gone.db";
    }

    void aWrongCallIsNamed() {
        QFETCH(QString, named);
        const Outcome outcome = program_.run(QStringList{"search"} + QString(QTest::currentDataTag()).split(' '));
        QCOMPARE(outcome.status, 2);
        QVERIFY2(outcome.err.contains(named.toUtf8()), outcome.err);
    }
};

QTEST_GUILESS_MAIN(SearchCommandTest)
#include "search_test.moc"
