#pragma once

// Code that went through a word processor or a web page is full of characters that only look like ASCII. Replacing them
// once, before scanning, keeps them out of every language's rules. It costs one copy of the text.

#include "lex/token.h"

#include <string>

namespace kindred {

/// A copy of a text without what pasting and damaged saves leave in code: NUL bytes and invisible characters are
/// gone, and odd spaces, quotes, dashes and full-width forms are ASCII. NUL bytes follow it, to stop any scan.
class CleanText {
public:
    explicit CleanText(std::string_view original);

    char* begin() { return text_.data(); }
    char* end() { return text_.data() + text_.size() - padding; }

    /// Whether the character at this place was another one in the original.
    bool isReplacement(const char* place) const { return !edits_.empty() && findReplacement(place); }

    /// Moves tokens, which must be in order, from their places in this text to those in the original.
    void restorePlaces(std::vector<Token>& tokens) const;

private:
    static constexpr std::size_t padding = 8;

    struct Edit {
        ByteRange clean;
        ByteRange original;
    };

    bool findReplacement(const char* place) const;

    std::string text_;
    std::vector<Edit> edits_;
};

/// The length that a Token can hold.
constexpr std::uint32_t longestToken = (1U << 24) - 1;

} // namespace kindred
