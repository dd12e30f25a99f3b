#pragma once

// From bytes in any encoding to UTF-8. Nothing here fails.

#include <QString>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kindred::ingest {

struct Decoded {
    std::string text; ///< Valid UTF-8, without a leading byte-order mark or NULs.
    std::string encoding;
    std::size_t removedNuls = 0;
};

bool isUtf8(std::string_view bytes);

/// Whether the bytes are no text in any encoding. Only their start counts.
bool isBinary(std::string_view bytes);

/// The encoding that the bytes show themselves to be in: by a byte-order mark, the NULs of UTF-16, being UTF-8, or a
/// declaration. Empty if they are in a legacy code page that has to be guessed.
std::string evidentEncoding(std::string_view bytes);

/// With an empty `encoding`, the evident one or else a guess. Clean UTF-8 is moved, not copied.
Decoded decode(std::string bytes, std::string encoding = {});

/// Invalid bytes become U+FFFD. Nothing if neither Qt nor the system knows the encoding.
std::optional<QString> toUtf16(std::string_view bytes, const std::string& encoding);

/// To valid UTF-8, with nothing removed.
std::string convert(std::string_view bytes, const std::string& encoding);

/// The name that convert() knows for an encoding or one of its aliases. Empty if there is none.
std::string knownEncoding(std::string_view name);

enum class TextKind : std::uint8_t { Content, FileNames };

/// The likeliest legacy code page. The more text, the better the guess.
std::string guessCodePage(std::string_view bytes, TextKind kind);

/// Makes these names of files valid UTF-8, with one guess for all of them.
template <class Item>
void repairNames(std::vector<Item>& items, std::string Item::* name) {
    std::string sample;
    for (const Item& item : items) {
        sample += isUtf8(item.*name) ? "" : item.*name + '\n';
    }
    if (!sample.empty()) {
        const std::string encoding = guessCodePage(sample, TextKind::FileNames);
        for (Item& item : items) {
            item.*name = isUtf8(item.*name) ? item.*name : convert(item.*name, encoding);
        }
    }
}

} // namespace kindred::ingest
