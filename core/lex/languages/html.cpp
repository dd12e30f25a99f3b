// Tags and attributes are keywords, classes and ids are names, and each run of text is one string.

#include "lex/language.h"
#include "lex/languages/hooks.h"
#include "lex/languages/tables.h"
#include "lex/word_set.h"

namespace kindred::tables {
namespace {

bool isTagByte(char byte) {
    return isWordByte(byte) || byte == '-' || byte == ':' || byte == '.' || byte == '@';
}

bool beginsMarkup(const char* place) {
    return *place == '<' && (isLetter(place[1]) || place[1] == '!' || place[1] == '?' || place[1] == '/');
}

void skipSpace(Scanner& scanner) {
    scanner.skip(skipWhile(scanner.here(), isSpace));
}

Symbol scanWord(Scanner& scanner) {
    const char* end = skipWhile(scanner.here(), isTagByte);
    const Symbol symbol = caseBlindSymbol({scanner.here(), end});
    scanner.emit(end, TokenKind::Keyword, symbol);
    return symbol;
}

void scanText(Scanner& scanner) {
    const char* end = scanner.here();
    while (*end != '\0' && !beginsMarkup(end)) {
        ++end;
    }
    scanProse(scanner, end);
}

void scanNames(Scanner& scanner, const char* from, const char* to) {
    for (const char* place = skipWhile(from, isSpace); place < to; place = skipWhile(place, isSpace)) {
        scanner.skip(place);
        while (place < to && !isSpace(*place)) {
            ++place;
        }
        scanner.emit(place, TokenKind::Identifier, caseBlindSymbol({scanner.here(), place}) | parameterBit);
    }
}

void scanValue(Scanner& scanner, Symbol attribute) {
    const char* begin = scanner.here();
    const bool isQuoted = *begin == '"' || *begin == '\'';
    const char* content = begin + (isQuoted ? 1 : 0);
    const char* close = isQuoted ? scanner.find(content, {begin, 1}) : nullptr;
    const char* contentEnd =
        close != nullptr ? close
                         : skipWhile(content, [](char byte) { return byte != '\0' && byte != '>' && !isSpace(byte); });
    const char* end = contentEnd + (close != nullptr ? 1 : 0);
    if (WordSet("class", "id", "for", "name").has(attribute)) {
        scanNames(scanner, content, contentEnd);
        scanner.skip(end);
    } else if (end > begin) {
        scanner.emitString(end, {content, contentEnd});
    }
}

/// A tag that lacks its `>` ends at the next `<`. The `/` of `<br/>` is optional, and no token.
void scanAttributes(Scanner& scanner) {
    Symbol attribute = 0;
    for (skipSpace(scanner); *scanner.here() != '\0' && *scanner.here() != '<'; skipSpace(scanner)) {
        const char byte = *scanner.here();
        if (byte == '>') {
            scanner.emit(scanner.here() + 1, TokenKind::Operator, Role::Ends);
            return;
        }
        if (isTagByte(byte)) {
            attribute = scanWord(scanner);
        } else if (byte == '=') {
            scanner.emit(scanner.here() + 1, TokenKind::Operator);
            skipSpace(scanner);
            scanValue(scanner, attribute);
        } else {
            scanner.skip(scanner.here() + 1);
        }
    }
}

/// The body of a script or a style sheet.
void scanEmbedded(Scanner& scanner, std::string_view tag, std::string_view language) {
    const char* end = scanner.here();
    while (*end != '\0' &&
           !(startsWith(end, "</") && caseBlindSymbol({end + 2, skipWhile(end + 2, isLetter)}) == fixedSymbol(tag))) {
        ++end;
    }
    scanner.embed(end, *languageNamed(language)->syntax);
}

void scanTag(Scanner& scanner) {
    const bool isClosing = scanner.here()[1] == '/';
    scanner.emit(scanner.here() + (isClosing ? 2 : 1), TokenKind::Operator, Role::Starts);
    const Symbol name = isTagByte(*scanner.here()) ? scanWord(scanner) : 0;
    scanAttributes(scanner);
    if (!isClosing && name == fixedSymbol("script")) {
        scanEmbedded(scanner, "script", "javascript");
    } else if (!isClosing && name == fixedSymbol("style")) {
        scanEmbedded(scanner, "style", "css");
    }
}

void scanPage(Scanner& scanner) {
    for (skipSpace(scanner); *scanner.here() != '\0'; skipSpace(scanner)) {
        const char* place = scanner.here();
        if (!beginsMarkup(place)) {
            scanText(scanner);
        } else if (startsWith(place, "<!--")) {
            const char* close = scanner.find(place + 4, "-->");
            scanner.emit(close != nullptr ? close + 3 : place + 4, TokenKind::Comment);
        } else if (place[1] == '!' || place[1] == '?') {
            const char* close = findOnLine(scanner, place, '>');
            scanner.emit(close != nullptr ? close + 1 : place + 2, TokenKind::Import);
        } else {
            scanTag(scanner);
        }
    }
}

} // namespace

Rules html() {
    return {.name = "html",
            .title = "HTML",
            .endings = "html htm xhtml vue svelte",
            .embeds = "javascript css",
            .begin = scanPage};
}

} // namespace kindred::tables
