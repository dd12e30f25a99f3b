#pragma once

#include <QString>

#include <filesystem>

namespace kindred {

inline std::string utf8Of(const std::filesystem::path& path) {
    const std::u8string text = path.generic_u8string();
    return {text.begin(), text.end()};
}

inline QString qtPath(const std::filesystem::path& path) {
    return QString::fromStdString(utf8Of(path));
}

inline std::filesystem::path pathFromUtf8(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

} // namespace kindred
