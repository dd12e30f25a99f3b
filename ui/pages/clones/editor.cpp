#include "ui/pages/clones/editor.h"

#include <QFileInfo>
#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>

#include <algorithm>
#include <array>

namespace kindred::ui {
namespace {

constexpr std::array knownEditors{"code -g {file}:{line}",
                                  "codium -g {file}:{line}",
                                  "zed {file}:{line}",
                                  "subl {file}:{line}",
                                  "idea --line {line} {file}",
                                  "clion --line {line} {file}",
                                  "pycharm --line {line} {file}",
                                  "qtcreator -client {file}:{line}",
                                  "kate -l {line} {file}",
                                  "gnome-text-editor +{line} {file}",
                                  "gedit +{line} {file}",
                                  "geany +{line} {file}",
                                  "gvim +{line} {file}",
                                  "emacs +{line} {file}",
                                  "notepad++ -n{line} {file}"};

} // namespace

bool openInEditor(const QString& path, std::uint32_t line) {
    const QString preferred =
        QFileInfo(QProcess::splitCommand(qEnvironmentVariable("VISUAL", qEnvironmentVariable("EDITOR"))).value(0))
            .baseName();
    QStringList commands(knownEditors.begin(), knownEditors.end());
    std::ranges::stable_partition(commands, [&](const QString& each) { return each.section(' ', 0, 0) == preferred; });
    if (const QString own = qEnvironmentVariable("KINDRED_EDITOR").trimmed(); !own.isEmpty()) {
        commands = QStringList{own.contains("{file}") ? own : own + " {file}"};
    }
    for (const QString& command : commands) {
        QStringList words = QProcess::splitCommand(command);
        const QString program = QStandardPaths::findExecutable(words.takeFirst());
        // Windows hands a batch file's arguments to its shell, which would obey a file's name.
        const bool isUnsafe = program.contains(QRegularExpression(R"((?i)\.(cmd|bat)$)")) &&
                              path.contains(QRegularExpression(R"([&|<>^%!"])"));
        if (!program.isEmpty() && !isUnsafe) {
            words.replaceInStrings("{line}", QString::number(line)).replaceInStrings("{file}", path);
            return QProcess::startDetached(program, words);
        }
    }
    return false;
}

} // namespace kindred::ui
