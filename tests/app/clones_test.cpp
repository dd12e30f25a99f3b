#include <QTest>

#include "tests/app/program.h"

#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QProcess>
#include <QStandardPaths>

using namespace kindred::test;

namespace {

constexpr const char* samples = KINDRED_TEST_DIR "/app/samples/";

QByteArray sample(const QString& name) {
    QFile file(QString(samples) + "clones/" + name);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace

class ClonesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() {
        program_.write("shop/marks.c", sample("marks.c"));
        program_.write("shop/src/R&D prices.c", sample("prices.c"));
        program_.write("shop/list.c", sample("list.c"));
        program_.write("shop/old/list.c", sample("list.c"));
        program_.write("shop/.gitignore", "old/\n");
        program_.write("empty/notes.pdf", "%PDF");
    }

    void printsPlacesAndSlips() {
        const Outcome outcome = program_.run({"clones", "shop"});
        QCOMPARE(outcome.status, 0);
        QVERIFY2(outcome.out.contains("  marks.c:1-10") && outcome.out.contains("  src/R&D prices.c:3-12"),
                 outcome.out);
        QVERIFY(outcome.out.contains("prices.c:11: “total” became “sum” 3 times, but here it is still “total”."));
        QVERIFY(outcome.out.contains("      11 | return weights > 0 ? total / weights : 0;"));
        QVERIFY(outcome.out.contains("1 clone class. "));
        QVERIFY(program_.run({"clones", "shop", "--exclude", "src"}).out.contains("No clones in 2 files."));
    }

    void writesJson() {
        const QJsonObject json = program_.run({"clones", "shop", "--json", "-"}).json();
        QCOMPARE(json["format"].toInt(), 1);
        QVERIFY(json["duplicated_percent"].toDouble() > 60 && json["duplicated_percent"].toDouble() < 80);
        const QJsonValue found = json["classes"][0];
        QCOMPARE(found["kind"].toString(), "edited");
        QCOMPARE(found["instances"].toArray().size(), 2);
        QCOMPARE(found["inconsistent_renames"][0]["line"].toInt(), 11);
        QCOMPARE(json["files"][0]["duplicated_percent"].toDouble(-1), 0.0);
        QCOMPARE(json["files"][1]["duplicated_percent"].toDouble(), 100.0);
    }

    void writesSarifWhoseFingerprintsSurviveAMove() {
        const auto resultsOf = [&](const QString& folder) {
            return program_.run({"clones", folder, "--sarif", "-"}).json().value("runs")[0]["results"].toArray();
        };
        const QJsonArray results = resultsOf("shop");
        QCOMPARE(results.size(), 2);
        QCOMPARE(results[0]["relatedLocations"][0]["id"].toInt(), 1);
        QCOMPARE(results[1]["ruleId"].toString(), "inconsistent-rename");
        const QJsonValue place = results[1]["locations"][0]["physicalLocation"];
        QCOMPARE(place["artifactLocation"]["uri"].toString(), "src/R%26D%20prices.c");
        QCOMPARE(place["region"]["startLine"].toInt(), 11);

        program_.write("moved/z.c", sample("list.c") + sample("marks.c"));
        program_.write("moved/a.c", "\n\n" + sample("prices.c"));
        const QJsonArray moved = resultsOf("moved");
        for (const int index : {0, 1}) {
            QVERIFY(results[index]["partialFingerprints"].isObject());
            QCOMPARE(moved[index]["partialFingerprints"], results[index]["partialFingerprints"]);
        }
    }

    void writesHtmlInWhichNamesStayText() {
        QCOMPARE(program_.run({"clones", "shop", "--html", "out.html", "--quiet"}).out, "");
        const QByteArray page = program_.read("out.html");
        QVERIFY(page.contains("src/R&amp;D prices.c:3-12") && !page.contains("R&D prices"));
        QVERIFY(page.contains("<code>total</code> → <code>sum</code>") ||
                page.contains("<code>sum</code> → <code>total</code>"));
    }

    void failsOverTheLimit() {
        QCOMPARE(program_.run({"clones", "shop", "--fail-over", "90"}).status, 0);
        const Outcome over = program_.run({"clones", "shop", "--fail-over", "10"});
        QCOMPARE(over.status, 1);
        QVERIFY(over.err.contains("--fail-over 10"));
    }

    // Each file was written from samples/clones by a release that stored more than the one before. All must work for
    // ever.
    void anOldBaselineFailsOnlyOnNewClones_data() {
        QTest::addColumn<QString>("file");
        for (const char* file :
             {"clones-format-1.json", "clones-format-1-others.json", "clones-format-1-shapes.json"}) {
            QTest::newRow(file) << file;
        }
    }

    void anOldBaselineFailsOnlyOnNewClones() {
        QFETCH(QString, file);
        const QStringList call{"clones", "later", "--baseline", QFileInfo(samples + file).absoluteFilePath()};
        program_.write("later/queue.c", "");
        // The added line changes the class's fingerprint, so that only the statements' hashes can know it.
        for (const QString name : {"marks.c", "prices.c"}) {
            program_.write("later/new/" + name, sample(name).replace("    printf", "    flush();\n    printf"));
        }
        program_.write("later/list.c", sample("list.c"));
        QCOMPARE(program_.run(call).status, 0);
        for (const QString name : {"marks.c", "prices.c"}) {
            program_.write("later/new/" + name, sample(name).replace("weight", "share").replace("count", "n"));
        }
        QCOMPARE(program_.run(call).status, 0);

        program_.write("later/queue.c", sample("list.c"));
        const Outcome outcome = program_.run(call);
        QCOMPARE(outcome.status, 1);
        QVERIFY2(outcome.out.contains("queue.c:1-11") && !outcome.out.contains("marks.c"), outcome.out);
    }

    void aBaselineKnowsTheCodeThatItDidNotList() {
        program_.write("known/list.c", sample("list.c"));
        program_.write("known/queue.c", sample("list.c"));
        QCOMPARE(program_.run({"clones", "known", "--min-tokens", "9999", "--json", "known.json"}).status, 0);
        QCOMPARE(program_.run({"clones", "known", "--baseline", "known.json"}).status, 0);
        program_.write("known/stack.c", sample("list.c"));
        QCOMPARE(program_.run({"clones", "known", "--baseline", "known.json"}).status, 1);
    }

    void everyReportPutsTheNewCopyFirst() {
        program_.write("gate/a.c", sample("list.c"));
        program_.write("gate/b.c", sample("list.c"));
        QCOMPARE(program_.run({"clones", "gate", "--json", "gate.json"}).status, 0);
        program_.write("gate/z.c", sample("list.c"));
        const auto run = [&](const QStringList& more) {
            return program_.run(QStringList{"clones", "gate", "--baseline", "gate.json"} + more);
        };
        QVERIFY(run({}).out.split('\n').value(1).startsWith("  z.c:1-11"));
        const QJsonValue instances = run({"--json", "-"}).json().value("classes")[0]["instances"];
        QCOMPARE(instances[0]["new"], false);
        QCOMPARE(instances[2]["new"], true);
        const QJsonValue result = run({"--sarif", "-"}).json().value("runs")[0]["results"][0];
        QCOMPARE(result["baselineState"], "new");
        QCOMPARE(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], "z.c");

        QCOMPARE(program_.run({"clones", "gate", "--exclude", "z.c", "--json", "gate.json"}).status, 0);
        QCOMPARE(run({}).status, 0);
        QVERIFY(run({}).err.contains("gate.json left out 1 file"));
    }

