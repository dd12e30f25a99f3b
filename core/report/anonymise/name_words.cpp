#include "report/anonymise/name_words.h"

#include "report/anonymise/spellings.h"

#include <QChar>

namespace kindred {
namespace {

enum class Letter : std::uint8_t { Separator, Lower, Upper, Digit, Alone, Mark };

struct Decoded {
    char32_t value = 0;
    std::uint32_t size = 1;
};

Decoded decodeAt(std::string_view text, std::size_t at) {
    const auto lead = static_cast<unsigned char>(text[at]);
    const std::uint32_t size = lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (size == 1 || at + size > text.size()) {
        return {lead < 0x80 ? lead : U' ', 1};
    }
    char32_t value = lead & (0xFFU >> (size + 1));
    for (std::uint32_t next = 1; next < size; ++next) {
        value = value << 6 | (static_cast<unsigned char>(text[at + next]) & 0x3FU);
    }
    return {value, size};
}

Letter classOf(char32_t letter) {
    if (QChar::isDigit(letter)) {
        return Letter::Digit;
    }
    if (letter >= 0x80) {
        if (QChar::isMark(letter)) {
            return Letter::Mark;
        }
        const QChar::Script script = QChar::script(letter);
        if (script == QChar::Script_Han || script == QChar::Script_Hangul || script == QChar::Script_Hiragana ||
            script == QChar::Script_Katakana || script == QChar::Script_Thai) {
            return Letter::Alone;
        }
    }
    return QChar::isUpper(letter) ? Letter::Upper : QChar::isLetter(letter) ? Letter::Lower : Letter::Separator;
}

/// A word ends at "anaRuiz", "HTMLAna" and "ana2".
bool continues(Letter last, Letter next, bool lowerFollows) {
    if (next == Letter::Mark) {
        return last != Letter::Separator;
    }
    if (last == Letter::Upper) {
        return next == Letter::Lower || (next == Letter::Upper && !lowerFollows);
    }
    return next == last && next != Letter::Alone;
}

} // namespace

std::vector<NameWord> nameWordsIn(std::string_view text) {
    std::vector<NameWord> words;
    Letter last = Letter::Separator;
    for (std::uint32_t at = 0; at < text.size();) {
        const Decoded letter = decodeAt(text, at);
        const std::uint32_t end = at + letter.size;
        Letter kind = classOf(letter.value);
        kind = kind == Letter::Mark && last == Letter::Separator ? Letter::Separator : kind;
        if (kind != Letter::Separator) {
            const bool lowerFollows =
                kind == Letter::Upper && end < text.size() && classOf(decodeAt(text, end).value) == Letter::Lower;
            if (!continues(last, kind, lowerFollows)) {
                words.push_back({{at, at}, {}, kind != Letter::Lower, kind == Letter::Alone});
            }
            words.back().bytes.end = end;
            words.back().isAscii = words.back().isAscii && letter.size == 1;
            appendFolded(words.back().folded, letter.value);
        }
        last = kind == Letter::Mark ? last : kind;
        at = end;
    }
    return words;
}

std::string initialOf(std::string_view word) {
    return word.empty() ? std::string() : std::string(word.substr(0, decodeAt(word, 0).size));
}

bool standsAlone(std::string_view word) {
    return !word.empty() && classOf(decodeAt(word, 0).value) == Letter::Alone;
}

} // namespace kindred
