#include "tests/app/program.h"

#include "tests/report/invented_code.h"

#include <QDir>
#include <QJsonDocument>

namespace kindred::test {

QJsonObject Outcome::json() const {
    return QJsonDocument::fromJson(out).object();
}

Outcome outcomeOf(QProcess& process) {
    const bool exited = process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
}

Program::Program(QString executable)
    : environment(QProcessEnvironment::systemEnvironment()), executable_(std::move(executable)) {
    for (const char* variable : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
        environment.remove(variable);
    }
    environment.insert("LC_ALL", "C");
}

std::unique_ptr<QProcess> Program::start(const QStringList& arguments) const {
    auto process = std::make_unique<QProcess>();
    process->setWorkingDirectory(folder_.path());
    process->setProcessEnvironment(environment);
    process->start(executable_, arguments);
    return process;
}

Outcome Program::run(const QStringList& arguments) const {
    return outcomeOf(*start(arguments));
}

void Program::write(const QString& path, const QByteArray& bytes) const {
    QDir().mkpath(QFileInfo(pathOf(path)).path());
    QFile file(pathOf(path));
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size()) {
        qFatal("cannot write %s", qPrintable(path));
    }
}

QByteArray Program::read(const QString& path) const {
    QFile file(pathOf(path));
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

void Program::writeClass(const QString& folder) const {
    write(folder + "/Ana Ruiz/Main.java", QByteArray::fromStdString("// By Ana Ruiz\n" + inventedProgram(1, "total")));
    write(folder + "/Ben Okafor/Main.java", QByteArray::fromStdString(inventedProgram(1, "sum")));
    write(folder + "/Cy Moreau/Main.java", QByteArray::fromStdString(inventedProgram(2, "count")));
    write(folder + "/Di Nováková/Main.java", QByteArray::fromStdString(inventedProgram(3, "value")));
}

} // namespace kindred::test
