#pragma once

#include "base/disk.h"

#include <QString>

#include <filesystem>

namespace kindred {

inline QString qtPath(const std::filesystem::path& path) {
    return QString::fromStdString(utf8Of(path));
}

inline std::filesystem::path pathFromUtf8(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

} // namespace kindred
