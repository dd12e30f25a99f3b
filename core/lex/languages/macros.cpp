// `#define WHEN if` turns a keyword into a name, and a few such lines make a copy look like nothing else. So a macro
// for keywords and operators is always written out. One for a value, like `#define SIZE 100`, is a name that the
// student chose, and a renaming of it is evidence: it stays, unless the file is mostly written in macros.
// An ordinary file costs one quick pass over its tokens, and one more if it has an object-like macro.

#include "lex/languages/macros.h"

#include <algorithm>
#include <bitset>
#include <span>
#include <unordered_map>
#include <utility>

namespace kindred::tables {
namespace {

using Lexemes = std::span<const Lexeme>;

/// A file is in disguise if one token in so many is a macro. Contest programmers' shorthands seldom reach one in ten.
constexpr std::size_t tokensPerMacroInDisguise = 6;
/// Steps for one use. Macros that double one another would otherwise grow without bound.
constexpr std::size_t mostExpansionSteps = 64;
/// For the same reason, a file may grow by no more than this factor.
constexpr std::size_t mostGrowth = 4;

Lexemes directiveAt(Lexemes code, std::size_t first) {
    const Lexemes rest = code.subspan(first + 1);
    return code.subspan(first, 1 + (std::ranges::find_if(rest, &Lexeme::startsLine) - rest.begin()));
}

bool definesObjectMacro(Lexemes line) {
    return line.size() > 1 && line[0].symbol == fixedSymbol("#define") && line[1].kind == TokenKind::Identifier &&
           (line.size() == 2 || line[2].role != Role::OpenRound || line[2].offset > line[1].offset + line[1].length);
}

bool isOnlySyntax(Lexemes text) {
    return std::ranges::all_of(text, [](const Lexeme& token) { return token.kind <= TokenKind::Operator; });
}

/// Rules out most tokens at the cost of a shift, before a table is asked.
class NameFilter {
public:
    void add(Symbol name) { bits_[name % size] = true; }
    bool mayHave(Symbol symbol) const { return bits_[symbol % size]; }

private:
    static constexpr std::size_t size = 1024;
    std::bitset<size> bits_;
};

struct MacroUse {
    NameFilter names;
    bool hidesSyntax = false;
    bool isDisguise = false;
};

MacroUse macroUseIn(Lexemes code) {
    MacroUse use;
    std::unordered_map<Symbol, bool> isEmpty; // By name. An include guard is empty too, and hides nothing.
    std::size_t uses = 0;
    std::size_t tokens = 0;
    for (std::size_t at = 0; at < code.size();) {
        const Lexemes rest = code.subspan(at);
        const Lexemes plain(rest.begin(), std::ranges::find(rest, Role::Directive, &Lexeme::role));
        for (const Lexeme& token : isEmpty.empty() ? Lexemes() : plain) {
            if (use.names.mayHave(token.symbol) && isEmpty.contains(token.symbol)) {
                ++uses;
                use.hidesSyntax = use.hidesSyntax || isEmpty[token.symbol];
            }
        }
        tokens += plain.size();
        at += plain.size();
        const Lexemes line = at < code.size() ? directiveAt(code, at) : Lexemes();
        if (definesObjectMacro(line)) {
            use.names.add(line[1].symbol);
            isEmpty[line[1].symbol] = line.size() == 2;
            use.hidesSyntax = use.hidesSyntax || (line.size() > 2 && isOnlySyntax(line.subspan(2)));
        }
        at += line.size();
    }
    use.isDisguise = uses > 0 && uses * tokensPerMacroInDisguise >= tokens;
    return use;
}

class MacroExpander {
public:
    MacroExpander(Lexemes code, const MacroUse& use) : code_(code), names_(use.names), valuesToo_(use.isDisguise) {}

    std::vector<Lexeme> run() && {
        result_.reserve(code_.size());
        for (std::size_t at = 0; at < code_.size();) {
            if (code_[at].role == Role::Directive) {
                const Lexemes line = directiveAt(code_, at);
                addDirective(line);
                at += line.size();
            } else if (!names_.mayHave(code_[at].symbol) && !startsLine_) {
                result_.push_back(code_[at++]);
            } else {
                add(code_[at++]);
            }
        }
        return std::move(result_);
    }

private:
    struct Macro {
        Lexemes text;
        std::size_t definition = 0; ///< Where its line begins in the result.
        bool expanding = false;     ///< As for the compiler, a macro within its own text is a plain name.
    };

    void setAside(const Macro& macro) {
        for (Lexeme& token : std::span(result_).subspan(macro.definition, macro.text.size() + 2)) {
            token.kind = TokenKind::Import;
        }
    }

    void addDirective(Lexemes line) {
        result_.insert(result_.end(), line.begin(), line.end());
        if (line.size() > 1 && line[0].symbol == fixedSymbol("#undef")) {
            macros_.erase(line[1].symbol);
        } else if (definesObjectMacro(line) && line.size() <= mostExpansionSteps) {
            const Macro& macro = macros_[line[1].symbol] = {line.subspan(2), result_.size() - line.size()};
            if (!macro.text.empty() && (valuesToo_ || isOnlySyntax(macro.text))) {
                setAside(macro);
            }
        }
    }

    /// Appends what the token stands for. False if that takes too many steps.
    bool expand(const Lexeme& token, std::size_t& steps) {
        const auto found = isParameter(token.symbol) ? macros_.find(token.symbol) : macros_.end();
        if (found == macros_.end() || found->second.expanding) {
            result_.push_back(token);
            return true;
        }
        Macro& macro = found->second;
        macro.expanding = true;
        const bool done = std::ranges::all_of(
            macro.text, [&](const Lexeme& inner) { return ++steps <= mostExpansionSteps && expand(inner, steps); });
        macro.expanding = false;
        return done;
    }

    void add(const Lexeme& token) {
        const std::size_t first = result_.size();
        const auto found = isParameter(token.symbol) ? macros_.find(token.symbol) : macros_.end();
        std::size_t steps = 0;
        if (found == macros_.end() || first > mostGrowth * code_.size() || !expand(token, steps) ||
            !(valuesToo_ || isOnlySyntax(Lexemes(result_).subspan(first)))) {
            result_.resize(first);
            result_.push_back(token);
        } else {
            setAside(found->second);
            for (Lexeme& each : std::span(result_).subspan(first)) {
                const bool isFirst = &each == &result_[first];
                each.offset = token.offset + (isFirst ? 0 : token.length);
                each.length = isFirst ? token.length : 0;
            }
        }
        // The line's start passes over a macro for nothing, or the directive before it would take in this line.
        startsLine_ = startsLine_ || token.startsLine;
        if (result_.size() > first) {
            result_[first].startsLine = std::exchange(startsLine_, false);
        }
    }

    Lexemes code_;
    const NameFilter& names_;
    bool valuesToo_;
    bool startsLine_ = false;
    std::unordered_map<Symbol, Macro> macros_;
    std::vector<Lexeme> result_;
};

} // namespace

void expandMacros(std::vector<Lexeme>& code) {
    if (const MacroUse use = macroUseIn(code); use.hidesSyntax || use.isDisguise) {
        code = MacroExpander(code, use).run();
    }
}

} // namespace kindred::tables
