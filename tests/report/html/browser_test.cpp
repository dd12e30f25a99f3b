// Uses the web page as a teacher would, in headless Chromium, with real clicks and keys. The browser is steered by the
// DevTools protocol over a pair of pipes, so the test needs no driver and opens no port.

#include <QTest>

#include "report/export.h"
#include "tests/report/invented_class.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>
#include <QUrl>

using namespace kindred;
using namespace kindred::test;

namespace {

/// ./dev reads the same list, to learn whether it must install one.
QString findBrowser() {
    QFile names(KINDRED_TEST_DIR "/report/html/browsers.txt");
    QString program;
    for (const bool opened = names.open(QIODevice::ReadOnly); opened && program.isEmpty() && !names.atEnd();) {
        program = QStandardPaths::findExecutable(QString::fromUtf8(names.readLine().trimmed()));
    }
    return program;
}

class Browser {
public:
    Browser(const QString& program, const QString& profile) {
        // Chromium reads commands from descriptor 3 and answers on 4. It will not sandbox itself as root.
        process_.setStandardErrorFile(QProcess::nullDevice());
        process_.start(
            "sh", {"-c", R"sh([ "$(id -u)" = 0 ] && set -- "$@" --no-sandbox; exec "$0" "$@" 3<&0 4>&1 1>&2)sh",
                   program, "--remote-debugging-pipe", "--user-data-dir=" + profile, "--headless", "--disable-gpu",
                   "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
                   "--disable-sync", "--disable-dev-shm-usage", "--window-size=1366,768"});
        const QJsonValue target = call("Target.createTarget", {{"url", "about:blank"}})["targetId"];
        session_ = call("Target.attachToTarget", {{"targetId", target}, {"flatten", true}})["sessionId"].toString();
        call("Runtime.enable");
        call("Log.enable");
    }

    ~Browser() {
        session_.clear();
        call("Browser.close");
        process_.waitForFinished();
    }

    /// Exceptions, and what the browser refused to run or load.
    QStringList errors;

    void open(const QString& file) { call("Page.navigate", {{"url", QUrl::fromLocalFile(file).toString()}}); }

    QJsonValue evaluate(const QString& script) {
        return call("Runtime.evaluate", {{"expression", script}, {"returnByValue", true}}).value("result")["value"];
    }

    /// The text of each element that can be seen.
    QStringList texts(const QString& selector) {
        return evaluate(visible(selector) + ".map(each => each.innerText.trim())").toVariant().toStringList();
    }

    bool click(const QString& selector) {
        if (!QTest::qWaitFor([&] { return !texts(selector).isEmpty(); }, patience)) {
            return false;
        }
        const QJsonValue box =
            evaluate(visible(selector) + ".slice(0, 1).map(each => {each.scrollIntoView({block: "
                                         "'center'}); return each.getClientRects()[0].toJSON()})[0]");
        for (const char* type : {"mouseMoved", "mousePressed", "mouseReleased"}) {
            call("Input.dispatchMouseEvent", {{"type", type},
                                              {"x", box["x"].toDouble() + box["width"].toDouble() / 2},
                                              {"y", box["y"].toDouble() + box["height"].toDouble() / 2},
                                              {"button", "left"},
                                              {"clickCount", 1}});
        }
        return true;
    }

    void type(const QString& text) {
        for (const QChar letter : text) {
            call("Input.dispatchKeyEvent", {{"type", "keyDown"}, {"key", QString(letter)}, {"text", QString(letter)}});
        }
    }

    /// In milliseconds. A busy machine is slow to start a browser.
    static constexpr int patience = 60'000;

private:
    static QString visible(const QString& selector) {
        return "[...document.querySelectorAll(`" + selector + "`)].filter(each => each.getClientRects().length)";
    }

