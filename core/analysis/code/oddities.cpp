#include "analysis/code/oddities.h"

#include "analysis/code/spellings.h"
#include "lex/outline.h"
#include "lex/word_set.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>
#include <utility>

namespace kindred {
namespace {

using namespace spelt;
using Statement = std::span<const Token>;

constexpr Symbol andSign = fixedSymbol("&&");
constexpr Symbol orSign = fixedSymbol("||");
constexpr WordSet relations("<", "<=", ">", ">=", "==", "!=");
constexpr WordSet conjunctions("&&", "||", "and", "or");
constexpr WordSet wholeTypes("int", "long", "short");
constexpr WordSet plainTypes("int", "long", "short", "float", "double", "char", "bool", "boolean");

/// What declarations say of a name, if they all agree.
struct Declared {
    bool isWhole = true;
    Symbol length = 0; ///< Of an array, as the one token in its brackets.
};

/// Few rules ask, so the declarations are read only when one does.
class Declarations {
public:
    explicit Declarations(std::span<const Statement> statements) : unread_(statements) {}

    Declared of(const Token& name) {
        std::ranges::for_each(std::exchange(unread_, {}), [this](Statement tokens) { read(tokens); });
        const WordNumber number = names_.find(name.symbol);
        return number == noWord ? Declared{false} : declared_[number];
    }

private:
    void read(Statement tokens);

    std::span<const Statement> unread_;
    Vocabulary<Symbol> names_{16};
    std::vector<Declared> declared_;
};

/// One statement, and what the rules may know of the code around it.
struct Site {
    const SourceFile& file;
    const NameRoles& roles;
    std::span<const Statement> statements;
    Declarations& declarations;
    std::size_t index = 0;
    bool isC = file.language->family == "c";
    bool hasBraces = isC || file.language->name == "java" || file.language->name == "csharp";

