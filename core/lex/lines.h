#pragma once

#include "base/ids.h"

#include <string_view>
#include <vector>

namespace kindred {

/// Lines count from 1, and `last` is included.
struct LineSpan {
    std::uint32_t first = 0;
    std::uint32_t last = 0;
    friend auto operator<=>(LineSpan, LineSpan) = default;
};

/// Maps between bytes and lines. A line ends at LF, CR LF or a lone CR.
class LineIndex {
public:
    explicit LineIndex(std::string_view text);

    /// At least 1. A line end at the very end of the text begins no further line.
    std::uint32_t count() const;
    std::uint32_t lineAt(std::uint32_t offset) const;
    LineSpan linesOf(ByteRange bytes) const;
    /// Without the line's end.
    ByteRange bytesOf(std::uint32_t line) const;

private:
    std::vector<ByteRange> lines_;
};

} // namespace kindred
