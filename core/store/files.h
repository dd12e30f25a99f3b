#pragma once

// Replacing a file so that a kill, a power cut or a full disk leaves the old one or the new one, and never a part.
// Qt's file classes are not used, as they cannot name a path that is not UTF-8.

#include "base/control.h"
#include "base/lock_file.h"

#include <QString>

#include <filesystem>
#include <optional>
#include <vector>

namespace kindred::store {

/// Throws Error with the file's name and the cause.
[[noreturn]] void refuse(const std::filesystem::path& path, const QString& cause);

/// Whether nothing would be lost by writing there.
bool isFree(const std::filesystem::path& path);

/// Whether it is a case, a library or a course, by its first bytes.
bool isStoredFile(const std::filesystem::path& path);

/// Absolute and through any link, even one to a file that is not there yet.
std::filesystem::path linkTarget(const std::filesystem::path& path);

/// Whether the two name one file or folder, by whatever links. It need not exist.
bool isSameFile(const std::filesystem::path& a, const std::filesystem::path& b);

/// Waits until no other thread or program is writing the file. A thread may take one that it holds already.
class WriteLock {
public:
    /// A save is long, and must not hold up a decision. Whoever needs both takes them in this order.
    enum Scope {
        Saving,  ///< From reading what is to be replaced until its successor is in place.
        Deciding ///< From reading a case's review until it is written.
    };

    /// Throws Error after a long wait.
    WriteLock(const std::filesystem::path& file, Scope scope, const Control& control = {});
    WriteLock(const WriteLock&) = delete;
    WriteLock& operator=(const WriteLock&) = delete;
    ~WriteLock();

private:
    std::filesystem::path path_;
    std::optional<LockFile> lock_; ///< None if this thread held it already.
};

/// An empty file beside its target, to be filled and then to take the target's place. Until then the target is left as
/// it is. A link is kept, and the file that it points to is replaced.
class PendingFile {
public:
    /// Throws Error if the target is read-only, or its folder cannot be written.
    explicit PendingFile(std::filesystem::path target);
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;
    ~PendingFile();

    const std::filesystem::path& path() const { return path_; }
    /// Close the file first. When this returns, the file and its name are on the disk.
    void commit();

private:
    [[noreturn]] void fail(std::error_code cause) const;

    std::filesystem::path shownAs_;
    std::filesystem::path target_;
    WriteLock lock_;
    std::filesystem::path path_;
};

/// Copies "lab.kindred" to "lab.previous.kindred", or to "lab.previous-2.kindred" if that is taken. Returns the
/// sentence that tells the teacher, given what the file is about to lose.
std::string keepCopy(const std::filesystem::path& file, const QString& loss);
std::vector<std::filesystem::path> keptCopiesOf(const std::filesystem::path& file);

} // namespace kindred::store
