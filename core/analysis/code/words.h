#pragma once

// The words of comments and strings.

#include "base/hash.h"
#include "base/ids.h"

#include <string_view>

namespace kindred {

struct Word {
    ByteRange bytes;
    std::uint64_t hash = 0; ///< Blind to the case of ASCII letters.
};

constexpr bool isLetterByte(char byte) {
    return static_cast<unsigned char>((byte | ' ') - 'a') < 26 || static_cast<unsigned char>(byte) >= 0x80;
}

constexpr std::uint64_t hashWord(std::string_view word) {
    std::uint64_t hash = emptyTextHash;
    for (const char byte : word) {
        hash = hashStep(hash, static_cast<unsigned char>(byte) < 0x80 ? static_cast<char>(byte | ' ') : byte);
    }
    return hash;
}

/// Blind to the style of a name: `maxLoad`, `max_load` and `MAX_LOAD` are one.
constexpr std::uint64_t hashName(std::string_view name) {
    std::uint64_t hash = emptyTextHash;
    for (const char byte : name) {
        hash = byte == '_'
                   ? hash
                   : hashStep(hash, static_cast<unsigned char>(byte) < 0x80 ? static_cast<char>(byte | ' ') : byte);
    }
    return hash;
}

/// The bytes of the curly quote, dash or odd space that the text begins with, or 0. Word processors put them in.
constexpr std::uint32_t typographicMarkLength(std::string_view text) {
    return text.starts_with("\xe2\x80") ? 3 : text.starts_with("\xc2\xa0") ? 2 : 0;
}

/// A word is a run of letters. An escape such as `\n` is no part of one.
template <class Visit>
void forEachWord(std::string_view text, ByteRange within, Visit visit) {
    for (std::uint32_t at = within.begin; at < within.end;) {
        const std::uint32_t begin = at;
        while (at < within.end && isLetterByte(text[at]) && typographicMarkLength(text.substr(at)) == 0) {
            ++at;
        }
        if (at > begin) {
            visit(Word{{begin, at}, hashWord(text.substr(begin, at - begin))});
        } else if (const std::uint32_t mark = typographicMarkLength(text.substr(at)); mark > 0) {
            at += mark;
        } else {
            at += text[at] == '\\' && at + 1 < within.end && static_cast<unsigned char>(text[at + 1]) < 0x80 ? 2 : 1;
        }
    }
}

/// Of its words alone, so that line ends and indentation do not matter.
inline std::uint64_t hashComment(std::string_view comment) {
    std::uint64_t hash = 0;
    forEachWord(comment, {0, static_cast<std::uint32_t>(comment.size())},
                [&hash](Word word) { hash = combine(hash, word.hash); });
    return hash;
}

/// A licence header is the same for all who use that licence or editor, so it is no evidence.
constexpr bool isLicence(std::string_view comment) {
    return comment.find("icense") != std::string_view::npos || comment.find("icence") != std::string_view::npos ||
           comment.find("opyright") != std::string_view::npos;
}

} // namespace kindred
