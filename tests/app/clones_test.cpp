#include <QTest>

#include "tests/app/program.h"

#include <QDir>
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

/// The first block of YAML in the manual.
QByteArray hookOfManual() {
    QFile file(KINDRED_TEST_DIR "/../docs/manual/clones.md");
    const QString manual = file.open(QIODevice::ReadOnly | QIODevice::Text) ? file.readAll() : QByteArray();
    return manual.section("```yaml\n", 1).section("```", 0, 0).toUtf8();
}

/// A repository of its own, whose hooks find the program.
class Repository : public Program {
public:
    Repository() : Program(KINDRED_PROGRAM) {
        for (const QString& name : environment.keys().filter("GIT_")) {
            environment.remove(name);
        }
        environment.insert("GIT_CONFIG_GLOBAL", pathOf(".git/none"));
        environment.insert("PRE_COMMIT_HOME", pathOf(".git/pre-commit"));
        environment.insert("PATH",
                           QFileInfo(KINDRED_PROGRAM).path() + QDir::listSeparator() + environment.value("PATH"));
        git({"init", "-q"});
    }

    Outcome call(const QString& tool, const QStringList& arguments) const {
        QProcess process;
        process.setWorkingDirectory(pathOf("."));
        process.setProcessEnvironment(environment);
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(tool, arguments);
        return {process.waitForFinished(120'000) ? process.exitCode() : -1, process.readAll()};
    }
    Outcome git(const QStringList& arguments) const {
        return call("git", QStringList{"-c", "user.name=A", "-c", "user.email=a@example.org"} + arguments);
    }
    Outcome commitAll() const {
        git({"add", "."});
        return git({"commit", "-m", "Change"});
    }
};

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
        QCOMPARE(result["relatedLocations"][0]["message"]["text"], "The original.");
        QCOMPARE(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], "z.c");