    QJsonObject call(const QString& method, const QJsonObject& parameters = {}) {
        QJsonObject command{{"id", ++lastId_}, {"method", method}, {"params", parameters}};
        if (!session_.isEmpty()) {
            command["sessionId"] = session_;
        }
        process_.write(QJsonDocument(command).toJson(QJsonDocument::Compact) + '\0');
        while (unread_.contains('\0') || process_.waitForReadyRead(patience)) {
            unread_ += process_.readAllStandardOutput();
            const qsizetype end = unread_.indexOf('\0');
            if (end < 0) {
                continue;
            }
            const QJsonDocument message = QJsonDocument::fromJson(unread_.first(end));
            unread_.remove(0, end + 1);
            if (message["method"] == "Runtime.exceptionThrown" || message["params"]["entry"]["level"] == "error") {
                errors << message.toJson(QJsonDocument::Compact);
            }
            if (message["id"] == lastId_) {
                return message["result"].toObject();
            }
        }
        errors << "no answer to " + method;
        return {};
    }

    QProcess process_;
    QByteArray unread_;
    QString session_;
    int lastId_ = 0;
};

} // namespace

class BrowserTest : public QObject {
    Q_OBJECT

    void open(const Report& report, const QString& name) {
        exportReport(report, Format::Html, folder_.filePath(name).toStdU16String());
        browser_->open(folder_.filePath(name));
    }

    QTemporaryDir folder_{QDir::current().filePath("browser")}; // Ubuntu's Chromium, a snap, cannot see /tmp.
    std::unique_ptr<Browser> browser_;

private Q_SLOTS:
    void initTestCase() {
#ifdef Q_OS_WIN
        QSKIP("The page is the same on every system, and the browser is started through a Unix shell.");
#endif
        const QString program = findBrowser();
        QVERIFY2(!program.isEmpty(), "This test needs Chrome or Chromium, under a name in browsers.txt.");
        browser_ = std::make_unique<Browser>(program, folder_.filePath("profile"));
    }

    void cleanup() { QCOMPARE(std::exchange(browser_->errors, {}), QStringList()); }
    void cleanupTestCase() { browser_.reset(); }

    void leadsFromTheListToTheCode_data() {
        QTest::addColumn<int>("paddingBytes");
        QTest::newRow("plain") << 0;
        QTest::newRow("large enough to be packed") << 1'100'000;
    }

