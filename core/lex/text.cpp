#include "lex/text.h"

namespace kindred {

bool containsAny(std::string_view text, Spellings parts) {
    return std::ranges::any_of(parts, [&](std::string_view part) { return contains(text, part); });
}

bool startsWithAny(std::string_view text, Spellings starts) {
    return std::ranges::any_of(starts, [&](std::string_view start) { return text.starts_with(start); });
}

bool endsWithAny(std::string_view text, Spellings ends) {
    return std::ranges::any_of(ends, [&](std::string_view end) { return text.ends_with(end); });
}

bool isListed(std::string_view word, std::string_view list) {
    if (word.empty() || contains(word, " ")) {
        return false;
    }
    for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
        if (list[at - 1] == ' ' && list[at + word.size()] == ' ') {
            return true;
        }
    }
    return false;
}

std::string lowered(std::string_view text) {
    std::string lower(text);
    std::ranges::transform(lower, lower.begin(), [](char byte) { return lowerCase(byte); });
    return lower;
}

std::string_view trimmed(std::string_view text, std::string_view space) {
    const std::size_t first = text.find_first_not_of(space);
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(space) + 1 - first);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t found =
            separators.size() == 1 ? text.find(separators[0], at) : text.find_first_of(separators, at);
        const std::size_t end = std::min(found, text.size());
        if (end > at) {
            pieces.push_back(text.substr(at, end - at));
        }
        at = end + 1;
    }
    return pieces;
}

} // namespace kindred
