#pragma once

// QLockFile cannot name a path that is not UTF-8, and must guess whether a lock's owner is still alive. This lock is
// the system's, so it ends with its process.

#include <cstdint>
#include <filesystem>

namespace kindred {

/// Excludes other threads as well as other programs. The file is there only while it is held, or after a kill.
class LockFile {
public:
    explicit LockFile(std::filesystem::path path) : path_(std::move(path)) {}
    LockFile(const LockFile&) = delete;
    LockFile& operator=(const LockFile&) = delete;
    ~LockFile();

    /// False while another holds it. True also where there can be no lock, as in a read-only folder.
    bool tryLock();

private:
    std::filesystem::path path_;
    std::intptr_t handle_ = -1;
};

} // namespace kindred
