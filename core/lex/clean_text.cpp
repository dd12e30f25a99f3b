#include "lex/clean_text.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>

namespace kindred {
namespace {

struct Substitution {
    char32_t first = 0;
    char32_t last = 0;
    std::string_view ascii;
};

// In order.
constexpr auto substitutions = std::to_array<Substitution>({
    {0x0085, 0x0085, "\n"},  {0x00a0, 0x00a0, " "},  {0x00ad, 0x00ad, ""},   {0x037e, 0x037e, ";"},
    {0x061c, 0x061c, ""},    {0x1680, 0x1680, " "},  {0x180e, 0x180e, ""},   {0x2000, 0x200a, " "},
    {0x200b, 0x200f, ""},    {0x2010, 0x2015, "-"},  {0x2018, 0x201b, "'"},  {0x201c, 0x201f, "\""},
    {0x2026, 0x2026, "..."}, {0x2028, 0x2029, "\n"}, {0x202a, 0x202e, ""},   {0x202f, 0x202f, " "},
    {0x2032, 0x2032, "'"},   {0x2033, 0x2033, "\""}, {0x205f, 0x205f, " "},  {0x2060, 0x206f, ""},
    {0x2212, 0x2212, "-"},   {0x2217, 0x2217, "*"},  {0x2260, 0x2260, "!="}, {0x2264, 0x2264, "<="},
    {0x2265, 0x2265, ">="},  {0x3000, 0x3000, " "},  {0x3001, 0x3001, ","},  {0x3002, 0x3002, "."},
    {0x3010, 0x3010, "["},   {0x3011, 0x3011, "]"},  {0xfb00, 0xfb00, "ff"}, {0xfb01, 0xfb01, "fi"},
    {0xfb02, 0xfb02, "fl"},  {0xfe00, 0xfe0f, ""},   {0xfeff, 0xfeff, ""},
});

constexpr char32_t firstFullWidth = 0xff01;
constexpr std::string_view fullWidthAsAscii =
    R"(!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstuvwxyz{|}~)";

struct Replacement {
    std::size_t length = 0;
    std::string_view ascii;
};

/// The replacement that `rest` begins with, if any. All but NUL take two or three bytes.
std::optional<Replacement> replacementAt(std::string_view rest) {
    const auto lead = static_cast<unsigned char>(rest[0]);
    if (lead == 0) {
        return Replacement{std::min(rest.find_first_not_of('\0'), rest.size()), ""};
    }
    const std::size_t length = lead < 0xe0 ? 2 : 3;
    if (lead < 0xc2 || lead > 0xef || rest.size() < length) {
        return std::nullopt;
    }
    char32_t code = lead & (length == 2 ? 0x1fU : 0x0fU);
    for (const char byte : rest.substr(1, length - 1)) {
        if ((byte & 0xc0) != 0x80) {
            return std::nullopt;
        }
        code = code << 6 | (byte & 0x3f);
    }
    if (code >= firstFullWidth && code - firstFullWidth < fullWidthAsAscii.size()) {
        return Replacement{length, fullWidthAsAscii.substr(code - firstFullWidth, 1)};
    }
    const auto found = std::ranges::lower_bound(substitutions, code, {}, &Substitution::last);
    if (found == substitutions.end() || code < found->first) {
        return std::nullopt;
    }
    return Replacement{length, found->ascii};
}

/// The first byte from `position` on that is NUL or not ASCII. Tests eight bytes at a time.
std::size_t skipAscii(std::string_view text, std::size_t position) {
    for (; position + 8 <= text.size(); position += 8) {
        std::uint64_t word = 0;
        std::memcpy(&word, text.data() + position, 8);
        if (((word | (word - 0x0101010101010101ULL)) & 0x8080808080808080ULL) != 0) {
            break;
        }
    }
    while (position < text.size() && static_cast<signed char>(text[position]) > 0) {
        ++position;
    }
    return position;
}

ByteRange rangeAt(std::size_t begin, std::size_t length) {
    return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(begin + length)};
}

} // namespace

CleanText::CleanText(std::string_view original) {
    text_.reserve(original.size() + padding);
    std::size_t copied = 0;
    for (std::size_t position = skipAscii(original, 0); position < original.size();) {
        const std::optional<Replacement> replacement = replacementAt(original.substr(position));
        if (replacement) {
            text_.append(original.substr(copied, position - copied));
            edits_.push_back(
                {rangeAt(text_.size(), replacement->ascii.size()), rangeAt(position, replacement->length)});
            text_.append(replacement->ascii);
            copied = position + replacement->length;
        }
        position = skipAscii(original, replacement ? copied : position + 1);
    }
    text_.append(original.substr(copied));
    text_.append(padding, '\0');
}

bool CleanText::findReplacement(const char* place) const {
    const auto offset = static_cast<std::uint32_t>(place - text_.data());
    const auto edit = std::ranges::upper_bound(edits_, offset, {}, [](const Edit& each) { return each.clean.end; });
    return edit != edits_.end() && edit->clean.contains(offset);
}

void CleanText::restorePlaces(std::vector<Token>& tokens) const {
    if (edits_.empty()) {
        return;
    }
    std::size_t passed = 0;
    // No replacement is longer than its original, so the bytes of one map to distinct bytes of the other.
    const auto restore = [&](std::uint32_t offset, bool isEnd) {
        while (passed < edits_.size() && edits_[passed].clean.end <= offset &&
               !(isEnd && edits_[passed].clean.begin == offset)) {
            ++passed;
        }
        return passed == 0 ? offset : edits_[passed - 1].original.end + (offset - edits_[passed - 1].clean.end);
    };
    for (Token& token : tokens) {
        const ByteRange clean = token.bytes();
        token.offset = restore(clean.begin, false);
        token.length = std::min(restore(clean.end, true) - token.offset, longestToken);
    }
}

} // namespace kindred
