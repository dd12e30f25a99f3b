#pragma once

// Replacing a file so that a kill, a power cut or a full disk leaves the old one or the new one, and never a part.
// Qt's file classes are not used, as they cannot name a path that is not UTF-8.

#include <QString>

#include <filesystem>

namespace kindred::store {

/// Throws Error with the file's name and the cause.
[[noreturn]] void refuse(const std::filesystem::path& path, const QString& cause);

/// Whether nothing would be lost by writing there.
bool isFree(const std::filesystem::path& path);

/// Whether it is a case, a library or a course, by its first bytes.
bool isStoredFile(const std::filesystem::path& path);

/// Absolute and through any link, even one to a file that is not there yet.
std::filesystem::path linkTarget(const std::filesystem::path& path);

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
    std::filesystem::path path_;
};

} // namespace kindred::store
