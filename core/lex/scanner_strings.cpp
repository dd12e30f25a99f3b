// The scanner's strings. Code in a string's placeholders is lexed as code, between String tokens for the text around
// it, so that a name is renamed there as it is everywhere else.

#include "lex/scanner.h"

namespace kindred {
namespace {

/// Each level scans its text again, so a limit keeps the time linear. People nest two or three deep.
constexpr unsigned deepestNesting = 6;

/// Just past a string within a placeholder, or past its quote alone if it does not close soon.
const char* skipInnerString(const char* open) {
    constexpr std::ptrdiff_t reach = 200;
    for (const char* place = open + 1; !isLineEnd(*place) && place - open < reach; ++place) {
        if (*place == *open) {
            return place + 1;
        }
        place += *place == '\\' && !isLineEnd(place[1]) ? 1 : 0;
    }
    return open + 1;
}

/// Just past a backslash and what it escapes.
const char* skipEscape(const char* backslash) {
    if (backslash[1] == '\0') {
        return backslash + 1;
    }
    return backslash + (startsWith(backslash + 1, "\r\n") ? 3 : 2);
}

bool doublesQuotes(Escape escape) {
    return escape == Escape::DoubledQuote || escape == Escape::ByDialect;
}

bool escapes(const char* backslash, Escape escape, char quote) {
    return escape == Escape::Backslash ||
           (escape == Escape::ByDialect && backslash[1] == quote && isAlphanumeric(backslash[2]));
}

} // namespace

Scanner::Placeholder Scanner::findPlaceholder(const char* code, const Interpolation& rule, bool multiline) {
    const char* limit = searchLimit(code);
    const char* format = nullptr;
    std::size_t depth = 0;
    const char* place = code;
    while (place < limit && (multiline || !isLineEnd(*place))) {
        const char byte = *place;
        if ((byte == '"' || byte == '\'') && format == nullptr) {
            place = skipInnerString(place);
            continue;
        }
        if (byte == '(' || byte == '[' || byte == '{') {
            ++depth;
        } else if (byte == ')' || byte == ']' || byte == '}') {
            if (depth-- == 0) {
                return {code, format != nullptr ? format : place, place + 1};
            }
        } else if (rule.formats && depth == 0 && format == nullptr &&
                   (byte == ':' || (byte == '!' && place[1] != '=' && place != code))) {
            format = place;
        }
        ++place;
    }
    chargeFor(code, place);
    return {};
}

/// Just past the placeholder at `place`, which is added to `placeholders`, or else past one character of text.
const char* Scanner::skipPlaceholder(const char* place, const Quote& quote, bool multiline,
                                     std::vector<Placeholder>& placeholders) {
    const Interpolation& rule = quote.interpolation;
    if (rule.open == "{" && startsWith(place, "{{")) {
        return place + 2;
    }
    const std::string_view open = rule.dollarNames && startsWith(place, "${") ? "${" : rule.open;
    if (startsWith(place, open)) {
        const Placeholder placeholder = findPlaceholder(place + open.size(), rule, multiline);
        if (placeholder.end != nullptr) {
            placeholders.push_back(placeholder);
            return placeholder.end;
        }
    } else if (rule.dollarNames && *place == '$' && isWordByte(place[1]) && !isDigit(place[1])) {
        const char* nameEnd = skipWhile(place + 1, isWordByte);
        placeholders.push_back({syntax_.inName('$') != 0 ? place : place + 1, nameEnd, nameEnd});
        return nameEnd;
    }
    return *place == '\\' ? skipEscape(place) : place + 1;
}

/// Both ends are null if a string of several lines never closes.
Scanner::StringEnd Scanner::findStringEnd(const char* content, const Quote& quote, bool multiline,
                                          std::vector<Placeholder>& placeholders) {
    const std::string_view close = quote.close.empty() ? quote.open : quote.close;
    const char placeholderStart = quote.interpolation.open.empty() || !canNest() ? '\0' : quote.interpolation.open[0];
    const char* limit = multiline ? searchLimit(content) : end_;
    const char* curlyClose = nullptr;
    const char* place = content;
    while (place < limit && (multiline || !isLineEnd(*place))) {
        if (*place == close[0] && startsWith(place, close)) {
            if (text_.isReplacement(place) && !text_.isReplacement(content - 1)) {
                // A curly quote closes a straight one only if nothing else does.
                curlyClose = curlyClose != nullptr ? curlyClose : place;
                ++place;
            } else if (doublesQuotes(quote.escape) && place[1] == close[0]) {
                place += 2;
            } else {
                return {place, place + close.size()};
            }
        } else if (*place == placeholderStart || (*place == '$' && placeholderStart != '\0')) {
            place = skipPlaceholder(place, quote, multiline, placeholders);
        } else {
            place = *place == '\\' && escapes(place, quote.escape, close[0]) ? skipEscape(place) : place + 1;
        }
    }
    if (multiline) {
        chargeFor(content, place);
        return {};
    }
    if (curlyClose != nullptr && searchBudget_ > 0) {
        chargeFor(curlyClose, place);
        std::erase_if(placeholders, [&](const Placeholder& placeholder) { return placeholder.end > curlyClose; });
        return {curlyClose, curlyClose + close.size()};
    }
    return {place, place};
}

bool Scanner::canNest() const {
    return depth_ < deepestNesting;
}

bool Scanner::scanInner(const char* to) {
    if (!canNest()) {
        return false;
    }
    const char next = replaceByte(to, '\0');
    const char* const outerEnd = std::exchange(end_, to);
    const std::size_t first = code_.size();
    ++depth_;
    scan();
    --depth_;
    end_ = outerEnd;
    replaceByte(to, next);
    startsLine_ = false;
    for (std::size_t index = first; index < code_.size(); ++index) {
        code_[index].startsLine = false;
    }
    return true;
}

void Scanner::scanString(const char* content, const Quote& quote) {
    std::vector<Placeholder> placeholders;
    StringEnd stringEnd = findStringEnd(content, quote, quote.multiline, placeholders);
    if (stringEnd.token == nullptr) {
        placeholders.clear();
        stringEnd = findStringEnd(content, quote, false, placeholders);
    }
    for (const Placeholder& placeholder : placeholders) {
        if (placeholder.code > here_) {
            emitString(placeholder.code, {content, placeholder.code});
        }
        scanInner(placeholder.codeEnd);
        content = placeholder.codeEnd;
    }
    if (stringEnd.token > here_) {
        emitString(stringEnd.token, {content, stringEnd.content});
    }
}

} // namespace kindred
