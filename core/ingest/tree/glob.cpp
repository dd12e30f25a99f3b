#include "ingest/tree/glob.h"

#include "ingest/text/strings.h"

#include <algorithm>

namespace kindred::ingest {
namespace {

constexpr std::size_t none = std::string_view::npos;

struct Step {
    bool matched = false;
    std::size_t patternLength = 1;
    std::size_t textLength = 1;
};

/// Matches a sequence against one with stars. Only the latest star ever needs to take more.
template <class IsStar, class Advance>
bool matchWithStars(std::size_t patternSize, std::size_t textSize, IsStar isStar, Advance advance) {
    std::size_t p = 0;
    std::size_t afterStar = none;
    std::size_t starEnd = 0;
    for (std::size_t t = 0; t < textSize;) {
        if (p < patternSize && isStar(p)) {
            afterStar = ++p;
            starEnd = t;
        } else if (const Step step = p < patternSize ? advance(p, t) : Step(); step.matched) {
            p += step.patternLength;
            t += step.textLength;
        } else if (afterStar != none) {
            p = afterStar;
            t = ++starEnd;
        } else {
            return false;
        }
    }
    while (p < patternSize && isStar(p)) {
        ++p;
    }
    return p == patternSize;
}

/// Each class is its name, and then the first and last letter of each of its ranges.
bool inClass(std::string_view name, char c) {
    for (const std::string_view each :
         {"[:alnum:]09AZaz", "[:alpha:]AZaz", "[:blank:]  \t\t", "[:cntrl:]\1\37\177\177", "[:digit:]09", "[:graph:]!~",
          "[:lower:]az", "[:print:] ~", "[:punct:]!/:@[`{~", "[:space:]  \t\r", "[:upper:]AZ", "[:xdigit:]09AFaf"}) {
        for (std::size_t at = name.size(); each.starts_with(name) && at < each.size(); at += 2) {
            if (each[at] <= c && c <= each[at + 1]) {
                return true;
            }
        }
    }
    return false;
}

/// The pattern starts with `[`. If that never closes, it is a letter like any other.
Step matchSet(std::string_view pattern, char c) {
    const bool negated = pattern.starts_with("[!") || pattern.starts_with("[^");
    const std::size_t first = negated ? 2 : 1;
    bool found = false;
    for (std::size_t at = first; at < pattern.size(); ++at) {
        if (pattern[at] == ']' && at > first) {
            return {found != negated, at + 1};
        }
        if (const std::size_t end = pattern.substr(at).starts_with("[:") ? pattern.find(":]", at + 2) : none;
            end != none) {
            found = found || inClass(pattern.substr(at, end + 2 - at), c);
            at = end + 1;
            continue;
        }
        at += pattern[at] == '\\' && at + 1 < pattern.size() ? 1 : 0;
        const char low = pattern[at];
        at += at + 2 < pattern.size() && pattern[at + 1] == '-' && pattern[at + 2] != ']' ? 2 : 0;
        found = found || (low <= c && c <= pattern[at]);
    }
    return {c == '['};
}

Step matchLetter(std::string_view pattern, std::string_view text) {
    if (pattern[0] == '?') {
        const auto next = std::find_if(text.begin() + 1, text.end(), [](char c) { return (c & 0xc0) != 0x80; });
        return {true, 1, static_cast<std::size_t>(next - text.begin())};
    }
    if (pattern[0] == '[') {
        return matchSet(pattern, text[0]);
    }
    const std::size_t escape = pattern[0] == '\\' && pattern.size() > 1 ? 1 : 0;
    return {pattern[escape] == text[0], escape + 1};
}

bool matchName(std::string_view pattern, std::string_view name) {
    return matchWithStars(
        pattern.size(), name.size(), [&](std::size_t p) { return pattern[p] == '*'; },
        [&](std::size_t p, std::size_t t) { return matchLetter(pattern.substr(p), name.substr(t)); });
}

} // namespace

Glob::Glob(std::string_view pattern, bool anchored) : onlyFolders_(pattern.ends_with('/')) {
    const auto parts = split(pattern, "/");
    if (!pattern.starts_with('/') && !pattern.starts_with("./") && (!anchored || parts.size() == 1)) {
        parts_.emplace_back("**");
    }
    for (const std::string_view part : parts) {
        if (part != ".") {
            parts_.emplace_back(part);
        }
    }
    if (parts.empty()) {
        parts_.clear();
    } else if (parts.back() == "**") {
        parts_.emplace_back("*"); // "a/**" is what is in a, not a itself.
    }
}

bool Glob::matches(std::string_view path, bool folder) const {
    if (parts_.empty() || (onlyFolders_ && !folder) || !matchName(parts_.back(), baseName(path))) {
        return false;
    }
    const auto names = split(path, "/");
    return matchWithStars(
        parts_.size(), names.size(), [&](std::size_t p) { return parts_[p] == "**"; },
        [&](std::size_t p, std::size_t t) { return Step{matchName(parts_[p], names[t])}; });
}

void IgnoreRules::add(std::string_view folder, std::string_view fileText) {
    for (std::string_view line : split(fileText, "\r\n")) {
        while (line.ends_with(' ') && !line.ends_with("\\ ")) {
            line.remove_suffix(1);
        }
        if (!line.empty() && !line.starts_with('#')) {
            const bool negated = line.starts_with('!');
            rules_.push_back({Glob(line.substr(negated ? 1 : 0), true), folder.size(), negated});
        }
    }
}

bool IgnoreRules::ignores(std::string_view path, bool folder) const {
    const auto last = std::find_if(rules_.rbegin(), rules_.rend(), [&](const Rule& rule) {
        return rule.glob.matches(path.substr(rule.prefixLength), folder);
    });
    return last != rules_.rend() && !last->negated;
}

} // namespace kindred::ingest