    void leadsFromTheListToTheCode() {
        QFETCH(const int, paddingBytes);
        Cohort cohort = inventedClass();
        cohort.submissions[0] =
            studentWith("ana", "Ana <b>Ruiz", "// é </script><img src=x>\n" + inventedProgram(1, "total"));
        cohort.submissions[2] = studentWith("cy", "Cy Moreau", inventedProgram(1, "count"));
        cohort.submissions[3] =
            studentWith("di", "Di Novak", inventedProgram(3, "value") + "//" + std::string(paddingBytes, 'x'));
        Report report{analysed(cohort, {.flagged = 0.3F})};
        report.review.set({"ana", "cy"}, {Decision::Discuss, "the group's note"});
        report.review.set({"ben", "cy"}, {Decision::Discuss, "the group's note"});
        report.review.set({"ana", "ben"}, {Decision::Discuss, "two\nlines" + std::string(paddingBytes, ' ')});
        const QString name = QString::number(paddingBytes) + ".html";
        open(report, name);
        QCOMPARE_LT(QFileInfo(folder_.filePath(name)).size(), 200'000);
        Browser& browser = *browser_;
        const QString rows = "#pairs .sortable tbody tr";
        QTRY_COMPARE_WITH_TIMEOUT(browser.texts(rows).size(), std::ssize(report.analysis->pairs), Browser::patience);

        QVERIFY(browser.click("#pairs .sortable th:nth-child(4)"));
        QVERIFY(browser.click("#pairs .sortable th:nth-child(4)"));
        QVERIFY(browser.texts(rows).first().contains("Di Novak"));
        QVERIFY(browser.click("#pairs input"));
        browser.type("okafor ana flagged");
        QCOMPARE(browser.texts(rows).size(), 1);

        QVERIFY(browser.click(rows + " td:nth-child(4)"));
        QTRY_COMPARE(browser.texts("h1"), QStringList{"Ana <b>Ruiz and Ben Okafor"});
        QTRY_COMPARE(browser.texts(".match .listing tr").size(), 35);
        QCOMPARE(browser.texts(".facts td").last(), "two\nlines");
        QCOMPARE(browser.texts(".match .listing tr:nth-child(2) .k").join(' '),
                 "static int int int static int int int");
        QCOMPARE(browser.texts(".match .listing tr:nth-child(33) .code"),
                 QStringList({"return totalA;", "return sumA;"}));
        QVERIFY(browser.click(".match .code [data-rename]"));
        QStringList lit = browser.texts(".code .lit");
        lit.removeDuplicates();
        QCOMPARE(lit, QStringList({"totalA", "sumA"}));

        QVERIFY(browser.click("button[data-mode=files]"));
        QTRY_COMPARE(browser.texts(".pane .code").value(0), "// é </script><img src=x>");
        QVERIFY(browser.click(".pane button.number"));
        browser.type(browser.texts("a[rel=prev]").isEmpty() ? "j" : "k");
        QTRY_VERIFY(browser.texts("h1").value(0).contains("Cy Moreau"));

        QVERIFY(browser.click("nav a[href='#groups']"));
        QVERIFY(browser.click("#groups a.open"));
        QTRY_COMPARE(browser.texts("td.tile.flagged").size(), 6);
        QVERIFY(browser.click(".tile a"));
        QTRY_COMPARE(browser.texts("h1"), QStringList{"Ana <b>Ruiz and Ben Okafor"});
        QVERIFY(browser.click("nav a[href='#students']"));
        QTRY_COMPARE(browser.texts("#students .sortable tbody tr").size(), 4);
    }

    void aLongListShowsItsFirstRowsAndFiltersThemAll() {
        Cohort cohort{.title = "Lab 3"};
        for (int number = 0; number < 310; ++number) {
            const std::string id = "s" + std::to_string(1000 + number);
            cohort.submissions.push_back(studentWith(id, id, "int " + id + ";"));
        }
        open({analysed(cohort)}, "long.html");
        const QString rows = "#students .sortable tbody tr";
        QVERIFY(browser_->click("nav a[href='#students']"));
        QTRY_COMPARE(browser_->texts(rows).size(), 300);
        QVERIFY(browser_->click("#students input"));
        browser_->type("s130");
        QCOMPARE(browser_->texts(rows).size(), 10);
        QVERIFY(browser_->texts(".more").isEmpty());
        browser_->evaluate("document.execCommand('selectAll')");
        browser_->type("s");
        QCOMPARE(browser_->texts(".more"), QStringList{"Show all 310 rows"});
        QVERIFY(browser_->click(".more"));
        QCOMPARE(browser_->texts(rows).size(), 310);
    }

    void opensOnAPairWithItsThirdVersion() {
        open({.analysis = analysed(inventedClass()),
              .focus = {SubmissionId(0), SubmissionId(1)},
              .nearestVersion = true},
             "pair.html");
        QTRY_COMPARE_WITH_TIMEOUT(browser_->texts(".match .listing").size(), 2, Browser::patience);
        QVERIFY(browser_->click("button[data-mode=files]"));
        QTRY_COMPARE(browser_->texts(".pane button.number"), QStringList({"1", "1"}));
    }

    void aScriptErrorWouldBeSeen() {
        browser_->evaluate("setTimeout(() => missing())");
        QTRY_VERIFY((browser_->evaluate("0"), !browser_->errors.isEmpty()));
        browser_->errors.clear();
    }
};

QTEST_GUILESS_MAIN(BrowserTest)
#include "browser_test.moc"
