// Between two columns runs a gutter: a place across the page where almost no line has a letter, though many go on past
// it. A heading or a long line may cross it, and is then cut at its next space.

#include "ingest/documents/columns.h"

#include "ingest/text/strings.h"

#include <algorithm>
#include <array>
#include <optional>

namespace kindred::ingest {
namespace {

constexpr std::size_t widestPage = 400; ///< In letters.

/// Where each letter of the line begins.
std::vector<std::size_t> letterOffsets(std::string_view line) {
    std::vector<std::size_t> offsets;
    for (std::size_t at = 0; at < line.size() && offsets.size() < widestPage; ++at) {
        if ((line[at] & 0xc0) != 0x80) {
            offsets.push_back(at);
        }
    }
    return offsets;
}

/// What the lines do at one place across the page.
struct Crossings {
    std::size_t reach = 0;   ///< Those that go so far.
    std::size_t letters = 0; ///< Those with a letter there, or a single space between words.
    std::size_t gaps = 0;    ///< Those with a wider space there, and text on both sides.
};

std::optional<std::size_t> gutterOf(const std::vector<std::string_view>& lines) {
    constexpr std::size_t narrowestColumn = 20;
    constexpr std::size_t fewestLines = 5;
    std::array<Crossings, widestPage> places{};
    for (const std::string_view line : lines) {
        const std::vector<std::size_t> offsets = letterOffsets(line.substr(0, line.find_last_not_of(' ') + 1));
        const std::size_t indent = line.find_first_not_of(' ');
        for (std::size_t place = narrowestColumn; place < offsets.size(); ++place) {
            const std::size_t at = offsets[place];
            const bool isGap = line[at] == ' ' && (line[at - 1] == ' ' || line[at + 1] == ' ');
            ++places[place].reach;
            places[place].letters += isGap ? 0 : 1;
            places[place].gaps += isGap && at > indent ? 1 : 0;
        }
    }
    const auto first = std::ranges::find_if(
        places, [](const Crossings& place) { return place.gaps >= fewestLines && place.letters * 10 <= place.reach; });
    const auto last =
        std::find_if(first, places.end(), [](const Crossings& place) { return place.letters * 3 >= place.reach; });
    return first == last
               ? std::nullopt
               : std::optional(std::ranges::min_element(first, last, {}, &Crossings::letters) - places.begin());
}

} // namespace

std::vector<std::string_view> inReadingOrder(const std::vector<std::string_view>& lines) {
    const std::optional<std::size_t> gutter = gutterOf(lines);
    if (!gutter) {
        return lines;
    }
    std::vector<std::string_view> left;
    std::vector<std::string_view> right;
    for (const std::string_view line : lines) {
        const std::vector<std::size_t> offsets = letterOffsets(line);
        const std::size_t cut = *gutter < offsets.size() ? line.find(' ', offsets[*gutter]) : line.size();
        const std::string_view own = line.substr(0, cut);
        left.push_back(own.substr(0, own.find_last_not_of(' ') + 1));
        right.push_back(line.substr(own.size()));
    }
    std::ranges::copy(inReadingOrder(right), std::back_inserter(left));
    return left;
}

} // namespace kindred::ingest
