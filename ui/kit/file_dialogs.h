#pragma once

// Dialogs that do not block: `chosen` is called later, and not at all if the dialog is cancelled.

#include <QString>

#include <filesystem>
#include <functional>
#include <vector>

class QMimeData;
class QWidget;

namespace kindred::ui {

using Paths = std::vector<std::filesystem::path>;

/// A main window's property: the folder where something was last saved or exported. The next such dialog starts there.
constexpr const char* lastFolderProperty = "lastFolder";

struct FileKind {
    QString title;  ///< "Web page".
    QString ending; ///< Without the dot.
};

/// Of what was dropped or pasted.
Paths localPaths(const QMimeData& mime);

void askForFolder(QWidget* parent, const QString& title, std::function<void(Paths)> chosen);
void askForFiles(QWidget* parent, const QString& title, std::function<void(Paths)> chosen);
/// `name` is a suggestion, without its ending. Characters that a file's name cannot have are replaced.
void askWhereToSave(QWidget* parent, const QString& title, const QString& name, const FileKind& kind,
                    std::function<void(std::filesystem::path)> chosen);
void askForFolderToFill(QWidget* parent, const QString& title, std::function<void(std::filesystem::path)> chosen);

/// Before something that cannot be undone. `verb` is the text of the button that goes on.
void askToConfirm(QWidget* parent, const QString& question, const QString& verb, std::function<void()> confirmed);

} // namespace kindred::ui
