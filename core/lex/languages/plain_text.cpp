// Words are fixed symbols, sentences are statements, and punctuation does not count.

#include "lex/languages/hooks.h"
#include "lex/languages/tables.h"

namespace kindred::tables {
namespace {

/// Chinese and Japanese have no spaces, so each of their characters is a word. These bytes lead U+3000 to U+9FFF.
bool leadsIdeograph(char byte) {
    return static_cast<unsigned char>(byte) >= 0xe3 && static_cast<unsigned char>(byte) <= 0xe9;
}

void scanWords(Scanner& scanner) {
    Role role = Role::Starts;
    for (const char* place = scanner.here(); *place != '\0'; place = scanner.here()) {
        if (!isWordByte(*place)) {
            role = *place == '.' || *place == '!' || *place == '?' ? Role::Starts : role;
            scanner.skip(place + 1);
            continue;
        }
        const char* end = leadsIdeograph(*place)
                              ? skipWhile(place + 1, isContinuationByte)
                              : skipWhile(place, [](char byte) { return isWordByte(byte) && !leadsIdeograph(byte); });
        // Of the fixed kinds, this is the one that views draw plainly.
        scanner.emit(end, TokenKind::Operator, caseBlindSymbol({place, end}), role);
        role = Role::Operand;
    }
}

} // namespace

Rules plainText() {
    return {.name = "text", .title = "Plain text", .aliases = "txt plain", .begin = scanWords};
}

} // namespace kindred::tables
