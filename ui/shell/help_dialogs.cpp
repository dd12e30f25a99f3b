#include "ui/shell/help_dialogs.h"

#include "base/version.h"
#include "report/content/wording.h"
#include "ui/code/scintilla.h"
#include "ui/kit/widgets.h"

#include <QDialog>
#include <QMenuBar>
#include <QTextBrowser>

namespace kindred::ui {
namespace {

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
    auto* text = named(new QTextBrowser, "helpText", title);
    text->document()->setDocumentMargin(20);
    text->setHtml(html);
    QPushButton* close = makeButton(tr("Close"));
    QObject::connect(close, &QPushButton::clicked, dialog, &QDialog::accept);
    stack(dialog, {grow(text), makeBar(Frame::Footer, {{close, Qt::AlignRight}}, styleMargins)});
    dialog->resize(size);
    dialog->show();
}

} // namespace

void showAbout(QWidget* window) {
    const QString html =
        element("h2", tr("Kindred %1").arg(fromUtf8(version()))) +
        element("p",
                tr("Finds the code that students share, and the clones in a project. It never uses the network.")) +
        element("p", tr("Kindred is free software under the GNU General Public License, version 3. You may use, "
                        "study, change and pass it on under those terms. It comes with no warranty.")) +
        element("h4", tr("It is built with")) + "<table>" + tableRow(QString("Qt ") + qVersion(), "LGPL-3.0") +
        tableRow("QScintilla " QSCINTILLA_VERSION_STR, "GPL-3.0") + tableRow("libarchive", "BSD-2-Clause") +
        tableRow("uchardet", "MPL-1.1, GPL-2.0+, LGPL-2.1+") + tableRow("yaml-cpp", "MIT") +
        tableRow("Zstandard", "BSD-3-Clause") + tableRow("SQLite", tr("Public domain")) + "</table>";
    showPage(window, tr("About Kindred"), html, {500, 420});
}

void showMethod(QWidget* window) {
    QString html = element("h3", tr("What a flag means")) + element("p", cautionWords()) + "<table>";
    for (const Level level : {Level::Strong, Level::Flagged, Level::Borderline, Level::Usual}) {
        html += tableRow(wordsFor(level), meaningOf(level));
    }
    html += "</table>" + element("h3", tr("How scores are made"));
    for (const QString& paragraph : methodWords()) {
        html += element("p", paragraph);
    }
    html += element("h3", tr("Marks in the code")) + "<table>" +
            tableRow(tr("A colour, and a numbered ribbon"), tr("A match, the same on both sides")) +
            tableRow(tr("A deeper colour"), tr("Statements that only these two, or their group, have")) +
            tableRow(tr("A box round a name"), tr("Renamed; point at it to see its counterpart")) +
            tableRow(tr("An orange frame, without colour"), tr("A difference inside a match")) +
            tableRow(tr("Faded"), tr("A match that much of the class has")) +
            tableRow(tr("Blank grey rows"), tr("Room that keeps the two sides level")) +
            tableRow(tr("Grey italics"), tr("Starter code and what was set aside, which never count")) + "</table>";
    showPage(window, tr("How to read the results"), html, {660, 620});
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
    showPage(window, tr("Keys"), html + "</table>", {440, 640});
}

} // namespace kindred::ui
