#include "ui/kit/file_dialogs.h"

#include "ui/kit/widgets.h"

#include <QFileDialog>
#include <QGuiApplication>
#include <QMessageBox>
#include <QMimeData>
#include <QRegularExpression>

#include <algorithm>

namespace kindred::ui {
namespace {

QFileDialog* makeDialog(QWidget* parent, const QString& title, std::function<void(Paths)> chosen) {
    auto* dialog = new QFileDialog(parent, title);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::accepted, parent, [dialog, receive = std::move(chosen)] {
        Paths paths;
        for (const QString& file : dialog->selectedFiles()) {
            paths.push_back(toPath(file));
        }
        if (!paths.empty()) {
            receive(std::move(paths));
        }
    });
    return dialog;
}

/// Starts in the folder that the window last saved to.
QFileDialog* makeSavingDialog(QWidget* parent, const QString& title,
                              std::function<void(std::filesystem::path)> chosen) {
    QWidget* window = parent;
    while (window->parentWidget() != nullptr) {
        window = window->parentWidget();
    }
    QFileDialog* dialog = makeDialog(parent, title, [window, receive = std::move(chosen)](const Paths& paths) {
        const std::filesystem::path path = std::ranges::max(paths); // See askForFolder().
        window->setProperty(lastFolderProperty, fromPath(path.parent_path()));
        receive(path);
    });
    if (const QString folder = window->property(lastFolderProperty).toString(); QFileInfo(folder).isDir()) {
        dialog->setDirectory(folder);
    }
    return dialog;
}

} // namespace

Paths localPaths(const QMimeData& mime) {
    Paths paths;
    for (const QUrl& url : mime.urls()) {
        if (url.isLocalFile()) {
            paths.push_back(toPath(url.toLocalFile()));
        }
    }
    return paths;
}

void askForFolder(QWidget* parent, const QString& title, std::function<void(Paths)> chosen) {
    // When a path is typed, Qt's own dialog can give a folder above it as well.
    QFileDialog* dialog = makeDialog(
        parent, title, [receive = std::move(chosen)](const Paths& paths) { receive({std::ranges::max(paths)}); });
    dialog->setFileMode(QFileDialog::Directory);
    dialog->open();
}

void askForFiles(QWidget* parent, const QString& title, std::function<void(Paths)> chosen) {
    QFileDialog* dialog = makeDialog(parent, title, std::move(chosen));
    dialog->setFileMode(QFileDialog::ExistingFiles);
    dialog->open();
}

void askWhereToSave(QWidget* parent, const QString& title, const QString& name, const FileKind& kind,
                    std::function<void(std::filesystem::path)> chosen) {
    QFileDialog* dialog = makeSavingDialog(parent, title, std::move(chosen));
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setNameFilter(kind.title + " (*." + kind.ending + ')');
    dialog->setDefaultSuffix(kind.ending);
    dialog->selectFile(QString(name).replace(QRegularExpression(R"([\\/:*?"<>|\x00-\x1f])"), "-").left(120) + '.' +
                       kind.ending);
    dialog->open();
}

void askForFolderToFill(QWidget* parent, const QString& title, std::function<void(std::filesystem::path)> chosen) {
    QFileDialog* dialog = makeSavingDialog(parent, title, std::move(chosen));
    dialog->setFileMode(QFileDialog::Directory);
    dialog->open();
}

void askToConfirm(QWidget* parent, const QString& question, const QString& verb, std::function<void()> confirmed) {
    auto* box = new QMessageBox(QMessageBox::NoIcon, QGuiApplication::applicationDisplayName(), {}, QMessageBox::Cancel,
                                parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(question);
    QPushButton* proceed = box->addButton(verb, QMessageBox::DestructiveRole);
    proceed->setObjectName("confirmed");
    box->setDefaultButton(QMessageBox::Cancel);
    QObject::connect(proceed, &QPushButton::clicked, parent, std::move(confirmed));
    box->open();
}

} // namespace kindred::ui