    void sarifHasFewLocationsAndANotebooksTrueLines() {
        for (int index = 0; index < 120; ++index) {
            program_.write(QString("many/b%1.c").arg(index), sample("list.c"));
        }
        QJsonArray source;
        for (const QByteArray& line : sample("list.c").split('\n')) {
            source << QString(line + '\n');
        }
        const QJsonArray cells{
            QJsonObject{{"cell_type", "markdown"}, {"source", source}},
            QJsonObject{{"cell_type", "code"}, {"metadata", QJsonObject{{"source", "a\nb"}}}, {"source", source}}};
        const QByteArray notebook =
            QJsonDocument({{"cells", cells}, {"metadata", QJsonObject{{"language_info", QJsonObject{{"name", "c"}}}}}})
                .toJson();
        program_.write("many/a.ipynb", notebook);
        const QJsonValue result =
            program_.run({"clones", "many", "--sarif", "-"}).json().value("runs")[0]["results"][0];
        QCOMPARE(result["relatedLocations"].toArray().size(), 99);
        const QJsonValue region = result["locations"][0]["physicalLocation"]["region"];
        const qsizetype first = notebook.left(notebook.lastIndexOf(sample("list.c").split('\n')[0])).count('\n') + 1;
        QCOMPARE(region["startLine"].toInt(), first);
        QCOMPARE(region["endLine"].toInt(), first + 10);
    }

