#include "lex/lines.h"

#include <algorithm>

namespace kindred {

LineIndex::LineIndex(std::string_view text) {
    std::size_t begin = 0;
    std::size_t feed = text.find('\n');
    std::size_t carriageReturn = text.find('\r');
    while (true) {
        const std::size_t end = std::min({feed, carriageReturn, text.size()});
        lines_.push_back({static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)});
        begin = end + (end == carriageReturn && feed == end + 1 ? 2 : 1);
        if (begin >= text.size()) {
            return;
        }
        feed = feed < begin ? text.find('\n', begin) : feed;
        carriageReturn = carriageReturn < begin ? text.find('\r', begin) : carriageReturn;
    }
}

std::uint32_t LineIndex::count() const {
    return static_cast<std::uint32_t>(lines_.size());
}

std::uint32_t LineIndex::lineAt(std::uint32_t offset) const {
    return static_cast<std::uint32_t>(std::ranges::upper_bound(lines_, offset, {}, &ByteRange::begin) - lines_.begin());
}

LineSpan LineIndex::linesOf(ByteRange bytes) const {
    return {lineAt(bytes.begin), lineAt(bytes.empty() ? bytes.begin : bytes.end - 1)};
}

ByteRange LineIndex::bytesOf(std::uint32_t line) const {
    return lines_[std::clamp(line, 1U, count()) - 1];
}

} // namespace kindred
