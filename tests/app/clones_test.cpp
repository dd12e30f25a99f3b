#include <QTest>

#include "tests/app/program.h"

#include <QJsonArray>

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
        program_.write("shop/src/<b> prices.c", sample("prices.c"));
        program_.write("shop/list.c", sample("list.c"));
        program_.write("shop/old/list.c", sample("list.c"));
        program_.write("shop/.gitignore", "old/\n");
        program_.write("empty/notes.pdf", "%PDF");
    }

    void printsPlacesAndSlips() {
        const Outcome outcome = program_.run({"clones", "shop"});
        QCOMPARE(outcome.status, 0);
        QVERIFY2(outcome.out.contains("  marks.c:1-10") && outcome.out.contains("  src/<b> prices.c:3-12"),
                 outcome.out);
        QVERIFY(outcome.out.contains("prices.c:11: “total” became “sum” 3 times, but here it is still “total”."));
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
        QCOMPARE(place["artifactLocation"]["uri"].toString(), "src/%3Cb%3E%20prices.c");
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
        QVERIFY(page.contains("src/&lt;b&gt; prices.c:3-12") && !page.contains("<b> prices"));
        QVERIFY(page.contains("<code>total</code> → <code>sum</code>") ||
                page.contains("<code>sum</code> → <code>total</code>"));
    }

    void failsOverTheLimit() {
        QCOMPARE(program_.run({"clones", "shop", "--fail-over", "90"}).status, 0);
        const Outcome over = program_.run({"clones", "shop", "--fail-over", "10"});
        QCOMPARE(over.status, 1);
        QVERIFY(over.err.contains("--fail-over 10"));
    }

    // The file was written by the first release, from samples/clones. It must work for ever.
    void aFormatOneBaselineFailsOnlyOnNewClones() {
        const QStringList call{"clones", "later", "--baseline", QString(samples) + "clones-format-1.json"};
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

    void aWrongCallIsNamed_data() {
        QTest::addColumn<QString>("named");
        QTest::newRow("clones") << "PATH";
        QTest::newRow("clones nowhere") << "nowhere";
        QTest::newRow("clones empty") << "empty";
        QTest::newRow("clones shop --similarity 70") << "--similarity";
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