        QCOMPARE(program_.run({"clones", "gate", "--exclude", "z.c", "--json", "gate.json"}).status, 0);
        QCOMPARE(run({}).status, 0);
        QVERIFY(run({}).err.contains("gate.json left out 1 file"));
    }

    void everyReportNotesAnEditToOneCopy() {
        program_.write("drift/a.c", sample("marks.c"));
        program_.write("drift/b.c", sample("marks.c"));
        QCOMPARE(program_.run({"clones", "drift", "--json", "drift.json"}).status, 0);
        program_.write("drift/a.c", sample("marks.c").replace("    printf", "    if (!count) abort();\n    printf"));
        const auto run = [&](const QStringList& more) {
            return program_.run(QStringList{"clones", "drift", "--baseline", "drift.json"} + more);
        };
        const Outcome outcome = run({});
        QCOMPARE(outcome.status, 0);
        QVERIFY(outcome.out.contains("| if (!count) abort();"));
        for (const QByteArray& report : {outcome.out, run({"--html", "-"}).out}) {
            QVERIFY2(report.contains("added here, but not in") && report.contains("b.c:"), report);
        }
        QCOMPARE(run({"--json", "-"}).json().value("changed_in_one_copy")[0]["lacking"][0]["file"], "b.c");
        const QJsonValue note = run({"--sarif", "-"}).json().value("runs")[0]["results"][1];
        QCOMPARE(note["level"], "note");
        QCOMPARE(note["relatedLocations"][0]["physicalLocation"]["artifactLocation"]["uri"], "b.c");
    }

    void anAcceptedClonePassesUntilItIsCopiedAgain() {
        program_.write("kept/a.c", sample("list.c"));
        QCOMPARE(program_.run({"clones", "kept", "--json", "kept.json"}).status, 0);
        program_.write("kept/b.c", sample("list.c"));
        const QStringList call{"clones", "kept", "--baseline", "kept.json"};
        const QByteArray failure = program_.run(call).out;
        QVERIFY2(failure.contains("(the original)"), failure);
        QByteArray line = failure.mid(failure.indexOf("accept = ")).split('\n')[0];
        program_.write("kept/.kindred-clones", line.replace("REASON", "It's <meant>"));
        QCOMPARE(program_.run(call).status, 0);
        QVERIFY(program_.run({"clones", "kept"}).out.contains("It's <meant>"));
        const QJsonValue result =
            program_.run(call + QStringList{"--sarif", "-"}).json().value("runs")[0]["results"][0];
        QCOMPARE(result["suppressions"][0]["justification"], "It's <meant>");
        program_.write("kept/c.c", sample("list.c"));
        QCOMPARE(program_.run(call).status, 1);
    }

    void comparesWithARevisionAndJudgesWhatIsStaged() {
        if (QStandardPaths::findExecutable("git").isEmpty()) {
            QSKIP("Git is not installed");
        }
        const Repository repository;
        repository.write("src/é f.c", sample("list.c"));
        repository.git({"add", "."});
        QCOMPARE(repository.run({"clones", ".", "--staged"}).status, 0);
        repository.write("src/deep/b.c", sample("list.c"));
        QCOMPARE(repository.commitAll().status, 0);
        QCOMPARE(repository.run({"clones", ".", "--since", "HEAD"}).status, 0);
        QCOMPARE(repository.run({"clones", "src/deep", "src/é f.c", "--since", "HEAD"}).status, 0);

        repository.write("src/new/c.c", sample("list.c"));
        QCOMPARE(repository.run({"clones", "src", "--since", "HEAD"}).status, 1);
        QCOMPARE(repository.run({"clones", "src/deep", "src/new", "--since", "HEAD"}).status, 1);
        QCOMPARE(repository.run({"clones", "src", "--since", "HEAD", "--staged"}).status, 0);
        repository.git({"add", "."});
        repository.write("src/new/c.c", "");
        QCOMPARE(repository.run({"clones", "src", "--since", "HEAD"}).status, 0);
        const Outcome staged = repository.run({"clones", "src", "--staged"});
        QVERIFY2(staged.status == 1 && staged.out.contains("new/c.c:1-11"), staged.out);
        QVERIFY(repository.run({"clones", ".", "--since", "lost"}).err.contains("no revision \"lost\""));
    }

    void theManualsHookStopsACommit() {
        if (QStandardPaths::findExecutable("pre-commit").isEmpty()) {
            QSKIP("pre-commit is not installed");
        }
        const Repository repository;
        repository.write(".pre-commit-config.yaml", hookOfManual());
        repository.write("a.c", sample("list.c"));
        repository.write("b.c", sample("marks.c"));
        QCOMPARE(repository.call("pre-commit", {"install"}).status, 0);
        const Outcome first = repository.commitAll();
        QVERIFY2(first.status == 0 && first.out.contains("No new copies"), first.out);
        repository.write("scratch.c", sample("list.c"));
        repository.write("b.c", sample("marks.c") + "int more;\n");
        QCOMPARE(repository.git({"commit", "-am", "Edit"}).status, 0);
        // With -a, Git stages in an index of its own.
        repository.write("b.c", sample("marks.c") + sample("list.c"));
        const Outcome copy = repository.git({"commit", "-am", "Copy"});
        QVERIFY2(copy.status == 1 && copy.out.contains("(new)") && !copy.out.contains("scratch.c"), copy.out);
    }

    void acrossListsOnlyWhatTwoPathsShare() {
        for (const QString path : {"one/a.c", "one/b.c"}) {
            program_.write(path, sample("list.c"));
        }
        for (const QString path : {"one/c.c", "one more/c.c"}) {
            program_.write(path, sample("marks.c"));
        }
        const QByteArray out = program_.run({"clones", "one", "one more", "--across"}).out;
        QVERIFY2(out.contains("one more/c.c:1-10") && !out.contains("a.c"), out);
    }

    void aLanguagePicksTheScriptOfAComponent() {
        const QByteArray markup =
            "<template>\n" + QByteArray("<p class='a'>b</p><a href='c'>d</a>\n").repeated(9) + "</template>\n";
        const QByteArray script = sample("marks.c").replace("double weighted_mean", "function mean");
        program_.write("parts/A.vue", markup + "<script lang='ts' generic='A<B>'>\n" + script + "</script>\n");
        program_.write("parts/b.ts", script);
        const QByteArray out = program_.run({"clones", "parts", "--language", "typescript"}).out;
        QVERIFY2(out.contains("A.vue:13-22") && out.contains("b.ts:1-10") && out.contains("100.0%"), out);
    }

    void leavesOutWhatSaysNotToModifyItAndWhatAClassOfLettersNames() {
        program_.write("marked/.gitignore", "run[[:digit:]].c\n[![:lower:]x]*\n");
        for (const QString name : {"run1.c", "runs.c", "Old.c"}) {
            program_.write("marked/" + name, "int a;");
        }
        program_.write("marked/a.c", "/*\r\n * DO NOT MODIFY\r\n */\r\nint a;");
        program_.write("marked/b.py", "# Written by make. Don't edit this file\na = 1");
        program_.write("marked/c.c", "// Do not modify the array.\nint a; // Do not modify.");
        QStringList read;
        for (const QJsonValue file :
             program_.run({"clones", "marked", "--json", "-"}).json().value("files").toArray()) {
            read << file["file"].toString();
        }
        QCOMPARE(read, (QStringList{"c.c", "runs.c"}));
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
                                 "exclude = \"a", "language = klingon", "accept = 0123456789abcdef/2"}) {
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
        QTest::newRow("clones shop --since HEAD") << "Git";
        QTest::newRow("clones shop --since HEAD --baseline lost.json") << "--since";
        QTest::newRow("clones shop --across") << "--across";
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
