#pragma once

// Scintilla measures a whole line to draw any part of it, which for a line of a megabyte takes seconds. So it is given
// the text with such lines broken into short ones, and positions are translated at the border. Few files have any.

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace kindred::ui {

/// Maps between places in a sequence, and in a copy of it into which elements were inserted.
class Insertions {
public:
    /// One more element, before this place of the original. They must be added in order.
    void add(long before);
    std::span<const long> places() const { return before_; }

    long inCopy(long place) const;
    /// An inserted element counts as the place that it stands before.
    long inOriginal(long place) const;

private:
    std::vector<long> before_;
    std::vector<long> inserted_; ///< Their places in the copy.
};

struct BrokenLines {
    BrokenLines() = default;
    explicit BrokenLines(std::string_view text);

    bool any() const { return !bytes.places().empty(); }
    /// What is to be shown for the text.
    std::string textFor(std::string_view text) const;
    /// The same for a style for each byte from `begin` on. A break is styled as the byte before it.
    std::string stylesFor(std::string_view styles, std::uint32_t begin) const;

    Insertions bytes;
    Insertions lines; ///< They count from 0. The further pieces of a line are inserted before the next.
};

} // namespace kindred::ui
