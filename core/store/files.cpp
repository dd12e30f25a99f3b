#include "store/files.h"

#include "base/disk.h"
#include "base/error.h"
#include "base/hash.h"
#include "store/path_text.h"
#include "store/sqlite/database.h"

#include <QCoreApplication>
#include <QUuid>

#include <cerrno>
#include <fstream>

namespace kindred::store {

namespace {

struct Files {
    Q_DECLARE_TR_FUNCTIONS(Files)
};

/// Also clears away what a killed save of the same file left behind.
std::filesystem::path temporaryBeside(const std::filesystem::path& target) {
    // A hash, as the name itself may be too long to take an ending.
    const std::string prefix = ".kindred-" + std::to_string(hashText(utf8Of(target.filename()))) + ".saving-";
    std::error_code ignored;
    for (const FolderEntry& entry : listFolder(target.parent_path(), ignored)) {
        if (entry.name.starts_with(prefix)) {
            std::filesystem::remove(entry.location, ignored);
        }
    }
    return target.parent_path() / (prefix + QUuid::createUuid().toString(QUuid::Id128).toStdString());
}

} // namespace

void refuse(const std::filesystem::path& path, const QString& cause) {
    throw Error((qtPath(path) + ": " + cause).toStdString());
}

bool isFree(const std::filesystem::path& path) {
    std::error_code ignored;
    return !std::filesystem::exists(path, ignored) || std::filesystem::file_size(path, ignored) == 0;
}

bool isStoredFile(const std::filesystem::path& path) {
    return applicationIdOf(path) >> 8 == applicationIdPrefix;
}

std::filesystem::path linkTarget(const std::filesystem::path& path) {
    std::error_code error;
    if (std::filesystem::path real = realPath(path, error); !error) {
        return real;
    }
    constexpr int mostLinks = 40; // As in Linux. It ends a ring of links.
    std::filesystem::path target = absolutePath(path);
    for (int link = 0; link < mostLinks && std::filesystem::is_symlink(target, error); ++link) {
        target = target.parent_path() / std::filesystem::read_symlink(target, error);
    }
    const std::filesystem::path folder = realPath(target.parent_path(), error);
    return error ? target : folder / target.filename();
}

PendingFile::PendingFile(std::filesystem::path target)
    : shownAs_(std::move(target)), target_(linkTarget(shownAs_)), path_(temporaryBeside(target_)) {
    std::error_code ignored;
    const std::filesystem::file_status old = std::filesystem::status(target_, ignored);
    if (std::filesystem::exists(old) && !isWritable(target_)) {
        refuse(shownAs_, Files::tr("cannot be written: the file is read-only."));
    }
    if (!std::ofstream(path_)) {
        fail({errno, std::generic_category()});
    }
    if (std::filesystem::exists(old)) {
        std::filesystem::permissions(path_, old.permissions(), ignored);
    }
}

PendingFile::~PendingFile() {
    std::error_code ignored;
    std::filesystem::remove(path_, ignored);
}

void PendingFile::commit() {
    std::error_code error = syncToDisk(path_);
    if (!error) {
        error = replaceFile(path_, target_);
    }
    if (error == std::errc::device_or_resource_busy) {
        refuse(shownAs_,
               Files::tr("cannot be written: another program may have it open. Close it there, and try again."));
    }
    if (error) {
        fail(error);
    }
    // A name belongs to its folder. The file is in place by now, so a folder that cannot be synced is no failure.
    syncToDisk(target_.parent_path());
}

void PendingFile::fail(std::error_code cause) const {
    refuse(shownAs_, Files::tr("cannot be written: %1").arg(QString::fromStdString(cause.message())));
}

} // namespace kindred::store
