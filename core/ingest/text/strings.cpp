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

std::string lowered(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        c = isLetter(c) ? static_cast<char>(c | 0x20) : c;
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

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view space = " \t\r\n";
    const std::size_t first = text.find_first_not_of(space);
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(space) + 1 - first);
}

bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end = std::min(text.find_first_of(separators, at), text.size());
        if (end > at) {
            pieces.push_back(text.substr(at, end - at));
        }
        at = end + 1;
    }
    return pieces;
}

bool isListed(std::string_view word, std::string_view list) {
    if (word.empty() || contains(word, " ")) {
        return false;
    }
    for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
        if (list[at - 1] == ' ' && list[at + word.size()] == ' ') {
            return true;
        }
    }
    return false;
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
