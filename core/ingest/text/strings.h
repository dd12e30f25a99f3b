#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace kindred::ingest {

/// Translates a message and fills in %1, %2 and so on.
std::string tr(const char* text, std::initializer_list<std::string_view> arguments = {});

constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

constexpr bool isLetter(char c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

constexpr bool isAscii(char c) {
    return static_cast<unsigned char>(c) < 0x80;
}

/// Only ASCII letters change.
std::string lowered(std::string_view text);
/// Only its letters and digits, in lower case and without accents: "prenom2" for "Prénom 2".
std::string folded(std::string_view text);
std::string_view trimmed(std::string_view text);
bool contains(std::string_view text, std::string_view part);
/// Leaves out empty pieces.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// `list` is of words with a space after each and before the first: " a b ".
bool isListed(std::string_view word, std::string_view list);

/// Either side may be empty.
std::string joinPath(std::string_view folder, std::string_view name);
std::string_view baseName(std::string_view path);
/// Empty if the path is only a name.
std::string_view folderOf(std::string_view path);

} // namespace kindred::ingest
