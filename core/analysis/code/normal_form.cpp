#include "analysis/code/normal_form.h"

#include "analysis/code/spellings.h"
#include "lex/outline.h"

#include <algorithm>
#include <optional>

namespace kindred {
namespace {

using namespace spelt;
using Tokens = std::span<const Token>;

/// Longer statements are tables or the like, which nobody rewrites. The limit keeps the time linear.
constexpr std::size_t longestRewritten = 400;

/// The first token outside all brackets that is wanted, or the size.
template <class Predicate>
std::size_t findOutsideBrackets(Tokens tokens, Predicate wanted) {
    int depth = 0;
    for (std::size_t position = 0; position < tokens.size(); ++position) {
        const Symbol symbol = tokens[position].symbol;
        depth -= closes(symbol) ? 1 : 0;
        if (depth <= 0 && wanted(symbol)) {
            return position;
        }
        depth += opens(symbol) ? 1 : 0;
    }
    return tokens.size();
}

std::size_t find(Tokens tokens, Symbol wanted) {
    return findOutsideBrackets(tokens, [wanted](Symbol symbol) { return symbol == wanted; });
}

Tokens after(Tokens tokens, std::size_t position) {
    return tokens.subspan(std::min(position + 1, tokens.size()));
}

bool isBracketed(Tokens tokens) {
    return tokens.size() > 2 && tokens[0].symbol == openRound && find(tokens, closeRound) + 1 == tokens.size();
}

bool isOnlyLiterals(Tokens tokens) {
    constexpr std::size_t longestPlainValue = 4;
    return tokens.size() <= longestPlainValue && std::ranges::all_of(tokens, [](const Token& token) {
               return token.kind == TokenKind::Operator || isValue(token);
           });
}

/// The position of the first declared name, if the statement starts with a type.
std::optional<std::size_t> declaredName(Tokens tokens) {
    if (tokens[0].kind == TokenKind::Operator || leadsExpression(tokens[0].symbol)) {
        return std::nullopt;
    }
    int angles = 0;
    for (std::size_t position = 1; position < tokens.size(); ++position) {
        const Token& token = tokens[position];
        const Symbol before = tokens[position - 1].symbol;
        const Symbol next = position + 1 < tokens.size() ? tokens[position + 1].symbol : comma;
        if (token.kind == TokenKind::Identifier) {
            const bool endsDeclarator = next == assign || next == comma || next == openRound || next == openBrace ||
                                        next == colon || next == openSquare;
            if (angles == 0 && endsDeclarator && before != scope) {
                return position;
            }
        } else if (token.symbol == less && before != less) {
            ++angles;
        } else if (token.symbol == greater && angles > 0) {
            --angles;
        } else if (token.symbol == openSquare && next == closeSquare) {
            ++position;
        } else if (token.kind != TokenKind::Keyword && token.symbol != scope && token.symbol != star &&
                   token.symbol != ampersand && (token.symbol != comma || angles == 0)) {
            break;
        }
    }
    return std::nullopt;
}

Symbol compoundForm(Symbol operation) {
    switch (operation) {
    case increment:
    case fixedSymbol("+"):
        return fixedSymbol("+=");
    case decrement:
    case minus:
        return fixedSymbol("-=");
    case star:
        return fixedSymbol("*=");
    case fixedSymbol("/"):
        return fixedSymbol("/=");
    case fixedSymbol("%"):
        return fixedSymbol("%=");
    default:
        return 0;
    }
}

bool isLeftOut(const Token& token) {
    return closes(token.symbol) || token.symbol == openBrace ||
           (token.kind == TokenKind::Keyword && isModifier(token.symbol));
}

bool boxes(Symbol member) {
    return member == nameSymbol("of") || member == nameSymbol("ofNullable") || member == nameSymbol("valueOf") ||
           member == nameSymbol("make_optional");
}

bool unboxes(Symbol member) {
    return member == nameSymbol("get") || member == nameSymbol("value") || member == nameSymbol("unwrap") ||
           member == nameSymbol("intValue");
}

class Normaliser {
public:
    explicit Normaliser(const NameRoles& roles) : roles_(roles) {}

