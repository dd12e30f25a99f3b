#include "texts.h"

#include <algorithm>
#include <fstream>

namespace kindred::bench {

std::vector<std::string> readAll(const std::filesystem::path& folder) {
    std::set<std::filesystem::path> paths;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
        if (entry.is_regular_file() && !entry.is_symlink()) {
            paths.insert(entry.path());
        }
    }
    std::vector<std::string> files;
    for (const std::filesystem::path& path : paths) {
        std::string& file = files.emplace_back(std::filesystem::file_size(path), '\0');
        std::ifstream(path, std::ios::binary).read(file.data(), static_cast<std::streamsize>(file.size()));
        std::erase(file, '\0');
    }
    return files;
}

Text joined(const std::vector<std::string>& files) {
    Text text;
    for (const std::string& file : files) {
        text.insert(text.end(), file.begin(), file.end());
    }
    return text;
}

Text englishText() {
    Text text = joined(readAll("/usr/share/common-licenses"));
    std::ranges::replace_if(text, [](std::uint8_t letter) { return letter < ' '; }, ' ');
    text.erase(
        std::unique(text.begin(), text.end(), [](std::uint8_t a, std::uint8_t b) { return a == ' ' && b == ' '; }),
        text.end());
    return text;
}

Text randomText(std::size_t length, unsigned letters) {
    std::mt19937_64 random(letters);
    Text text(length);
    std::ranges::generate(text, [&] { return static_cast<std::uint8_t>((random() >> 32) * letters >> 32); });
    return text;
}

} // namespace kindred::bench
