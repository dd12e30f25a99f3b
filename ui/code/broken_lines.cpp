#include "ui/code/broken_lines.h"

#include "lex/lines.h"

#include <algorithm>

namespace kindred::ui {
namespace {

/// A screen of lines this long is still measured unnoticed.
constexpr std::uint32_t longestWholeLine = 1000;
/// About what fits in one side of a pair.
constexpr std::uint32_t longestPiece = 60;

/// After a space or a separator if there is one, and never within a character. `rest` is longer than a piece.
std::uint32_t lengthOfPiece(std::string_view rest) {
    if (const std::size_t last = rest.substr(0, longestPiece).find_last_of(" \t;,"); last != std::string_view::npos) {
        return static_cast<std::uint32_t>(last + 1);
    }
    std::uint32_t length = longestPiece;
    while (length > 1 && (rest[length] & 0xC0) == 0x80) {
        --length;
    }
    return length;
}

} // namespace

void Insertions::add(long before) {
    inserted_.push_back(before + static_cast<long>(before_.size()));
    before_.push_back(before);
}

long Insertions::inCopy(long place) const {
    return before_.empty() ? place
                           : place + static_cast<long>(std::ranges::upper_bound(before_, place) - before_.begin());
}

long Insertions::inOriginal(long place) const {
    return place - static_cast<long>(std::ranges::lower_bound(inserted_, place) - inserted_.begin());
}

BrokenLines::BrokenLines(std::string_view text) {
    const LineIndex index(text);
    for (std::uint32_t line = 1; line <= index.count(); ++line) {
        ByteRange rest = index.bytesOf(line);
        for (const bool isLong = rest.size() > longestWholeLine; isLong && rest.size() > longestPiece;) {
            rest.begin += lengthOfPiece(text.substr(rest.begin, rest.size()));
            bytes.add(rest.begin);
            lines.add(line);
        }
    }
}

std::string BrokenLines::textFor(std::string_view text) const {
    std::string shown;
    std::size_t done = 0;
    for (const std::size_t place : bytes.places()) {
        shown.append(text.substr(done, place - done)) += '\n';
        done = place;
    }
    return shown.append(text.substr(done));
}

std::string BrokenLines::stylesFor(std::string_view styles, std::uint32_t begin) const {
    std::string shown;
    std::size_t done = 0;
    const std::span<const long> places = bytes.places();
    for (auto place = std::ranges::upper_bound(places, static_cast<long>(begin));
         place != places.end() && static_cast<std::size_t>(*place) - begin <= styles.size(); ++place) {
        const std::size_t end = static_cast<std::size_t>(*place) - begin;
        shown.append(styles.substr(done, end - done)) += styles[end - 1];
        done = end;
    }
    return shown.append(styles.substr(done));
}

} // namespace kindred::ui