    NormalForm run(Tokens code) && {
        form_.symbols.reserve(code.size());
        const std::vector<std::uint32_t> starts = statementStarts(code);
        for (std::size_t index = 1; index < starts.size(); ++index) {
            statement(code.subspan(starts[index - 1], starts[index] - starts[index - 1]));
        }
        return std::move(form_);
    }

private:
    /// The step of a `for`, which is written at the end of the loop's body, as a `while` would have it.
    struct Step {
        Tokens tokens;
        int depth = 0;
    };

    void statement(Tokens tokens) {
        if (tokens[0].symbol == closeBrace) {
            --depth_;
            writeDueSteps();
            // A block with nothing left in it is padding, and so is its header.
            if (lastHeader_ == form_.statements.size() && lastHeader_ > 0) {
                form_.symbols.resize(form_.statements.back().begin);
                form_.statements.pop_back();
            }
            lastHeader_ = 0;
            tokens = tokens.subspan(1);
        }
        const Symbol last = tokens.empty() ? 0 : tokens.back().symbol;
        if (last == openBrace || last == semicolon || last == colon) {
            tokens = tokens.first(tokens.size() - 1);
        }
        if (tokens.size() > longestRewritten) {
            write(tokens);
            endStatement();
        } else {
            const Tokens body = afterHeaders(tokens, last == colon);
            if (last == openBrace || last == colon) {
                write(body);
                endStatement();
                lastHeader_ = last == openBrace && !body.empty() ? form_.statements.size() : 0;
            } else {
                simple(body);
            }
        }
        if (last == openBrace) {
            ++depth_;
        } else if (last == semicolon) {
            writeDueSteps();
        }
    }

    void writeDueSteps() {
        for (; !steps_.empty() && steps_.back().depth >= depth_; steps_.pop_back()) {
            simple(steps_.back().tokens);
        }
    }

    /// Writes each leading `if (…)`, `else` or loop header as a statement, with or without braces after it.
    Tokens afterHeaders(Tokens tokens, bool runsToEnd) {
        while (!tokens.empty() && tokens[0].kind == TokenKind::Keyword) {
            const Symbol word = tokens[0].symbol == fixedSymbol("elif") ? ifWord : tokens[0].symbol;
            Tokens rest = tokens.subspan(1);
            if (word == elseWord || word == fixedSymbol("do") || isModifier(word)) {
                tokens = !rest.empty() && rest[0].symbol == colon ? rest.subspan(1) : rest;
                continue;
            }
            if (word != ifWord && word != whileWord && word != forWord) {
                break;
            }
            Tokens header = rest;
            tokens = {};
            if (!runsToEnd && !rest.empty() && rest[0].symbol == openRound) {
                const std::size_t close = find(rest, closeRound);
                header = rest.subspan(1, close - 1);
                tokens = after(rest, close);
            }
            word == forWord ? forHeader(header) : test(word, header);
        }
        return tokens;
    }

    void forHeader(Tokens header) {
        const std::size_t first = find(header, semicolon);
        if (first == header.size()) {
            form_.symbols.push_back(forWord);
            write(header.empty() ? header : header.subspan(declaredName(header).value_or(0)));
            endStatement();
            return;
        }
        simple(header.first(first));
        const Tokens rest = after(header, first);
        const std::size_t second = find(rest, semicolon);
        test(whileWord, rest.first(second));
        steps_.push_back({after(rest, second), depth_});
    }

