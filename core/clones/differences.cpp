#include "clones/differences.h"

#include "clones/code_base.h"
#include "lex/word_set.h"

#include <utility>

namespace kindred::clones {
namespace {

/// A passage, cut into statements or expressions.
struct Pieces {
    std::vector<std::uint32_t> borders; ///< The first token of each, and the end of the last.
    std::vector<std::uint32_t> keys;    ///< Equal for two that can be paired.

    void add(std::uint32_t first, Symbol symbol, bool isNew) {
        if (isNew || keys.empty()) {
            borders.push_back(first);
            keys.push_back(0);
        }
        keys.back() = static_cast<std::uint32_t>(combine(keys.back(), symbol) >> 32);
    }
    TokenRange operator[](Positions some) const { return {borders[some.begin], borders[some.end]}; }
};

enum class Unit : std::uint8_t { Statement, AlikeStatement, Expression };

/// The bracket that closes the one at the start of `rest`. Its start if there is none.
std::uint32_t closerIn(std::span<const Token> tokens, TokenRange rest) {
    int depth = 0;
    for (std::uint32_t index = rest.begin; index < rest.end; ++index) {
        depth += bracketStep(tokens[index]);
        if (depth <= 0) {
            return index;
        }
    }
    return rest.begin;
}

bool separatesExpressions(const Token& token) {
    constexpr WordSet separators(",", ";", ":", "=", ":=", "+=", "-=", "=>", "?", "&&", "||", "and", "or", "if", "in",
                                 "else", "for", "while", "return");
    return bracketStep(token) != 0 || separators.has(token);
}

Pieces piecesOf(std::span<const Token> tokens, TokenRange range, Unit unit) {
    Pieces pieces;
    pieces.borders.reserve(range.size() + 1);
    pieces.keys.reserve(range.size());
    bool afterSeparator = false;
    for (std::uint32_t index = range.begin; index < range.end; ++index) {
        const Token& token = tokens[index];
        if (unit == Unit::Expression) {
            // What brackets hold is no part of the key.
            const std::uint32_t last = bracketStep(token) > 0 ? closerIn(tokens, {index, range.end}) : index;
            const bool isSeparator = last == index && separatesExpressions(token);
            pieces.add(index, blindSymbol(token), std::exchange(afterSeparator, isSeparator) || isSeparator);
            index = last;
        } else if (unit == Unit::Statement || token.startsStatement || index == range.begin) {
            pieces.add(index, blindSymbol(token), token.startsStatement);
        } else if (token.symbol == fixedSymbol("{") && (index + 1 == range.end || tokens[index + 1].startsStatement)) {
            pieces.add(index, token.symbol, false);
        }
    }
    pieces.borders.push_back(range.end);
    return pieces;
}

class Comparer {
public:
    Comparer(std::span<const Token> a, std::span<const Token> b) : a_(a), b_(b) {}

    void compare(Difference both, Unit unit, int depth) {
        constexpr int deepest = 12;             // Of brackets. It keeps the time linear, as the next does.
        constexpr std::uint32_t longest = 2000; // Of expressions, in tokens.
        if (addIfOfOneShape(both)) {
            return;
        }
        if (both.a.empty() || both.b.empty() || depth > deepest ||
            (unit == Unit::Expression && std::max(both.a.size(), both.b.size()) > longest)) {
            found.push_back(both);
            return;
        }
        const Pieces a = piecesOf(a_, both.a, unit);
        const Pieces b = piecesOf(b_, both.b, unit);
        std::uint32_t nextA = 0;
        std::uint32_t nextB = 0;
        const auto pairUpTo = [&](std::size_t end) {
            for (; nextA < end; ++nextA, ++nextB) {
                comparePair({a[{nextA, nextA + 1}], b[{nextB, nextB + 1}]}, unit, depth);
            }
        };
        for (const Gap<Positions> gap : diff(a.keys, b.keys)) {
            pairUpTo(gap.a.begin);
            if (unit == Unit::Statement) {
                compare({a[gap.a], b[gap.b]}, Unit::AlikeStatement, depth);
            } else {
                found.push_back({a[gap.a], b[gap.b]});
            }
            nextA = gap.a.end;
            nextB = gap.b.end;
        }
        pairUpTo(a.keys.size());
    }

    std::vector<Difference> found;

private:
    void addIfUnequal(std::uint32_t a, std::uint32_t b) {
        if (a_[a].symbol != b_[b].symbol) {
            found.push_back({{a, a + 1}, {b, b + 1}});
        }
    }

    bool addIfOfOneShape(Difference both) {
        if (!std::ranges::equal(a_.subspan(both.a.begin, both.a.size()), b_.subspan(both.b.begin, both.b.size()), {},
                                blindSymbol, blindSymbol)) {
            return false;
        }
        for (std::uint32_t step = 0; step < both.a.size(); ++step) {
            addIfUnequal(both.a.begin + step, both.b.begin + step);
        }
        return true;
    }

    /// Two pieces of one key.
    void comparePair(Difference both, Unit unit, int depth) {
        if (unit != Unit::Expression) {
            compare(both, Unit::Expression, depth);
            return;
        }
        auto [a, b] = both;
        while (!a.empty() && !b.empty()) {
            const std::uint32_t lastA = closerIn(a_, a);
            const std::uint32_t lastB = closerIn(b_, b);
            if ((lastA == a.begin) != (lastB == b.begin)) {
                break;
            }
            addIfUnequal(a.begin, b.begin);
            if (lastA > a.begin) {
                compare({{a.begin + 1, lastA}, {b.begin + 1, lastB}}, Unit::Expression, depth + 1);
                addIfUnequal(lastA, lastB);
            }
            a.begin = lastA + 1;
            b.begin = lastB + 1;
        }
        if (!a.empty() || !b.empty()) { // Their keys were equal by chance.
            found.push_back({a, b});
        }
    }

    std::span<const Token> a_;
    std::span<const Token> b_;
};

} // namespace

std::vector<Difference> differencesBetween(const Clones& clones, const CloneInstance& a, const CloneInstance& b) {
    Comparer comparer(clones.fileOf(a).tokens.code, clones.fileOf(b).tokens.code);
    comparer.compare({a.passage.tokens, b.passage.tokens}, Unit::Statement, 0);
    return std::move(comparer.found);
}

} // namespace kindred::clones
