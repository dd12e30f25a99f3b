#pragma once

// Bytes and short strings. Only ASCII letters have a case here, whatever the locale.

#include <string>
#include <string_view>
#include <vector>

namespace kindred {

constexpr bool isDigit(char byte) {
    return byte >= '0' && byte <= '9';
}

constexpr bool isCapital(char byte) {
    return byte >= 'A' && byte <= 'Z';
}

constexpr bool isLetter(char byte) {
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

constexpr bool isAscii(char byte) {
    return static_cast<unsigned char>(byte) < 0x80;
}

constexpr char lowerCase(char byte) {
    return isCapital(byte) ? static_cast<char>(byte | 0x20) : byte;
}

constexpr bool isOneOf(char byte, std::string_view bytes) {
    return bytes.find(byte) != std::string_view::npos;
}

constexpr bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

using Spellings = std::initializer_list<std::string_view>;

bool containsAny(std::string_view text, Spellings parts);
bool startsWithAny(std::string_view text, Spellings starts);
bool endsWithAny(std::string_view text, Spellings ends);

/// `list` is of words with a space after each and before the first: " a b ".
bool isListed(std::string_view word, std::string_view list);

std::string lowered(std::string_view text);
std::string_view trimmed(std::string_view text, std::string_view space = " \t\r\n");
/// Leaves out empty pieces.
std::vector<std::string_view> split(std::string_view text, std::string_view separators = " ");

/// With the separator between each two. Empty pieces at the start get none.
template <class Pieces>
std::string joinedWith(std::string_view separator, const Pieces& pieces) {
    std::string whole;
    for (const auto& piece : pieces) {
        whole.append(whole.empty() ? "" : separator).append(piece);
    }
    return whole;
}

} // namespace kindred