    void test(Symbol word, Tokens condition) {
        form_.symbols.push_back(word);
        // Swapped branches negate the whole condition.
        while (isBracketed(condition) || (!condition.empty() && condition[0].symbol == negation)) {
            condition = isBracketed(condition) ? condition.subspan(1, condition.size() - 2) : condition.subspan(1);
        }
        while (!condition.empty()) {
            const std::size_t end = findOutsideBrackets(condition, [](Symbol symbol) {
                return symbol == fixedSymbol("&&") || symbol == fixedSymbol("||") || symbol == fixedSymbol("and") ||
                       symbol == fixedSymbol("or");
            });
            comparison(condition.first(end));
            if (end < condition.size()) {
                form_.symbols.push_back(condition[end].symbol);
            }
            condition = after(condition, end);
        }
        endStatement();
    }

    void comparison(Tokens tokens) {
        tokens = isBracketed(tokens) ? tokens.subspan(1, tokens.size() - 2) : tokens;
        const std::size_t middle = findOutsideBrackets(tokens, [](Symbol symbol) {
            return symbol == greater || symbol == greaterOrEqual || symbol == equal || symbol == unequal;
        });
        if (middle == 0 || middle == tokens.size()) {
            write(tokens);
            return;
        }
        const Symbol relation = tokens[middle].symbol;
        const bool isOrder = relation == greater || relation == greaterOrEqual;
        const bool mirrored = isOrder || (middle == 1 && isValue(tokens[0]));
        write(mirrored ? after(tokens, middle) : tokens.first(middle));
        form_.symbols.push_back(!isOrder ? relation : relation == greater ? less : lessOrEqual);
        write(mirrored ? tokens.first(middle) : after(tokens, middle));
    }

    /// A statement that opens no block: declarations, assignments or a call.
    void simple(Tokens tokens) {
        if (tokens.empty()) {
            return;
        }
        const std::optional<std::size_t> declared = declaredName(tokens);
        if (!declared) {
            assignment(tokens);
            return;
        }
        for (tokens = tokens.subspan(*declared); !tokens.empty();) {
            const std::size_t end = find(tokens, comma);
            declarator(tokens.first(end));
            tokens = after(tokens, end);
        }
    }

    void declarator(Tokens tokens) {
        while (!tokens.empty() && tokens[0].kind == TokenKind::Operator) {
            tokens = tokens.subspan(1);
        }
        if (tokens.empty() || isOnlyLiterals(tokens.subspan(1)) ||
            (isParameter(tokens[0].symbol) && roles_[tokens[0].symbol].uses == roles_[tokens[0].symbol].declarations)) {
            return;
        }
        // `int n(f(x))` is `n = f(x)`; a prototype, whose brackets hold declarations, says nothing new.
        if (isBracketed(tokens.subspan(1))) {
            const Tokens inside = tokens.subspan(2, tokens.size() - 3);
            if (inside[0].kind != TokenKind::Keyword && !declaredName(inside)) {
                assignTo(tokens.first(1), inside);
            }
            return;
        }
        assignment(tokens);
    }

    void assignment(Tokens tokens) {
        const auto isStep = [](const Token& token) { return token.symbol == increment || token.symbol == decrement; };
        if (isStep(tokens.front()) || isStep(tokens.back())) {
            const bool leads = isStep(tokens.front());
            write(tokens.subspan(leads ? 1 : 0, tokens.size() - 1));
            form_.symbols.push_back(compoundForm((leads ? tokens.front() : tokens.back()).symbol));
            form_.symbols.push_back(anyNumber);
            endStatement();
        } else if (const std::size_t middle = find(tokens, assign); middle > 0 && middle < tokens.size()) {
            assignTo(tokens.first(middle), after(tokens, middle));
        } else {
            write(tokens);
            endStatement();
        }
    }

    void assignTo(Tokens target, Tokens value) {
        const bool toName = target.size() == 1 && isParameter(target[0].symbol);
        if (toName && (roles_[target[0].symbol].isNeverRead() || isOnlyLiterals(value))) {
            return;
        }
        const bool repeatsTarget =
            value.size() > target.size() + 1 && compoundForm(value[target.size()].symbol) != 0 &&
            std::ranges::equal(target, value.first(target.size()), {}, &Token::symbol, &Token::symbol);
        write(target);
        form_.symbols.push_back(repeatsTarget ? compoundForm(value[target.size()].symbol) : assign);
        write(repeatsTarget ? after(value, target.size()) : value);
        endStatement();
    }

