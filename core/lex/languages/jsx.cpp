// The text between JSX tags is prose, whose quotes and slashes must open nothing. But `<` also begins TypeScript's
// casts and type parameters, so an element is first followed to its end, and lexed only if it has one.

#include "lex/languages/jsx.h"

#include "lex/languages/hooks.h"

namespace kindred::tables {
namespace {

/// Follows one element without consuming it.
class JsxOutline {
public:
    JsxOutline(const char* begin, const char* limit) : place_(begin), limit_(limit) {}

    /// The ends of its tags, texts and expressions in braces. Empty if it is no element.
    std::vector<const char*> pieceEnds() {
        std::vector<const char*> ends;
        int depth = 0;
        do {
            const char* begin = place_;
            if (!skipPiece()) {
                return {};
            }
            if (*begin == '<') {
                depth += begin[1] == '/' ? -1 : place_[-2] == '/' ? 0 : 1;
            }
            ends.push_back(place_);
        } while (depth > 0);
        return ends;
    }

    const char* reached() const { return place_; }

private:
    bool skipPiece() {
        if (place_ >= limit_ || *place_ == '>' || *place_ == '}') {
            return false;
        }
        if (*place_ == '{') {
            return skipCode('}');
        }
        if (*place_ == '<') {
            return (isLetter(place_[1]) || place_[1] == '/' || place_[1] == '>') && skipCode('>');
        }
        while (place_ < limit_ && !isOneOf(*place_, "<>{}")) {
            ++place_;
        }
        return true;
    }

    /// To just past `closer`, outside any braces and strings.
    bool skipCode(char closer) {
        std::size_t depth = 0;
        for (++place_; place_ < limit_; ++place_) {
            if (*place_ == closer && depth == 0) {
                ++place_;
                return true;
            }
            if ((*place_ == '"' || *place_ == '\'') && !isWordByte(place_[-1])) {
                skipString();
            } else if (*place_ == '{') {
                ++depth;
            } else if (*place_ == '}' && depth-- == 0) {
                return false;
            }
        }
        return false;
    }

    /// To the closing quote, if that is near and on this line.
    void skipString() {
        constexpr std::ptrdiff_t reach = 200;
        for (const char* close = place_ + 1; close < limit_ && close - place_ < reach && !isLineEnd(*close); ++close) {
            if (*close == *place_) {
                place_ = close;
                return;
            }
        }
    }

    const char* place_;
    const char* limit_;
};

} // namespace

void scanJsx(Scanner& scanner) {
    if (scanner.afterValue() || !scanner.canNest() || !(isLetter(scanner.here()[1]) || scanner.here()[1] == '>')) {
        return;
    }
    JsxOutline outline(scanner.here(), scanner.searchLimit(scanner.here()));
    const std::vector<const char*> ends = outline.pieceEnds();
    if (ends.empty()) {
        scanner.chargeFor(scanner.here(), outline.reached());
        return;
    }
    for (const char* end : ends) {
        if (*scanner.here() == '<') {
            scanner.emit(scanner.here() + 1, TokenKind::Operator, Role::Prefix);
            scanner.scanInner(end);
        } else if (*scanner.here() == '{') {
            scanner.scanInner(end);
        } else {
            scanProse(scanner, end);
        }
    }
}

} // namespace kindred::tables
