#include "ingest/text/strings.h"

#include <QCoreApplication>

#include <algorithm>

namespace kindred::ingest {

std::string tr(const char* text, std::initializer_list<std::string_view> arguments) {
    const std::string pattern = QCoreApplication::translate("kindred::ingest", text).toStdString();
    std::string result;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
        const auto number = static_cast<std::size_t>(pattern[at + 1] - '1');
        if (pattern[at] == '%' && number < arguments.size()) {
            result += arguments.begin()[number];
            ++at;
        } else {
            result += pattern[at];
        }
    }
    return result;
}

std::string folded(std::string_view text) {
    if (std::ranges::all_of(text, isAscii)) {
        std::string plain = lowered(text);
        std::erase_if(plain, [](char c) { return !isLetter(c) && !isDigit(c); });
        return plain;
    }
    QString plain = QString::fromUtf8(text).normalized(QString::NormalizationForm_KD).toLower();
    return plain.removeIf([](QChar letter) { return !letter.isLetterOrNumber(); }).toStdString();
}

std::string joinPath(std::string_view folder, std::string_view name) {
    std::string path(folder);
    if (!folder.empty() && !name.empty() && !folder.ends_with('/')) {
        path += '/';
    }
    return path += name;
}

std::string_view baseName(std::string_view path) {
    return path.substr(path.rfind('/') + 1);
}

std::string_view folderOf(std::string_view path) {
    const std::size_t slash = path.rfind('/');
    return path.substr(0, slash == std::string_view::npos ? 0 : slash);
}

} // namespace kindred::ingest
