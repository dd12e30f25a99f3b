#include "report/output/output.h"

#include "base/error.h"
#include "store/path_text.h"

#include <QFile>
#include <QSaveFile>

#include <cstdio>
#include <utility>

namespace kindred {

Output::Output(std::filesystem::path path) : path_(std::move(path)) {
    const QString name = qtPath(path_);
    std::error_code ignored;
    bool opened = false;
    if (isStandardOutput()) {
        auto file = std::make_unique<QFile>();
        opened = file->open(stdout, QIODevice::WriteOnly);
        file_ = std::move(file);
    } else {
        // A pipe or a device must be written to, where QSaveFile would replace it.
        if (std::filesystem::is_other(path_, ignored)) {
            file_ = std::make_unique<QFile>(name);
        } else {
            file_ = std::make_unique<QSaveFile>(name);
        }
        opened = file_->open(QIODevice::WriteOnly);
    }
    if (!opened) {
        fail();
    }
}

Output::~Output() = default;

void Output::write(std::string_view bytes) {
    if (std::cmp_not_equal(file_->write(bytes.data(), static_cast<qint64>(bytes.size())), bytes.size())) {
        fail();
    }
}

void Output::commit() {
    auto* saved = qobject_cast<QSaveFile*>(file_.get());
    // QSaveFile::commit() in Qt 6.4 overlooks a failure to write the last buffer.
    if (!file_->flush() || (saved != nullptr && !saved->commit())) {
        fail();
    }
}

void Output::fail() const {
    const QString name = isStandardOutput() ? "standard output" : qtPath(path_);
    throw Error(QString("%1: cannot be written: %2").arg(name, file_->errorString()).toStdString());
}

void writeOutput(const std::filesystem::path& path, std::string_view bytes) {
    Output output(path);
    output.write(bytes);
    output.commit();
}

} // namespace kindred
