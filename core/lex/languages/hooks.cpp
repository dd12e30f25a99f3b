#include "lex/languages/hooks.h"

#include <algorithm>

namespace kindred::tables {
namespace {

/// Just past the first line from `from` on that begins with `tag`, or null. In PHP, code may follow the tag.
const char* findClosingTag(Scanner& scanner, const char* from, std::string_view tag, bool codeMayFollow) {
    const char* limit = scanner.searchLimit(from);
    for (const char* place = from; place < limit; ++place) {
        if (!isLineEnd(*place)) {
            continue;
        }
        const char* word = place + 1;
        while (word < limit && isBlank(*word)) {
            ++word;
        }
        if (startsWith(word, tag) &&
            (codeMayFollow ? !isAlphanumeric(word[tag.size()]) : isLineEnd(word[tag.size()]))) {
            return word + tag.size();
        }
    }
    scanner.chargeFor(from, limit);
    return nullptr;
}

struct HereTag {
    std::string_view name; ///< Empty if there is none.
    const char* end = nullptr;
};

HereTag hereTagAt(const char* marker) {
    constexpr std::size_t longestTag = 64;
    const bool isQuoted = *marker == '"' || *marker == '\'';
    const char* begin = marker + (isQuoted ? 1 : 0);
    const std::string_view name(begin, skipWhile(begin, isAlphanumeric));
    if (name.empty() || name.size() > longestTag || isDigit(name[0]) || (isQuoted && begin[name.size()] != *marker)) {
        return {};
    }
    return {name, begin + name.size() + (isQuoted ? 1 : 0)};
}

} // namespace

void scanRegex(Scanner& scanner, bool spreads) {
    const char* content = scanner.here() + 1;
    // Comments, and the tags `</p>` and `<p />`.
    if (scanner.afterValue() || *content == '/' || *content == '*' || scanner.byteBefore() == '<' ||
        (*content == '>' && scanner.previous() != nullptr && scanner.previous()->role != Role::OpenRound)) {
        return;
    }
    const char* limit = scanner.searchLimit(content);
    bool inClass = false;
    bool hasSpread = false;
    const char* place = content;
    for (; place < limit && (spreads || !isLineEnd(*place)); ++place) {
        if (*place == '/' && !inClass) {
            const char* end = skipWhile(place + 1, isLetter);
            if (hasSpread && std::find(place, end, 'x') == end) {
                break;
            }
            scanner.emitString(end, {content, end});
            return;
        }
        hasSpread = hasSpread || isLineEnd(*place);
        inClass = *place == '[' || (inClass && *place != ']');
        place += *place == '\\' && !isLineEnd(place[1]) ? 1 : 0;
    }
    scanner.chargeFor(content, place);
}

char partnerOf(char opener) {
    const std::size_t bracket = std::string_view("([{<").find(opener);
    return bracket == std::string_view::npos ? opener : ")]}>"[bracket];
}

const char* findPartner(Scanner& scanner, const char* open) {
    const char closer = partnerOf(*open);
    const char* limit = scanner.searchLimit(open);
    std::size_t depth = 1;
    for (const char* place = open + 1; place < limit; place += *place == '\\' ? 2 : 1) {
        if (*place != closer) {
            depth += *place == *open ? 1 : 0;
        } else if (--depth == 0) {
            return place;
        }
    }
    scanner.chargeFor(open, limit);
    return nullptr;
}

void scanLineComment(Scanner& scanner) {
    scanner.emit(lineEndFrom(scanner.here()), TokenKind::Comment);
}

void scanCommentAtLineStart(Scanner& scanner) {
    if (scanner.atLineStart()) {
        scanLineComment(scanner);
    }
}

void scanProse(Scanner& scanner, const char* end) {
    scanner.skip(skipWhile(scanner.here(), isSpace));
    std::string squeezed;
    const char* last = nullptr;
    for (const char* place = scanner.here(); place < end; ++place) {
        if (!isSpace(*place)) {
            squeezed += *place;
            last = place;
        }
    }
    if (last != nullptr) {
        scanner.emitString(last + 1, squeezed);
    }
    scanner.skip(end);
}

const char* findOnLine(Scanner& scanner, const char* from, char closer) {
    const char* limit = scanner.searchLimit(from);
    const char* place = from;
    while (place < limit && *place != closer && !isLineEnd(*place)) {
        ++place;
    }
    if (*place == closer) {
        return place;
    }
    scanner.chargeFor(from, place);
    return nullptr;
}

Symbol caseBlindSymbol(std::string_view spelling) {
    std::uint64_t hash = emptyTextHash;
    for (const char byte : spelling) {
        hash = hashStep(hash, lowerCase(byte));
    }
    return symbolOfHash(hash);
}

void makeKeyword(Lexeme& name) {
    name.kind = TokenKind::Keyword;
    name.symbol &= ~parameterBit;
}

void scanCharacter(Scanner& scanner) {
    constexpr std::ptrdiff_t longestEscape = 12;
    const char* content = skipWhile(scanner.here(), isLetter) + 1;
    if (isAlphanumeric(scanner.byteBefore()) || isLineEnd(*content)) {
        return;
    }
    const char* close = content + 1;
    if (*content == '\\' && !isLineEnd(*close)) {
        do {
            ++close;
        } while (*close != '\'' && !isLineEnd(*close) && close - content < longestEscape);
    }
    while (isContinuationByte(*close)) {
        ++close;
    }
    if (*close == '\'') {
        scanner.emitString(close + 1, {content, close});
    }
}

void scanQuotedName(Scanner& scanner) {
    if (const char* close = findOnLine(scanner, scanner.here() + 1, partnerOf(*scanner.here()))) {
        const std::string_view name(scanner.here() + 1, close);
        scanner.emit(close + 1, TokenKind::Identifier,
                     parameterBit | (scanner.rules().caseBlind ? caseBlindSymbol(name) : fixedSymbol(name)));
    }
}

void scanHereDocument(Scanner& scanner, const char* marker, bool codeMayFollow) {
    const HereTag first = hereTagAt(marker);
    const char* end = first.name.empty() ? nullptr : findClosingTag(scanner, first.end, first.name, codeMayFollow);
    if (end == nullptr) {
        return;
    }
    // The rest of this line is code, and the text begins on the next. The texts of further tags follow it.
    const char* lineEnd = lineEndFrom(first.end);
    std::size_t tagLength = first.name.size();
    for (const char* place = first.end; place < lineEnd; ++place) {
        const HereTag next =
            startsWith(place, "<<") ? hereTagAt(place + (place[2] == '~' || place[2] == '-' ? 3 : 2)) : HereTag();
        if (const char* further = next.name.empty() ? nullptr : findClosingTag(scanner, end, next.name, false)) {
            end = further;
            tagLength = next.name.size();
        }
    }
    scanner.emit(first.end, TokenKind::Operator, fixedSymbol("<<"));
    if (scanner.scanInner(lineEnd)) {
        scanner.skip(lineEnd + (startsWith(lineEnd, "\r\n") ? 2 : 1));
        scanner.emitString(end, {lineEnd, end - tagLength});
    } else {
        scanner.chargeFor(first.end, end);
    }
}

void scanRawString(Scanner& scanner) {
    constexpr std::ptrdiff_t longestTag = 16;
    const char* tag = skipWhile(scanner.here(), isAlphanumeric) + 1;
    const char* bracket = tag;
    while (*bracket != '(') {
        if (isLineEnd(*bracket) || isBlank(*bracket) || bracket - tag == longestTag) {
            return;
        }
        ++bracket;
    }
    const std::string close = std::string(")").append(tag, bracket).append("\"");
    scanner.scanString(bracket + 1, {.close = close, .escape = Escape::None, .multiline = true});
}

} // namespace kindred::tables
