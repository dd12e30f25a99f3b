#pragma once

#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

#include <memory>

namespace kindred::test {

struct Outcome {
    int status = -1; ///< -1 after a crash.
    QByteArray out;
    QByteArray err;

    QJsonObject json() const;
};

/// Waits for it to end.
Outcome outcomeOf(QProcess& process);

/// Runs the program in a folder of its own, without a display or a locale.
class Program {
public:
    explicit Program(QString executable);

    std::unique_ptr<QProcess> start(const QStringList& arguments) const;
    Outcome run(const QStringList& arguments) const;
    void write(const QString& path, const QByteArray& bytes) const;
    QByteArray read(const QString& path) const;
    QString pathOf(const QString& path) const { return folder_.filePath(path); }
    /// Ben's program is Ana's with other names. Cy's and Di's are their own.
    void writeClass(const QString& folder) const;

    QProcessEnvironment environment;

private:
    QString executable_;
    QTemporaryDir folder_;
};

} // namespace kindred::test
