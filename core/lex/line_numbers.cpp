#include "lex/line_numbers.h"

#include "lex/scanner.h"

#include <algorithm>
#include <charconv>
#include <optional>

namespace kindred {
namespace {

/// A name and a title may stand above a listing. Giving up after these lines makes ordinary files cost nothing.
constexpr std::size_t longestHeading = 6;
/// Fewer lines could count up by chance.
constexpr std::size_t shortestListing = 4;

struct LineNumber {
    std::uint32_t value = 0;
    const char* begin = nullptr;
    const char* end = nullptr;
};

/// `12`, `12.`, `12:`, `12)` or `12 |`, but not the `12,` or `12.5` of a table.
std::optional<LineNumber> numberAt(const char* line) {
    LineNumber number{.begin = line, .end = skipWhile(line, isDigit)};
    if (std::from_chars(number.begin, number.end, number.value).ec != std::errc() || *number.end == ',' ||
        (*number.end == '.' && isDigit(number.end[1]))) {
        return std::nullopt;
    }
    if (*number.end == '.' || *number.end == ':' || *number.end == ')' || *number.end == '|') {
        ++number.end;
    } else if (startsWith(number.end, " | ")) {
        number.end += 2;
    }
    return number;
}

} // namespace

void blankLineNumbers(CleanText& text) {
    std::vector<LineNumber> numbers;
    std::size_t lines = 0;
    std::size_t steps = 0;
    for (const char* line = skipWhile(text.begin(), isSpace);
         *line != '\0' && (lines < longestHeading || !numbers.empty()); line = skipWhile(lineEndFrom(line), isSpace)) {
        ++lines;
        if (const std::optional<LineNumber> number = numberAt(line)) {
            // An empty line may have lost its number.
            steps += !numbers.empty() && number->value - numbers.back().value - 1 < 2 ? 1 : 0;
            numbers.push_back(*number);
        }
    }
    if (steps + 1 >= shortestListing && (steps + 1) * 2 >= lines) {
        for (const LineNumber& number : numbers) {
            std::fill_n(text.begin() + (number.begin - text.begin()), number.end - number.begin, ' ');
        }
    }
}

} // namespace kindred
