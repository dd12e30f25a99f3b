#pragma once

// One scanner serves every language: it looks up the next byte in the language's Syntax and acts on that, so a new
// language is data and costs the others nothing. Students hand in broken code, so a string or comment may never close.
// Looking for each missing closer could take quadratic time; such searches share a budget that keeps the whole linear.

#include "lex/clean_text.h"
#include "lex/language.h"
#include "lex/syntax.h"

#include <utility>

namespace kindred {

constexpr bool isAlphanumeric(char byte) {
    return isLetter(byte) || isDigit(byte) || byte == '_';
}

constexpr bool isBlank(char byte) {
    return byte == ' ' || byte == '\t';
}

/// Any byte of a UTF-8 sequence but its first.
constexpr bool isContinuationByte(char byte) {
    return (static_cast<unsigned char>(byte) & 0xc0U) == 0x80U;
}

/// A letter of any script, a digit or `_`.
constexpr bool isWordByte(char byte) {
    return isAlphanumeric(byte) || static_cast<unsigned char>(byte) > 127;
}

constexpr bool isSpace(char byte) {
    return byte != '\0' && static_cast<unsigned char>(byte) <= ' ';
}

/// The end of the text ends a line too.
constexpr bool isLineEnd(char byte) {
    return byte == '\n' || byte == '\r' || byte == '\0';
}

/// The first place from `place` on whose byte fails `test`, as NUL must.
constexpr const char* skipWhile(const char* place, bool (*test)(char)) {
    while (test(*place)) {
        ++place;
    }
    return place;
}

constexpr const char* lineEndFrom(const char* place) {
    return skipWhile(place, [](char byte) { return !isLineEnd(byte); });
}

/// Stops at the first byte that differs, so it never reads past the text's NUL.
constexpr bool startsWith(const char* place, std::string_view prefix) {
    for (const char byte : prefix) {
        if (*place++ != byte) {
            return false;
        }
    }
    return true;
}

/// What lex() does, but with console output taken for code.
LexedText tokenise(std::string_view utf8, const Language& language);

/// Cuts a stretch of clean text into tokens. A NUL byte, and nothing else, marks the stretch's end, so no loop
/// checks bounds. The public members beside run() are what hooks work with.
class Scanner {
public:
    Scanner(CleanText& text, const Syntax& syntax, const char* begin, const char* end);

    LexedText run();

    const Rules& rules() const { return syntax_.rules; }
    /// Where the next token begins.
    const char* here() const { return here_; }
    const char* end() const { return end_; }
    /// The byte before here(), or a line feed at the start.
    char byteBefore() const { return here_ == begin_ ? '\n' : here_[-1]; }
    /// No code stands before here() on its line.
    bool atLineStart() const { return startsLine_; }
    /// The latest token of code, or null.
    const Lexeme* previous() const { return code_.empty() ? nullptr : &code_.back(); }
    /// The latest token ends a value, so that `/` would divide it.
    bool afterValue() const;

    bool canNest() const;

    /// The first `closer` from `from` on, or null. All failed searches together take linear time.
    const char* find(const char* from, std::string_view closer);
    /// How far a search may look. It is the end of the text, until too many searches have been in vain.
    const char* searchLimit(const char* from) const;
    /// Records that a search looked at these bytes in vain.
    void chargeFor(const char* from, const char* to) { searchBudget_ -= to - from; }

    // Each of these consumes the text from here() to `to`.
    void skip(const char* to) { here_ = to; }
    void emit(const char* to, TokenKind kind, Symbol symbol, Role role = Role::Operand);
    /// A keyword, operator or number, or a comment or import to set aside, with the symbol of its spelling.
    void emit(const char* to, TokenKind kind, Role role = Role::Operand);
    /// Its symbol comes from `content` alone, so that the style of quotes does not count.
    void emitString(const char* to, std::string_view content);
    /// Lexes the text as part of the present statement. Does nothing and returns false unless canNest().
    bool scanInner(const char* to);
    /// Lexes the text as a program of its own.
    void embed(const char* to, const Syntax& syntax);

    /// Consumes a string whose opening quote ends at `content`.
    void scanString(const char* content, const Quote& quote);

private:
    struct Placeholder {
        const char* code = nullptr;
        const char* codeEnd = nullptr;
        const char* end = nullptr;
    };
    struct StringEnd {
        const char* content = nullptr;
        const char* token = nullptr;
    };

    void scan();
    const char* scanName(const char* begin);
    const char* scanNumber(const char* begin);
    const char* scanOperator(const char* begin);
    const char* scanSpecial(const char* begin);
    bool scanForm(const char* begin);
    void scanComment(const Comment& comment);
    const char* findNestedEnd(const char* from, const Comment& comment);
    StringEnd findStringEnd(const char* content, const Quote& quote, bool multiline,
                            std::vector<Placeholder>& placeholders);
    const char* skipPlaceholder(const char* place, const Quote& quote, bool multiline,
                                std::vector<Placeholder>& placeholders);
    Placeholder findPlaceholder(const char* code, const Interpolation& rule, bool multiline);
    /// Returns the byte that stood there. A NUL makes the text end early, until that byte is put back.
    char replaceByte(const char* place, char byte) { return std::exchange(text_.begin()[place - origin_], byte); }
    void push(const char* begin, const char* to, TokenKind kind, Symbol symbol, Role role);

    CleanText& text_;
    const Syntax& syntax_;
    const char* origin_;
    const char* begin_;
    const char* end_;
    const char* here_;
    std::ptrdiff_t searchBudget_; ///< The bytes that searches may still look at in vain.
    unsigned depth_ = 0;          ///< Of placeholders within strings.
    bool startsLine_ = true;
    std::vector<Lexeme> code_;
    std::vector<Token> aside_;
};

} // namespace kindred
