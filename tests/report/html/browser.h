#pragma once

// Headless Chromium, steered by the DevTools protocol over a pair of pipes, so a test needs no driver and opens no
// port.

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTest>
#include <QUrl>

namespace kindred::test {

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
        return evaluate(visible(selector) + ".map(each => each.textContent.trim())").toVariant().toStringList();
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

    void pressEnter() {
        call("Input.dispatchKeyEvent",
             {{"type", "keyDown"}, {"key", "Enter"}, {"windowsVirtualKeyCode", 13}, {"text", "\r"}});
    }

    void reload() {
        evaluate("document.body.style.visibility = 'hidden'"); // So that nothing is read from the page that is going.
        call("Page.reload");
    }

    /// The medium is "screen" or "print", and the theme "light" or "dark".
    void emulate(int width, const QString& medium = "screen", const QString& theme = "light") {
        call("Emulation.setDeviceMetricsOverride",
             {{"width", width}, {"height", 768}, {"deviceScaleFactor", 1}, {"mobile", false}});
        const QJsonObject scheme{{"name", "prefers-color-scheme"}, {"value", theme}};
        call("Emulation.setEmulatedMedia", {{"media", medium}, {"features", QJsonArray{scheme}}});
    }

    /// The words of the tables that do not stand on one line.
    QStringList brokenWords() {
        return evaluate(visible(".grid td") + R"js(.flatMap(cell => {
            const texts = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT), broken = [], range = new Range();
            for (let text; (text = texts.nextNode());) {
                for (const {0: word, index} of text.data.matchAll(/\p{L}+/gu)) {
                    range.setStart(text, index);
                    range.setEnd(text, index + word.length);
                    if (range.getClientRects().length > 1) broken.push(word);
                }
            }
            return broken;
        }))js")
            .toVariant()
            .toStringList();
    }

    /// In milliseconds. A busy machine is slow to start a browser.
    static constexpr int patience = 60'000;

private:
    static QString visible(const QString& selector) {
        return "[...document.querySelectorAll(`" + selector +
               "`)].filter(each => each.checkVisibility({visibilityProperty: true}))";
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

} // namespace kindred::test
