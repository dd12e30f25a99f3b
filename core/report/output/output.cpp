#include "report/output/output.h"

#include "store/files.h"

#include <cerrno>
#include <cstdio>
#include <utility>

namespace kindred {

Output::Output(std::filesystem::path path) : path_(std::move(path)) {
    if (isStandardOutput()) {
        return;
    }
    if (store::isStoredFile(path_)) {
        store::refuse(path_, "is a case, library or course, which an export would destroy. Choose another name.");
    }
    // A pipe or a device must be written to, and not replaced.
    if (std::error_code ignored; !std::filesystem::is_other(path_, ignored)) {
        pending_ = std::make_unique<store::PendingFile>(path_);
    }
    file_.open(pending_ ? pending_->path() : path_, std::ios::binary);
    if (!file_) {
        fail();
    }
}

Output::~Output() = default;

void Output::write(std::string_view bytes) {
    const bool written = isStandardOutput()
                             ? bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, stdout) == 1
                             : file_.write(bytes.data(), static_cast<std::streamsize>(bytes.size())).good();
    if (!written) {
        fail();
    }
}

void Output::commit() {
    if (file_.is_open()) {
        file_.close();
    }
    if (isStandardOutput() ? std::fflush(stdout) != 0 : !file_) {
        fail();
    }
    if (pending_) {
        pending_->commit();
    }
}

void Output::fail() const {
    const QString cause = QString::fromStdString(std::generic_category().message(errno));
    store::refuse(isStandardOutput() ? "standard output" : path_, "cannot be written: " + cause);
}

void writeOutput(const std::filesystem::path& path, std::string_view bytes) {
    Output output(path);
    output.write(bytes);
    output.commit();
}

} // namespace kindred