    void readsWhatGitTracksAndCountsWhatItCannotRead() {
        if (QStandardPaths::findExecutable("git").isEmpty()) {
            QSKIP("Git is not installed");
        }
        program_.write("repository/.gitignore", "lib/\n");
        for (const QString path : {"a.c", "lib/a.c", "lib/untracked.c", "vendor/a.c", "fresh.c", "a.unheard"}) {
            program_.write("repository/" + path, sample("list.c"));
        }
        const QString folder = program_.pathOf("repository");
        QCOMPARE(QProcess::execute("git", {"-C", folder, "init", "-q"}), 0);
        QCOMPARE(QProcess::execute("git", {"-C", folder, "add", "-f", "a.c", "lib/a.c", "vendor"}), 0);
        const Outcome outcome = program_.run({"clones", "repository"});
        QVERIFY2(outcome.out.contains("in 4 places") && !outcome.out.contains("untracked"), outcome.out);
        QVERIFY2(outcome.err.contains("1 file of an unknown language was not read: .unheard (1)."), outcome.err);
    }

    void readsASourcePackageWhateverItsName() {
        program_.write("java/shop/vendor/api/A.java", "package shop.vendor.api;\nclass A {}");
        program_.write("java/vendor/org/B.java", "package org;\nclass B {}");
        const QJsonArray files = program_.run({"clones", "java", "--json", "-"}).json().value("files").toArray();
        QCOMPARE(files.size(), 1);
        QCOMPARE(files[0]["file"], "shop/vendor/api/A.java");
    }

    void takesSettingsFromTheProjectAndThenFromOptions() {
        for (const QString path : {"src/a.c", "src/deep/b.c", "src/old.c", "other.c"}) {
            program_.write("set/" + path, sample("list.c"));
        }
        program_.write("set/.kindred-clones",
                       "# Ours\r\ninclude = src\r\nexclude = 'old.*' # Frozen\r\nmin-lines = 12\r\n");
        QVERIFY(program_.run({"clones", "set"}).out.contains("No clones in 2 files."));
        QVERIFY(program_.run({"clones", "set", "--min-lines", "11"}).out.contains("in 2 places"));
        program_.write("other.conf", "exact = true\n");
        QVERIFY(program_.run({"clones", "set", "--config", "other.conf"}).out.contains("75.0%"));
        for (const char* line : {"min-tokens = many", "colour = red", "exact", "exact = 2", "exclude = [\"a\"]",
                                 "exclude = \"a", "language = klingon"}) {
            program_.write("other.conf", QByteArray("\nmin-lines = 2\n") + line);
            const Outcome outcome = program_.run({"clones", "set", "--config", "other.conf"});
            QVERIFY2(outcome.status == 2 && outcome.err.contains("other.conf:3: "), line);
        }
    }

    void aWrongCallIsNamed_data() {
        QTest::addColumn<QString>("named");
        QTest::newRow("clones") << "PATH";
        QTest::newRow("clones nowhere") << "nowhere";
        QTest::newRow("clones empty") << "empty";
        QTest::newRow("clones shop --similarity 70") << "--similarity";
        QTest::newRow("clones shop --config lost.conf") << "lost.conf";
        QTest::newRow("clones shop --fail-over x") << "--fail-over";
        QTest::newRow("clones shop --baseline lost.json") << "lost.json";
        QTest::newRow("clones shop --baseline shop/list.c") << "list.c";
        QTest::newRow("clones shop --json - --sarif -") << "--sarif";
    }

    void aWrongCallIsNamed() {
        QFETCH(QString, named);
        const Outcome outcome = program_.run(QString(QTest::currentDataTag()).split(' '));
        QCOMPARE(outcome.status, 2);
        QVERIFY2(outcome.err.contains(named.toUtf8()), outcome.err);
    }

private:
    Program program_{KINDRED_PROGRAM};
};

QTEST_GUILESS_MAIN(ClonesTest)
#include "clones_test.moc"
