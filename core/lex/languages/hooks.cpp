#include "lex/languages/hooks.h"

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

} // namespace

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

bool scanCharacter(Scanner& scanner) {
    constexpr std::ptrdiff_t longestEscape = 12;
    const char* content = skipWhile(scanner.here(), isLetter) + 1;
    if (isAlphanumeric(scanner.byteBefore()) || isLineEnd(*content)) {
        return false;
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
    if (*close != '\'') {
        return false;
    }
    scanner.emitString(close + 1, {content, close});
    return true;
}

bool scanQuotedName(Scanner& scanner) {
    const char* close = findOnLine(scanner, scanner.here() + 1, *scanner.here());
    if (close == nullptr) {
        return false;
    }
    const std::string_view name(scanner.here() + 1, close);
    scanner.emit(close + 1, TokenKind::Identifier,
                 parameterBit | (scanner.rules().caseBlind ? caseBlindSymbol(name) : fixedSymbol(name)));
    return true;
}

bool scanRegex(Scanner& scanner) {
    const char* content = scanner.here() + 1;
    // Comments, and the tags `</p>` and `<p />`.
    if (scanner.afterValue() || *content == '/' || *content == '*' || scanner.byteBefore() == '<' ||
        (*content == '>' && scanner.previous() != nullptr && scanner.previous()->role != Role::OpenRound)) {
        return false;
    }
    const char* limit = scanner.searchLimit(content);
    bool inClass = false;
    const char* place = content;
    for (; place < limit && !isLineEnd(*place); ++place) {
        if (*place == '/' && !inClass) {
            const char* end = skipWhile(place + 1, isLetter);
            scanner.emitString(end, {content, end});
            return true;
        }
        inClass = *place == '[' || (inClass && *place != ']');
        place += *place == '\\' && !isLineEnd(place[1]) ? 1 : 0;
    }
    scanner.chargeFor(content, place);
    return false;
}

bool scanHereDocument(Scanner& scanner, const char* marker, bool codeMayFollow) {
    constexpr std::size_t longestTag = 64;
    const bool isQuoted = *marker == '"' || *marker == '\'';
    const char* tagBegin = marker + (isQuoted ? 1 : 0);
    const std::string_view tag(tagBegin, skipWhile(tagBegin, isAlphanumeric));
    const char* tagEnd = tagBegin + tag.size();
    if (tag.empty() || tag.size() > longestTag || isDigit(tag[0]) || (isQuoted && *tagEnd != *marker)) {
        return false;
    }
    const char* end = findClosingTag(scanner, tagEnd, tag, codeMayFollow);
    if (end == nullptr) {
        return false;
    }
    // The rest of this line is code, and the text begins on the next.
    scanner.emit(tagEnd + (isQuoted ? 1 : 0), TokenKind::Operator, fixedSymbol("<<"));
    const char* lineEnd = lineEndFrom(tagEnd);
    if (scanner.scanInner(lineEnd)) {
        scanner.skip(lineEnd + (startsWith(lineEnd, "\r\n") ? 2 : 1));
        scanner.emitString(end, {lineEnd, end - tag.size()});
    } else {
        scanner.chargeFor(tagEnd, end);
    }
    return true;
}

bool scanRawString(Scanner& scanner) {
    constexpr std::ptrdiff_t longestTag = 16;
    const char* tag = skipWhile(scanner.here(), isAlphanumeric) + 1;
    const char* bracket = tag;
    while (*bracket != '(') {
        if (isLineEnd(*bracket) || isBlank(*bracket) || bracket - tag == longestTag) {
            return false;
        }
        ++bracket;
    }
    const std::string close = std::string(")").append(tag, bracket).append("\"");
    scanner.scanString(bracket + 1, {.close = close, .escape = Escape::None, .multiline = true});
    return true;
}

} // namespace kindred::tables
