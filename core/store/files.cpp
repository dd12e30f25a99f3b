#include "store/files.h"

#include "base/disk.h"
#include "base/error.h"
#include "base/hash.h"
#include "store/phrase.h"
#include "store/sqlite/database.h"

#include <QUuid>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <thread>

namespace kindred::store {

namespace {

/// The lock files that this thread holds.
thread_local std::vector<std::filesystem::path> heldLocks;

/// A hash, as the name itself may be too long to take an ending.
std::string hiddenNameFor(const std::filesystem::path& target) {
    return ".kindred-" + std::to_string(hashText(utf8Of(target.filename())));
}

/// Also clears away what a killed save of the same file left behind. The lock keeps any other save from running.
std::filesystem::path temporaryBeside(const std::filesystem::path& target) {
    const std::string prefix = hiddenNameFor(target) + ".saving-";
    std::error_code ignored;
    for (const FolderEntry& entry : listFolder(target.parent_path(), ignored)) {
        if (entry.name.starts_with(prefix)) {
            std::filesystem::remove(entry.location, ignored);
        }
    }
    return target.parent_path() / (prefix + QUuid::createUuid().toString(QUuid::Id128).toStdString());
}

std::filesystem::path copyName(const std::filesystem::path& file, int number) {
    std::filesystem::path name = file.parent_path() / file.stem();
    name += number == 1 ? ".previous" : ".previous-" + std::to_string(number);
    return name += file.extension();
}

} // namespace

void refuse(const std::filesystem::path& path, const QString& cause) {
    throw Error((Words(path) + ": " + cause).toStdString());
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

bool isSameFile(const std::filesystem::path& a, const std::filesystem::path& b) {
    std::error_code ignored;
    return !a.empty() && !b.empty() && (linkTarget(a) == linkTarget(b) || std::filesystem::equivalent(a, b, ignored));
}

WriteLock::WriteLock(const std::filesystem::path& file, Scope scope, const Control& control) : path_(linkTarget(file)) {
    path_.replace_filename(hiddenNameFor(path_) + (scope == Saving ? ".save-lock" : ".review-lock"));
    if (std::ranges::count(heldLocks, path_) > 0) {
        return;
    }
    using namespace std::chrono_literals;
    const auto deadline = std::chrono::steady_clock::now() + (scope == Saving ? 10min : 1min);
    for (lock_.emplace(path_); !lock_->tryLock(); std::this_thread::sleep_for(2ms)) {
        control.checkpoint();
        if (std::chrono::steady_clock::now() > deadline) {
            refuse(file, phrase("another program is still writing the file. Try again when it has finished."));
        }
    }
    heldLocks.push_back(path_);
}

WriteLock::~WriteLock() {
    if (lock_) {
        std::erase(heldLocks, path_);
    }
}

PendingFile::PendingFile(std::filesystem::path target)
    : shownAs_(std::move(target)), target_(linkTarget(shownAs_)), lock_(shownAs_, WriteLock::Saving),
      path_(temporaryBeside(target_)) {
    std::error_code ignored;
    const std::filesystem::file_status old = std::filesystem::status(target_, ignored);
    if (std::filesystem::exists(old) && !isWritable(target_)) {
        refuse(shownAs_, phrase("cannot be written: the file is read-only."));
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
        refuse(shownAs_, phrase("cannot be written: another program may have it open. Close it there, and try again."));
    }
    if (error) {
        fail(error);
    }
    // A name belongs to its folder. The file is in place by now, so a folder that cannot be synced is no failure.
    syncToDisk(target_.parent_path());
}

void PendingFile::fail(std::error_code cause) const {
    refuse(shownAs_, phrase("cannot be written: %1", cause.message()));
}

std::string keepCopy(const std::filesystem::path& file, const QString& loss) {
    const std::filesystem::path original = linkTarget(file);
    int number = 1;
    while (!isFree(copyName(original, number))) {
        ++number;
    }
    const std::filesystem::path name = copyName(original, number);
    PendingFile copy(name);
    std::error_code error;
    // MinGW's library takes any two files of one drive for the same, and so will not copy one over the other.
    std::filesystem::remove(copy.path(), error);
    std::filesystem::copy_file(original, copy.path(), error);
    if (error) {
        refuse(name, phrase("cannot be written: %1", error.message()));
    }
    copy.commit();
    return phrase("%1 no longer holds %2. The file as it was is kept as %3.", file.filename(), loss, name.filename())
        .toStdString();
}

std::vector<std::filesystem::path> keptCopiesOf(const std::filesystem::path& file) {
    const std::filesystem::path original = linkTarget(file);
    std::vector<std::filesystem::path> copies;
    std::error_code ignored;
    for (const FolderEntry& entry : listFolder(original.parent_path(), ignored)) {
        const std::filesystem::path name = std::filesystem::path(entry.location).filename();
        const int number = Words(name).section(".previous-", -1).section('.', 0, 0).toInt();
        for (const std::filesystem::path& copy : {copyName(original, 1), copyName(original, std::max(2, number))}) {
            if (name == copy.filename()) {
                copies.push_back(copy);
            }
        }
    }
    std::ranges::sort(copies);
    return copies;
}

} // namespace kindred::store
