#include "lex/scanner.h"

#include "lex/statements.h"

#include <algorithm>

namespace kindred {
namespace {

/// Before a quote, as in `u8R"`.
constexpr std::ptrdiff_t longestPrefix = 3;
/// So 32 openers may each be sought to the end in vain, which is more than any honest mistake leaves open.
constexpr std::ptrdiff_t searchBudgetPerByte = 32;
/// Once the budget is spent, short strings and comments still close.
constexpr std::ptrdiff_t reachWithoutBudget = 64;

/// Line ends and the indentation after them are left out, as reformatting changes them.
std::uint64_t hashWithoutLayout(std::uint64_t hash, std::string_view text) {
    bool inMargin = false;
    for (const char byte : text) {
        if (static_cast<unsigned char>(byte) <= ' ' && (inMargin || isLineEnd(byte))) {
            inMargin = true;
        } else {
            inMargin = false;
            hash = hashStep(hash, byte);
        }
    }
    return hash;
}

/// Whether the text up to a comment's closer is code and then another comment, which means that this one was left open.
bool closesALaterComment(std::string_view content, std::string_view opener) {
    const std::size_t later = content.find(opener);
    if (later == std::string_view::npos) {
        return false;
    }
    const std::size_t last = content.substr(0, later).find_last_not_of(" \t\r\n");
    return last != std::string_view::npos && isOneOf(content[last], ";{}");
}

} // namespace

Scanner::Scanner(CleanText& text, const Syntax& syntax, const char* begin, const char* end)
    : text_(text), syntax_(syntax), origin_(text.begin()), begin_(begin), end_(end), here_(begin),
      searchBudget_((end - begin) * searchBudgetPerByte) {}

LexedText Scanner::run() {
    code_.reserve(static_cast<std::size_t>(end_ - begin_) / 2);
    if (startsWith(here_, "#!") && here_[2] != '[') {
        emit(lineEndFrom(here_), TokenKind::Comment);
    }
    if (syntax_.rules.begin != nullptr) {
        syntax_.rules.begin(*this);
    }
    scan();
    if (syntax_.rules.revise != nullptr) {
        syntax_.rules.revise(code_);
    }
    return markStatements(code_, aside_, syntax_.rules);
}

inline void Scanner::push(const char* begin, const char* to, TokenKind kind, Symbol symbol, Role role) {
    Lexeme& added = code_.emplace_back();
    added.symbol = symbol;
    added.offset = static_cast<std::uint32_t>(begin - origin_);
    added.length = static_cast<std::uint32_t>(to - begin);
    added.kind = kind;
    added.role = role;
    added.startsLine = startsLine_;
    startsLine_ = false;
}

inline const char* Scanner::scanName(const char* begin) {
    const char* place = begin;
    std::uint64_t hash = emptyTextHash;
    for (char byte = syntax_.inName(*place); byte != 0; byte = syntax_.inName(*++place)) {
        hash = hashStep(hash, byte);
    }
    if (syntax_[*place].endsPrefix && place - begin <= longestPrefix && scanForm(begin)) {
        return here_;
    }
    const Syntax::Word& word = syntax_.word(hash);
    push(begin, place, word.kind, symbolOfHash(hash) | word.flag, word.role);
    return place;
}

inline const char* Scanner::scanOperator(const char* begin) {
    if (syntax_[begin[1]].continuesOperator) {
        for (const Syntax::Operator& candidate : syntax_.operators(*begin)) {
            if (startsWith(begin, candidate.spelling)) {
                push(begin, begin + candidate.spelling.size(), TokenKind::Operator, candidate.symbol, candidate.role);
                return begin + candidate.spelling.size();
            }
        }
    }
    push(begin, begin + 1, TokenKind::Operator, syntax_[*begin].symbol, syntax_[*begin].role);
    return begin + 1;
}

void Scanner::scan() {
    using enum Syntax::Start;
    const Syntax& syntax = syntax_;
    for (const char* place = here_;;) {
        place += *place == ' ' ? 1 : 0; // The commonest gap costs no branch.
        const Syntax::Start start = syntax[*place].start;
        if (start == Operator) {
            place = scanOperator(place);
        } else if (start == Name) {
            place = scanName(place);
        } else if (start == LineEnd || start == Space) {
            do {
                startsLine_ |= syntax[*place].start == LineEnd;
                ++place;
            } while (syntax[*place].start == Space || syntax[*place].start == LineEnd);
        } else if (start == Digit) {
            place = scanNumber(place);
        } else if (start == Special) {
            place = scanSpecial(place);
        } else {
            here_ = place;
            return;
        }
    }
}

const char* Scanner::scanNumber(const char* begin) {
    const Rules& rules = syntax_.rules;
    char exponent = begin[0] == '0' && lowerCase(begin[1]) == 'x' ? 'p' : 'e';
    bool hasPoint = *begin == '.';
    std::uint64_t hash = hashStep(emptyTextHash, *begin);
    const char* place = begin + 1;
    for (;; ++place) {
        const char byte = *place;
        if (byte == '.' && !hasPoint && (isDigit(place[1]) || (rules.bareDecimalPoint && place[1] != '.'))) {
            hasPoint = true;
        } else if (!isAlphanumeric(byte) &&
                   !((byte == '+' || byte == '-') && lowerCase(place[-1]) == exponent && isDigit(place[1])) &&
                   !(byte == '\'' && rules.quotesInNumbers && isAlphanumeric(place[1]))) {
            break;
        }
        exponent = byte == '\'' && isLetter(place[1]) ? '\0' : exponent; // Verilog's `8'hFE`
        hash = hashStep(hash, rules.caseBlind ? lowerCase(byte) : byte);
    }
    push(begin, place, TokenKind::Number, symbolOfHash(hash), Role::Operand);
    return place;
}

const char* Scanner::scanSpecial(const char* begin) {
    if (scanForm(begin)) {
        return here_;
    }
    if (*begin == '.' && isDigit(begin[1]) && (syntax_.rules.bareDecimalPoint || !afterValue())) {
        return scanNumber(begin);
    }
    if (*begin == '\\') {
        const char* after = skipWhile(begin + 1, isBlank);
        if (*after == '\n' || *after == '\r') {
            return after + (startsWith(after, "\r\n") ? 2 : 1);
        }
    }
    return isAlphanumeric(*begin) ? scanName(begin) : scanOperator(begin);
}

bool Scanner::scanForm(const char* begin) {
    here_ = begin;
    for (const Syntax::Form& form : syntax_.forms(*begin)) {
        if (!startsWith(begin, form.open)) {
            continue;
        }
        if (form.comment != nullptr) {
            scanComment(*form.comment);
        } else if (form.hook != nullptr) {
            form.hook->scan(*this);
        } else if (const char* content = begin + form.open.size();
                   text_.isReplacement(content - form.quote->open.size()) == text_.isReplacement(content - 1)) {
            // Curly quotes inside straight ones are text, and no triple quote.
            scanString(content, *form.quote);
        }
        if (here_ != begin) {
            return true;
        }
    }
    return false;
}

void Scanner::scanComment(const Comment& comment) {
    const char* content = here_ + comment.open.size();
    if (comment.close.empty()) {
        const char* lineEnd = lineEndFrom(content);
        while (lineEnd > content && isBlank(lineEnd[-1])) {
            --lineEnd;
        }
        emit(lineEnd, TokenKind::Comment);
        return;
    }
    const char* close = comment.nests ? findNestedEnd(content, comment) : find(content, comment.close);
    if (close != nullptr && !comment.nests && closesALaterComment({content, close}, comment.open)) {
        chargeFor(content, close);
    } else if (close != nullptr) {
        emit(close + comment.close.size(), TokenKind::Comment);
        return;
    }
    // An unclosed comment hides no code. It keeps the rest of its line only if that is short and reads like prose.
    constexpr std::ptrdiff_t longestProse = 120;
    const char* place = content;
    while (!isLineEnd(*place) && place - content < longestProse && *place != ';' && *place != '{' && *place != '=') {
        ++place;
    }
    emit(isLineEnd(*place) ? place : content, TokenKind::Comment);
}

const char* Scanner::findNestedEnd(const char* from, const Comment& comment) {
    const char* limit = searchLimit(from);
    std::size_t depth = 1;
    for (const char* place = from; place < limit;) {
        if (startsWith(place, comment.close)) {
            if (--depth == 0) {
                return place;
            }
            place += comment.close.size();
        } else if (startsWith(place, comment.open)) {
            ++depth;
            place += comment.open.size();
        } else {
            ++place;
        }
    }
    chargeFor(from, limit);
    return nullptr;
}

const char* Scanner::searchLimit(const char* from) const {
    return searchBudget_ > 0 ? end_ : from + std::min(end_ - from, reachWithoutBudget);
}

const char* Scanner::find(const char* from, std::string_view closer) {
    const char* limit = searchLimit(from);
    const std::size_t found = std::string_view(from, limit).find(closer);
    if (found == std::string_view::npos) {
        chargeFor(from, limit);
        return nullptr;
    }
    return from + found;
}

bool Scanner::afterValue() const {
    if (code_.empty()) {
        return false;
    }
    const Lexeme& last = code_.back();
    switch (last.kind) {
    case TokenKind::Operator:
        return last.role == Role::CloseRound || last.role == Role::CloseSquare || last.role == Role::CloseBrace ||
               (last.role == Role::Operand && last.symbol != fixedSymbol(">"));
    case TokenKind::Keyword:
        return last.symbol == fixedSymbol("this") || last.symbol == fixedSymbol("self") ||
               last.symbol == fixedSymbol("end");
    default:
        return true;
    }
}

void Scanner::emit(const char* to, TokenKind kind, Symbol symbol, Role role) {
    if (kind == TokenKind::Comment || kind == TokenKind::Import) {
        aside_.push_back(Token{symbol, static_cast<std::uint32_t>(here_ - origin_),
                               std::min(static_cast<std::uint32_t>(to - here_), longestToken), kind, false});
    } else {
        push(here_, to, kind, symbol, role);
    }
    here_ = to;
}

void Scanner::emit(const char* to, TokenKind kind, Role role) {
    emit(to, kind, symbolOfHash(hashWithoutLayout(emptyTextHash, {here_, to})), role);
}

void Scanner::emitString(const char* to, std::string_view content) {
    const std::uint64_t hash = hashWithoutLayout(hashStep(emptyTextHash, '"'), content);
    emit(to, TokenKind::String, symbolOfHash(hashStep(hash, '"')));
}

void Scanner::embed(const char* to, const Syntax& syntax) {
    const char next = replaceByte(to, '\0');
    const LexedText part = Scanner(text_, syntax, here_, to).run();
    replaceByte(to, next);
    for (const Token& token : part.code) {
        code_.push_back(
            {token.symbol, token.offset, token.length, token.kind, Role::Operand, false, token.startsStatement});
    }
    aside_.insert(aside_.end(), part.aside.begin(), part.aside.end());
    here_ = to;
}

} // namespace kindred
