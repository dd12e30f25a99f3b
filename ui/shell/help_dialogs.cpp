#include "ui/shell/help_dialogs.h"

#include "base/version.h"
#include "report/content/wording.h"
#include "ui/code/scintilla.h"
#include "ui/kit/widgets.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QDialog>
#include <QMenu>
#include <QMenuBar>
#include <QPushButton>
#include <QTextBrowser>

namespace kindred::ui {
namespace {

struct Help {
    Q_DECLARE_TR_FUNCTIONS(Help)
};

QString element(const char* tag, const QString& text) {
    return QString("<%1>%2</%1>").arg(tag, text.toHtmlEscaped());
}

QString tableRow(const QString& first, const QString& second) {
    return QString("<tr><td style='padding: 2px 24px 2px 0'>%1</td><td style='padding: 2px 0'>%2</td></tr>")
        .arg(first.toHtmlEscaped(), second.toHtmlEscaped());
}

void showPage(QWidget* window, const QString& title, const QString& html, QSize size) {
    auto* dialog = new QDialog(window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    auto* text = new QTextBrowser;
    text->setObjectName("helpText");
    text->setAccessibleName(title);
    text->document()->setDocumentMargin(20);
    text->setHtml(html);
    QPushButton* close = makeButton(Help::tr("Close"));
    QObject::connect(close, &QPushButton::clicked, dialog, &QDialog::accept);
    QFrame* footer = makeFrame(Frame::Footer);
    (new QHBoxLayout(footer))->addWidget(close, 0, Qt::AlignRight);
    stack(dialog, {text, footer}, text);
    dialog->resize(size);
    dialog->show();
}

} // namespace

void showAbout(QWidget* window) {
    const QString html =
        element("h2", Help::tr("Kindred %1").arg(fromUtf8(version()))) +
        element(
            "p",
            Help::tr("Finds the code that students share, and the clones in a project. It never uses the network.")) +
        element("p", Help::tr("Kindred is free software under the GNU General Public License, version 3. You may use, "
                              "study, change and pass it on under those terms. It comes with no warranty.")) +
        element("h4", Help::tr("It is built with")) + "<table>" + tableRow(QString("Qt ") + qVersion(), "LGPL-3.0") +
        tableRow("QScintilla " QSCINTILLA_VERSION_STR, "GPL-3.0") + tableRow("libarchive", "BSD-2-Clause") +
        tableRow("uchardet", "MPL-1.1, GPL-2.0+, LGPL-2.1+") + tableRow("yaml-cpp", "MIT") +
        tableRow("Zstandard", "BSD-3-Clause") + tableRow("SQLite", Help::tr("Public domain")) + "</table>";
    showPage(window, Help::tr("About Kindred"), html, {500, 420});
}

void showMethod(QWidget* window) {
    QString html = element("h3", Help::tr("What a flag means")) + element("p", cautionWords()) + "<table>";
    for (const Level level : {Level::Strong, Level::Flagged, Level::Borderline, Level::Usual}) {
        html += tableRow(wordsFor(level), meaningOf(level));
    }
    html += "</table>" + element("h3", Help::tr("How scores are made"));
    for (const QString& paragraph : methodWords()) {
        html += element("p", paragraph);
    }
    html += element("h3", Help::tr("Marks in the code")) + "<table>" +
            tableRow(Help::tr("A colour, and a numbered ribbon"), Help::tr("A match, the same on both sides")) +
            tableRow(Help::tr("A deeper colour"), Help::tr("Statements that only these two, or their group, have")) +
            tableRow(Help::tr("A box round a name"), Help::tr("Renamed; point at it to see its counterpart")) +
            tableRow(Help::tr("An orange frame, without colour"), Help::tr("A difference inside a match")) +
            tableRow(Help::tr("Faded"), Help::tr("A match that much of the class has")) +
            tableRow(Help::tr("Blank grey rows"), Help::tr("Room that keeps the two sides level")) +
            tableRow(Help::tr("Grey italics"), Help::tr("Starter code and what was set aside, which never count")) +
            "</table>";
    showPage(window, Help::tr("How to read the results"), html, {660, 620});
}

void showKeys(QWidget* window) {
    QString html = "<table>";
    for (const QAction* heading : window->findChild<QMenuBar*>()->actions()) {
        html += "<tr><td style='padding-top: 10px'>" + element("b", heading->iconText()) + "</td></tr>";
        QStringList rows;
        for (const QAction* action : heading->menu()->actions()) {
            if (!action->shortcut().isEmpty()) {
                rows << tableRow(action->text().remove('&'), action->shortcut().toString(QKeySequence::NativeText));
            }
        }
        rows.removeDuplicates(); // Several views have the same key for the same thing.
        html += rows.join(QString());
    }
    showPage(window, Help::tr("Keys"), html + "</table>", {440, 640});
}

} // namespace kindred::ui
