#pragma once

// Use these in place of their namesakes in std::filesystem. MinGW's library knows no links, loses the server from
// \\server\share, and cannot list a folder whose path has over 260 characters. Elsewhere they only pass the call on.

#include <cstdint>
#include <filesystem>
#include <string>
#include <system_error>
#include <vector>

namespace kindred {

/// UTF-8, with forward slashes.
std::string utf8Of(const std::filesystem::path& path);

/// The path itself if it cannot be made absolute.
std::filesystem::path absolutePath(const std::filesystem::path& path);

/// Absolute, and through every link. The file must exist.
std::filesystem::path realPath(const std::filesystem::path& path, std::error_code& error);

bool isWritable(const std::filesystem::path& file);

/// Waits until a file's bytes, or a folder's names, would outlast a power cut.
std::error_code syncToDisk(const std::filesystem::path& path);

std::uint64_t fileSize(const std::filesystem::path& file, std::error_code& error);

/// When a file was last written, in the system's own ticks, or 0 if it is missing. MinGW's library counts seconds.
std::int64_t writeTime(const std::filesystem::path& file);

/// Renames `from` over `to`, in one step. Windows does not replace a file that a program has open, and the error is
/// then std::errc::device_or_resource_busy.
std::error_code replaceFile(const std::filesystem::path& from, const std::filesystem::path& to);

struct FolderEntry {
    std::string name;
    std::filesystem::path::string_type location; ///< In a form that can be opened, however long it is.
    std::filesystem::file_type type;             ///< Directory, regular, symlink or unknown. Links are not followed.
};

/// In no particular order.
std::vector<FolderEntry> listFolder(const std::filesystem::path& folder, std::error_code& error);

} // namespace kindred