    Statement at(std::ptrdiff_t step) const {
        return index + step < statements.size() ? statements[index + step] : Statement();
    }
};

Symbol symbolAt(Statement tokens, std::size_t at) {
    return at < tokens.size() ? tokens[at].symbol : 0;
}

bool isTest(Statement tokens) {
    const auto isWord = [](const Token& token) {
        return token.symbol == ifWord || token.symbol == whileWord || token.symbol == fixedSymbol("elif");
    };
    return std::ranges::any_of(tokens.first(std::min<std::size_t>(tokens.size(), 3)), isWord);
}

bool areSame(Statement a, Statement b) {
    return std::ranges::equal(a, b, {}, &Token::symbol, &Token::symbol);
}

/// Nothing on either side binds more tightly than a comparison does.
bool standsAlone(Statement tokens, std::size_t begin, std::size_t end) {
    const Symbol before = symbolAt(tokens, begin - 1);
    const Symbol after = symbolAt(tokens, end);
    return (before == openRound || before == ifWord || before == whileWord || conjunctions.has(before)) &&
           (after == closeRound || after == colon || conjunctions.has(after));
}

/// Of `x < 1 && x > 500` and the like: its value, if that is the same for every x.
std::optional<bool> fixedValueOf(const Site& site, Statement part) {
    if (!isParameter(part[0].symbol) || part[0].symbol != part[4].symbol || !relations.has(part[1]) ||
        !relations.has(part[5]) || part[2].kind != TokenKind::Number || part[6].kind != TokenKind::Number) {
        return std::nullopt;
    }
    std::array<double, 2> bounds{};
    for (const std::size_t side : {0, 1}) {
        const std::string_view digits = part[side * 4 + 2].spelling(site.file.text);
        if (digits.find_first_not_of("0123456789") != std::string_view::npos ||
            (digits.size() > 1 && digits[0] == '0')) {
            return std::nullopt;
        }
        std::ranges::for_each(digits, [&](char digit) { bounds[side] = bounds[side] * 10 + (digit - '0'); });
    }
    const auto holds = [&](std::size_t side, double x) {
        const Symbol relation = part[side * 4 + 1].symbol;
        return x < bounds[side]   ? relation == less || relation == lessOrEqual || relation == unequal
               : x > bounds[side] ? relation == greater || relation == greaterOrEqual || relation == unequal
                                  : relation == equal || relation == lessOrEqual || relation == greaterOrEqual;
    };
    const bool needsBoth = part[3].symbol == andSign || part[3].symbol == fixedSymbol("and");
    int held = 0;
    for (const double x : {bounds[0] - 0.5, bounds[0], bounds[0] + 0.5, bounds[1] - 0.5, bounds[1], bounds[1] + 0.5}) {
        held += (needsBoth ? holds(0, x) && holds(1, x) : holds(0, x) || holds(1, x)) ? 1 : 0;
    }
    return held == 0 || held == 6 ? std::optional(held == 6) : std::nullopt;
}

template <bool Value>
bool hasFixedCondition(const Site& site, Statement tokens) {
    for (std::size_t at = 1; at + 7 < tokens.size(); ++at) {
        // `&&` binds first, so an `||` next to one is no condition by itself.
        const bool isSplit = tokens[at + 3].symbol != andSign &&
                             (symbolAt(tokens, at - 1) == andSign || tokens[at + 7].symbol == andSign);
        if (conjunctions.has(tokens[at + 3]) && !isSplit && standsAlone(tokens, at, at + 7) &&
            fixedValueOf(site, tokens.subspan(at, 7)) == Value) {
            return true;
        }
    }
    return false;
}

bool assignsInTest(const Site& site, Statement tokens) {
    for (std::size_t at = 2; site.isC && at + 3 < tokens.size(); ++at) {
        if (tokens[at + 1].symbol == assign && isValue(tokens[at + 2]) && standsAlone(tokens, at, at + 3)) {
            return true;
        }
    }
    return false;
}

bool chainsComparisons(const Site& site, Statement tokens) {
    for (std::size_t at = 2; site.isC && at + 5 < tokens.size(); ++at) {
        if (relations.has(tokens[at + 1]) && tokens[at + 2].kind != TokenKind::Operator &&
            relations.has(tokens[at + 3]) && standsAlone(tokens, at, at + 5) &&
            tokens[at + 4].kind != TokenKind::Operator) {
            return true;
        }
    }
    return false;
}

bool hasSameBranches(const Site& site, Statement tokens) {
    if (symbolAt(site.at(1), site.at(1).size() - 1) != semicolon) {
        return false;
    }
    if (tokens.back().symbol != openBrace) {
        return site.at(2).size() == 1 && site.at(2)[0].symbol == elseWord && areSame(site.at(1), site.at(3));
    }
    // The `else` stands with the closing brace, or after it.
    const std::ptrdiff_t other = site.at(2).size() == 1 ? 3 : 2;
    const Statement middle = site.at(other);
    return symbolAt(site.at(2), 0) == closeBrace && symbolAt(middle, middle.size() - 2) == elseWord &&
           middle.back().symbol == openBrace && areSame(site.at(1), site.at(other + 1)) &&
           symbolAt(site.at(other + 2), 0) == closeBrace;
}

bool hasEmptyBody(const Site& site, Statement tokens) {
    const Symbol next = symbolAt(site.at(1), 0);
    return site.hasBraces && tokens[0].symbol == ifWord &&
           (tokens.back().symbol == openBrace ? next == closeBrace
                                              : next == semicolon && tokens.back().symbol == closeRound);
}

bool hasNoEffect(const Site& site, Statement tokens) {
    const Statement bare = tokens.back().symbol == semicolon ? tokens.first(tokens.size() - 1) : tokens;
    return bare.size() == 3 && isParameter(bare[0].symbol) && site.hasBraces && tokens.size() == 4 &&
           (bare[1].symbol == equal || (bare[1].symbol == assign && bare[0].symbol == bare[2].symbol));
}

bool isUnreachable(const Site& site, Statement tokens) {
    const Symbol before = symbolAt(site.at(-1), 0);
    const Statement earlier = site.at(-2);
    const Symbol earlierEnd = symbolAt(earlier, earlier.size() - 1);
    const bool leaves =
        before == fixedSymbol("return") || before == fixedSymbol("break") || before == fixedSymbol("continue");
    return site.hasBraces && leaves && site.at(-1).back().symbol == semicolon &&
           (earlierEnd == semicolon || earlierEnd == openBrace) && tokens.size() > 1 &&
           tokens.back().symbol == semicolon && std::ranges::count(tokens, colon, &Token::symbol) == 0 &&
           site.at(-1).data() + site.at(-1).size() == tokens.data() && tokens[0].symbol != closeBrace;
}

bool declaresUnused(const Site& site, Statement tokens) {
    for (std::size_t at = 1, depth = 0; tokens.back().symbol == semicolon && at < tokens.size(); ++at) {
        depth += opens(tokens[at].symbol) ? 1 : closes(tokens[at].symbol) ? -1 : 0;
        const bool isDeclared = depth == 0 && (tokens[at - 1].symbol == comma || plainTypes.has(tokens[at - 1]));
        if (isDeclared && isParameter(tokens[at].symbol) && symbolAt(tokens, at + 1) != openRound &&
            site.roles[tokens[at].symbol].uses == 1) {
            return true;
        }
    }
    return false;
}

bool takesFabsOfWhole(const Site& site, Statement tokens) {
    for (std::size_t at = 0; at + 3 < tokens.size(); ++at) {
        if (tokens[at].symbol == nameSymbol("fabs") && tokens[at + 3].symbol == closeRound &&
            site.declarations.of(tokens[at + 2]).isWhole) {
            return true;
        }
    }
    return false;
}

/// `for (i = 0; i <= 10; i++) a[i] = …`, where `a` has 10 elements.
bool loopsPastTheEnd(const Site& site, Statement tokens) {
    const auto bound =
        tokens[0].symbol == forWord ? std::ranges::find(tokens, lessOrEqual, &Token::symbol) : tokens.end();
    if (tokens.end() - bound < 3 || bound[2].symbol != semicolon) {
        return false;
    }
    const Statement body = site.at(1);
    for (std::size_t at = 0; at + 3 < body.size(); ++at) {
        if (body[at + 1].symbol == openSquare && body[at + 2].symbol == bound[-1].symbol &&
            body[at + 3].symbol == closeSquare && site.declarations.of(body[at]).length == bound[1].symbol) {
            return true;
        }
    }
    return false;
}

/// What a statement must have for a rule to be worth trying. Most statements have none of it.
enum Cue : std::uint8_t { Test = 1, Conjunction = 2, Fabs = 4, UpToEnd = 8, PlainType = 16, Any = 32 };

unsigned cuesIn(Statement tokens) {
    unsigned cues = Any | (isTest(tokens) ? Test : 0) | (plainTypes.has(tokens[0]) ? PlainType : 0);
    for (const Token& token : tokens) {
        cues |= (conjunctions.has(token) ? Conjunction : 0) | (token.symbol == nameSymbol("fabs") ? Fabs : 0) |
                (token.symbol == lessOrEqual ? UpToEnd : 0);
    }
    return cues;
}

struct Rule {
    std::string_view what;
    Cue cue;
    bool (*finds)(const Site&, Statement);
};

constexpr std::array oddityRules{
    Rule{"a condition that can never hold", Conjunction, hasFixedCondition<false>},
    Rule{"a condition that always holds", Conjunction, hasFixedCondition<true>},
    Rule{"an assignment in place of a comparison", Test, assignsInTest},
    Rule{"a comparison with the result of another", Test, chainsComparisons},
    Rule{"two branches that do the same", Test, hasSameBranches},
    Rule{"a test with an empty body", Test, hasEmptyBody},
    Rule{"a statement that does nothing", Any, hasNoEffect},
    Rule{"a statement that is never reached", Any, isUnreachable},
    Rule{"a variable that is never read", PlainType, declaresUnused},
    Rule{"fabs of a whole number", Fabs, takesFabsOfWhole},
    Rule{"a loop that goes one past the end of its array", UpToEnd, loopsPastTheEnd},
};

void Declarations::read(Statement tokens) {
    Symbol type = 0;
    for (std::size_t at = 0, depth = 0; at + 1 < tokens.size(); ++at) {
        const Symbol before = symbolAt(tokens, at - 1);
        type = plainTypes.has(tokens[at]) ? tokens[at].symbol : type;
        depth += opens(before) ? 1 : closes(before) ? -1 : 0;
        if (isParameter(tokens[at].symbol) &&
            (plainTypes.has(before) || (before == comma && depth == 0 && plainTypes.has(tokens[0])))) {
            const bool isArray = tokens[at + 1].symbol == openSquare && symbolAt(tokens, at + 3) == closeSquare;
            const Declared here{wholeTypes.has(type), isArray ? tokens[at + 2].symbol : 0};
            const WordNumber number = names_.add(tokens[at].symbol);
            Declared& all = number < declared_.size() ? declared_[number] : declared_.emplace_back(here);
            all = {all.isWhole && here.isWhole, all.length == here.length ? here.length : 0};
        }
    }
}

std::uint64_t withShapeOf(std::uint64_t hash, Statement tokens) {
    for (const Token& token : tokens) {
        if (token.symbol != openBrace && token.symbol != closeBrace) {
            hash =
                combine(hash, token.kind == TokenKind::Number ? token.symbol : std::min(token.shape(), parameterBit));
        }
    }
    return hash;
}

} // namespace

std::vector<Oddity> odditiesIn(const SourceFile& file, std::span<const Token> code, const NameRoles& roles) {
    const std::vector<std::uint32_t> starts = statementStarts(code);
    std::vector<Statement> statements(starts.size() - 1);
    for (std::size_t index = 0; index < statements.size(); ++index) {
        statements[index] = code.subspan(starts[index], starts[index + 1] - starts[index]);
    }
    Declarations declarations(statements);
    std::vector<Oddity> oddities;
    for (Site site{file, roles, statements, declarations}; site.index < statements.size(); ++site.index) {
        const Statement tokens = site.at(0);
        const auto rule = std::ranges::find_if(oddityRules, [&, cues = cuesIn(tokens)](const Rule& each) {
            return (cues & each.cue) != 0 && each.finds(site, tokens);
        });
        if (rule != oddityRules.end()) {
            // A short statement is alike in many places, so the one before it says where.
            constexpr std::size_t tellsItsPlace = 10;
            const std::uint64_t key = withShapeOf(hashText(rule->what), tokens);
            oddities.push_back({rule->what,
                                {tokens.front().offset, tokens.back().bytes().end},
                                tokens.size() >= tellsItsPlace ? key : withShapeOf(key, site.at(-1))});
        }
    }
    return oddities;
}

} // namespace kindred