    void write(Tokens tokens) {
        for (std::size_t position = 0; position < tokens.size(); ++position) {
            const Token& token = tokens[position];
            if (isParameter(token.symbol) || token.symbol == fixedSymbol("this") || token.symbol == dot) {
                if (const std::size_t idle = idleTokens(tokens.subspan(position)); idle > 0) {
                    position += idle - 1;
                    continue;
                }
            }
            if (isParameter(token.symbol)) {
                const NameRole& role = roles_[token.symbol];
                form_.symbols.push_back(role.isConstant() ? role.value
                                        : role.own        ? token.symbol
                                                          : token.symbol ^ parameterBit);
            } else if (token.symbol == openRound ? position > 0 && isParameter(tokens[position - 1].symbol)
                                                 : !isLeftOut(token)) {
                form_.symbols.push_back(token.shape());
            }
        }
    }

    /// How many tokens at the start add nothing: a qualifier, or a box that a value is put in or taken out of.
    std::size_t idleTokens(Tokens tokens) {
        if (tokens.size() < 3) {
            return 0;
        }
        const Symbol fourth = tokens.size() > 3 ? tokens[3].symbol : 0;
        if (tokens[0].symbol == dot) {
            return tokens[2].symbol == openRound && fourth == closeRound && unboxes(tokens[1].symbol) ? 4 : 0;
        }
        if (!selectsMember(tokens[1].symbol)) {
            return 0;
        }
        if (fourth == openRound && boxes(tokens[2].symbol)) {
            return 4;
        }
        const bool qualifies = tokens[0].symbol == nameSymbol("std") || tokens[0].symbol == nameSymbol("self") ||
                               tokens[0].symbol == fixedSymbol("this");
        return qualifies || (isParameter(tokens[2].symbol) && roles_[tokens[2].symbol].isConstant()) ? 2 : 0;
    }

    void endStatement() {
        TokenRange written{form_.statements.empty() ? 0 : form_.statements.back().end,
                           static_cast<std::uint32_t>(form_.symbols.size())};
        if (written.empty()) {
            return;
        }
        while (!form_.statements.empty() && inlinePrevious(written)) {
            written = {form_.statements.back().begin, static_cast<std::uint32_t>(form_.symbols.size())};
            form_.statements.pop_back();
        }
        form_.statements.push_back(written);
        lastHeader_ = 0;
    }

    /// Turns `t = a + b` and `f(t)` into `f(a + b)`, if `t` is a temporary.
    bool inlinePrevious(TokenRange current) {
        std::vector<Symbol>& symbols = form_.symbols;
        const TokenRange previous = form_.statements.back();
        const auto definition = symbols.begin() + previous.begin;
        if (previous.size() < 3 || previous.size() + current.size() > longestRewritten || definition[1] != assign ||
            !isParameter(definition[0]) || !roles_[definition[0]].isTemporary()) {
            return false;
        }
        const auto use = std::find(symbols.begin() + current.begin, symbols.end(), definition[0]);
        if (use == symbols.end()) {
            return false;
        }
        std::rotate(definition + 2, symbols.begin() + current.begin, use);
        symbols.erase(use);
        symbols.erase(definition, definition + 2);
        return true;
    }

    const NameRoles& roles_;
    NormalForm form_;
    std::vector<Step> steps_;
    std::size_t lastHeader_ = 0; ///< How many statements there were once the header of the open block was written.
    int depth_ = 0;
};

} // namespace

NormalForm normalFormOf(std::span<const Token> code, const NameRoles& roles) {
    return Normaliser(roles).run(code);
}

} // namespace kindred
