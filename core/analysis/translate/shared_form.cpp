#include "analysis/translate/shared_form.h"

#include "analysis/code/name_roles.h"
#include "analysis/code/own_code.h"
#include "analysis/code/spellings.h"
#include "lex/lexicon.h"

#include <algorithm>
#include <map>
#include <utility>

namespace kindred {
namespace {

using TermList = std::vector<Term>;

constexpr Symbol readWord = fixedSymbol("read");
constexpr Symbol printWord = fixedSymbol("print");
constexpr Symbol lengthWord = fixedSymbol("length");
constexpr Symbol plus = fixedSymbol("+");

constexpr Symbol numberSymbol(std::uint64_t value) {
    return static_cast<Symbol>(scramble(value + 1) >> 33);
}

/// The same for `10`, `10L` and `10.0`. Other numbers go by their spelling, without a suffix.
Symbol numberSymbol(std::string_view spelling) {
    std::uint64_t value = 0;
    std::size_t at = 0;
    for (; at < spelling.size() && (spelling[at] == '_' || (spelling[at] >= '0' && spelling[at] <= '9')); ++at) {
        value = spelling[at] == '_' ? value : value * 10 + static_cast<std::uint64_t>(spelling[at] - '0');
    }
    return spelling.find_first_not_of(".0lLuUfFdn", at) == std::string_view::npos
               ? numberSymbol(value)
               : plainName(spelling.substr(0, spelling.find_last_not_of("lLuUfF") + 1));
}

/// By what it says, whatever its quotes and placeholders. noMeaning if that is nothing.
Symbol stringSymbol(std::string_view spelling) {
    spelling.remove_prefix(std::min(spelling.find_first_of("\"'`"), spelling.size()));
    std::uint64_t hash = emptyTextHash;
    for (std::size_t at = 0; at < spelling.size(); ++at) {
        const char byte = spelling[at];
        if (byte == '\\') {
            ++at;
        } else if (byte == '%' || byte == '{') {
            at = std::min(spelling.find_first_not_of(":.0123456789l", at + 1), spelling.size());
        } else if (std::string_view("\"'` }$").find(byte) == std::string_view::npos) {
            hash = hashStep(hash, byte);
        }
    }
    return static_cast<Symbol>(hash >> 33);
}

bool isComparison(Symbol symbol) {
    using namespace spelt;
    return symbol == less || symbol == lessOrEqual || symbol == greater || symbol == greaterOrEqual ||
           symbol == unequal;
}

/// The `+=` of a `+`, or 0.
Symbol compoundOf(Symbol operation) {
    for (const std::string_view compound : {"+=", "-=", "*=", "/=", "%="}) {
        if (operation == fixedSymbol(compound.substr(0, 1))) {
            return fixedSymbol(compound);
        }
    }
    return 0;
}

/// `x = x + y` becomes `x += y`.
void shortenAssignment(TermList& terms) {
    const auto sign = std::ranges::find(terms, spelt::assign, &Term::symbol);
    const std::ptrdiff_t length = sign - terms.begin();
    if (length > 0 && std::ssize(terms) > 2 * length + 2 && compoundOf(sign[length + 1].symbol) != 0 &&
        std::ranges::equal(terms.begin(), sign, sign + 1, sign + 1 + length, {}, &Term::symbol, &Term::symbol)) {
        sign->symbol = compoundOf(sign[length + 1].symbol);
        terms.erase(sign + 1, sign + length + 2);
    }
}

/// A counting loop becomes `for`, its variable, its start unless that is 0, and its bound.
void shortenLoop(TermList& terms) {
    if (terms.size() < 3 || terms[0].symbol != spelt::forWord || terms[1].kind != Term::Kind::Name) {
        return;
    }
    const Symbol counter = terms[1].symbol;
    if (terms[2].symbol == spelt::assign) {
        terms.erase(terms.begin() + 2);
        const auto test = std::ranges::adjacent_find(terms.begin() + 2, terms.end(), [counter](Term x, Term y) {
            return x.symbol == counter && isComparison(y.symbol);
        });
        if (test != terms.end()) {
            const auto bound = terms.erase(test, test + 2);
            terms.erase(std::ranges::find(bound, terms.end(), counter, &Term::symbol), terms.end());
        }
    }
    if (terms.size() > 3 && terms[2].symbol == numberSymbol(0)) {
        terms.erase(terms.begin() + 2);
    }
    // `<= n` is `range(n + 1)`.
    if (terms.size() > 4 && terms.back().symbol == numberSymbol(1) && terms.end()[-2].symbol == plus) {
        terms.resize(terms.size() - 2);
    }
}

/// Input becomes `read` and its targets, and output `print` and its values, however the language passes them.
void shortenInputAndOutput(TermList& terms) {
    const Symbol first = terms.front().symbol;
    const auto read = std::ranges::find(terms, readWord, &Term::symbol);
    if (read != terms.end() && (first == readWord || isParameter(first))) {
        const Term verb = *read;
        std::erase_if(terms, [](Term term) {
            return term.symbol == readWord || term.symbol == spelt::assign || term.symbol == spelt::greater ||
                   term.symbol == spelt::ampersand;
        });
        terms.insert(terms.begin(), verb);
    } else if (first == printWord) {
        std::erase_if(terms, [](Term term) { return term.symbol == fixedSymbol("<<") || term.symbol == plus; });
    }
}

class FormWriter {
public:
    FormWriter(const SourceFile& file, const NameRoles& roles) : file_(file), code_(file.tokens.code), roles_(roles) {}

    SharedForm write(std::span<const TokenRange> ranges) && {
        for (const TokenRange range : ranges) {
            for (std::uint32_t begin = range.begin; begin < range.end; begin = statement_.end) {
                statement_ = {begin, begin + 1};
                while (statement_.end < range.end && !endsStatement()) {
                    ++statement_.end;
                }
                addStatement();
            }
        }
        return std::move(form_);
    }

private:
    /// Pascal has no `;` before `else`, `else if` is Python's one `elif`, and Go's `for` has no brackets to hold its
    /// three parts together.
    bool endsStatement() const {
        if (code_[statement_.end].symbol == spelt::elseWord && file_.language->family == "pascal") {
            return true;
        }
        if (code_[statement_.end].symbol == spelt::ifWord && code_[statement_.end - 1].symbol == spelt::elseWord) {
            return false;
        }
        return code_[statement_.end].startsStatement &&
               (code_[statement_.begin].symbol != spelt::forWord || file_.language->family != "go" ||
                code_[statement_.end - 1].symbol == spelt::openBrace);
    }

    Symbol symbolAt(std::uint32_t at) const { return statement_.contains(at) ? code_[at].symbol : 0; }
    bool isNameAt(std::uint32_t at) const { return isParameter(symbolAt(at)); }

    void addStatement() {
        terms_.clear();
        pending_.clear();
        afterBracket_.clear();
        bool hasBrackets = false;
        for (std::uint32_t at = statement_.begin; at < statement_.end; ++at) {
            hasBrackets = hasBrackets || symbolAt(at) == spelt::openRound;
            at = addToken(at);
        }
        // A declaration, or an empty list given to a name.
        const bool saysNothing = !hasBrackets && std::ranges::all_of(terms_, isParameter, &Term::symbol);
        if (terms_.empty() || saysNothing || symbolAt(statement_.begin + 1) == nameSymbol("__name__") ||
            (terms_.size() <= 2 && terms_.back().symbol == spelt::assign)) {
            return;
        }
        shortenInputAndOutput(terms_);
        shortenAssignment(terms_);
        shortenLoop(terms_);
        const auto begin = static_cast<std::uint32_t>(form_.terms.size());
        form_.terms.insert(form_.terms.end(), terms_.begin(), terms_.end());
        form_.statements.push_back({{begin, static_cast<std::uint32_t>(form_.terms.size())}, statement_});
    }

    /// Returns the last token that it has dealt with.
    std::uint32_t addToken(std::uint32_t at) {
        const Token& token = code_[at];
        if (token.kind == TokenKind::Identifier) {
            return addName(at);
        }
        if (token.kind == TokenKind::Number || token.kind == TokenKind::String) {
            const std::string_view spelling = token.spelling(file_.text);
            add({token.kind == TokenKind::Number ? numberSymbol(spelling) : stringSymbol(spelling), at,
                 Term::Kind::Literal});
        } else if (token.symbol == spelt::openRound) {
            afterBracket_.push_back(std::exchange(pending_, {}));
        } else if (token.symbol == spelt::closeRound && !afterBracket_.empty()) {
            std::ranges::for_each(afterBracket_.back(), [this](Term term) { add(term); });
            afterBracket_.pop_back();
        } else if (!isPartOfType(at)) {
            addSyntax(meaningOf(token.symbol, WordClass::Syntax, *file_.language), at);
        }
        return at;
    }

    /// As in `int[] a`, `char* s`, `[1, 2]` and `println!`: these are operators only after a value, or only before one.
    bool isPartOfType(std::uint32_t at) const {
        const Symbol symbol = symbolAt(at);
        const Symbol before = symbolAt(at - 1);
        const bool followsValue =
            !terms_.empty() && (terms_.back().token + 1 == at
                                    ? terms_.back().kind != Term::Kind::Word || terms_.back().symbol == lengthWord
                                    : spelt::closes(before));
        if (symbol == spelt::openSquare) {
            return !followsValue || symbolAt(at + 1) == spelt::closeSquare ||
                   (symbolAt(at - 2) == spelt::openSquare && before == spelt::closeSquare);
        }
        return symbol == spelt::negation ? isParameter(before)
                                         : (symbol == spelt::star || symbol == spelt::ampersand) && !followsValue;
    }

    void addSyntax(Symbol meaning, std::uint32_t at) {
        if (meaning == fixedSymbol("elif")) {
            add({spelt::elseWord, at});
            add({spelt::ifWord, at});
        } else if (meaning == spelt::increment || meaning == spelt::decrement) {
            // `++i` is `i += 1` too.
            const bool leads = isNameAt(at + 1) && !isNameAt(at - 1) && symbolAt(at - 1) != spelt::closeSquare;
            (leads ? pending_ : terms_).push_back({compoundOf(meaning == spelt::increment ? plus : spelt::minus), at});
            (leads ? pending_ : terms_).push_back({numberSymbol(1), at, Term::Kind::Literal});
        } else if (meaning != unknownMeaning) {
            add({meaning, at});
        }
    }

    std::uint32_t addName(std::uint32_t at) {
        const Symbol name = plainName(code_[at].spelling(file_.text));
        const bool isMember = spelt::selectsMember(symbolAt(at - 1));
        const bool isCalled = symbolAt(at + 1) == spelt::openRound ||
                              (symbolAt(at + 1) == spelt::negation && symbolAt(at + 2) == spelt::openRound);
        Symbol meaning = isMember || isCalled ? meaningOf(name, WordClass::Call, *file_.language) : unknownMeaning;
        meaning = meaning == unknownMeaning ? meaningOf(name, WordClass::Name, *file_.language) : meaning;
        const NameRole role = roles_.find(code_[at].symbol);
        // A variable may well be called `list` or `word`. In Go and Pascal a type stands where such a name would.
        if (meaning == noMeaning && role.isDeclared() && !isMember && !isCalled && symbolAt(at - 1) != spelt::colon &&
            symbolAt(at + 1) != spelt::less && symbolAt(at + 1) != spelt::openBrace &&
            file_.language->family != "pascal" && file_.language->family != "go") {
            meaning = unknownMeaning;
        }
        const bool isOwn = meaning == unknownMeaning && role.own;
        const bool namesType = isNameAt(at + 1) && !isMember && !code_[at + 1].startsStatement &&
                               meaningOf(plainName(code_[at + 1].spelling(file_.text)), WordClass::Name,
                                         *file_.language) == unknownMeaning;
        if (meaning == noMeaning || namesType || (meaning == unknownMeaning && !isOwn && !isCalled)) {
            return endOfTypeArguments(at);
        }
        if (isOwn) {
            add({name | parameterBit, at, Term::Kind::Name});
            std::ranges::for_each(std::exchange(pending_, {}), [this](Term term) { add(term); });
        } else {
            addCall({meaning == unknownMeaning ? name : meaning, at}, isMember);
        }
        return at;
    }

    void addCall(Term call, bool isMember) {
        if (call.symbol == lengthWord && !isMember) {
            pending_ = {call}; // `len(a)` is `a.size()`.
        } else if (call.symbol == fixedSymbol("inc") || call.symbol == fixedSymbol("dec")) {
            pending_ = {{compoundOf(call.symbol == fixedSymbol("inc") ? plus : spelt::minus), call.token},
                        {numberSymbol(1), call.token, Term::Kind::Literal}};
        } else {
            // The object that reads or prints is the language's own affair.
            if (isMember && (call.symbol == readWord || call.symbol == printWord) && !terms_.empty() &&
                terms_.back().token + 2 == call.token) {
                terms_.pop_back();
            }
            add(call);
        }
    }

    /// The `>` of `List<int[]>`, or the type itself if it takes no others.
    std::uint32_t endOfTypeArguments(std::uint32_t type) const {
        constexpr std::uint32_t longest = 24;
        int depth = 0;
        for (std::uint32_t at = type + 1; at < std::min(statement_.end, type + longest); ++at) {
            const Symbol symbol = symbolAt(at);
            depth += int{symbol == spelt::less} - int{symbol == spelt::greater};
            if (depth <= 0 || symbol == spelt::openRound || symbol == spelt::semicolon) {
                return depth == 0 && symbol == spelt::greater ? at : type;
            }
        }
        return type;
    }

    void add(Term term) {
        if (term.symbol != noMeaning) {
            terms_.push_back(term);
        }
    }

    const SourceFile& file_;
    std::span<const Token> code_;
    const NameRoles& roles_;
    SharedForm form_;
    TokenRange statement_;
    TermList terms_;
    TermList pending_;                   ///< They follow the next name, or the next pair of round brackets.
    std::vector<TermList> afterBracket_; ///< For each that is open.
};

} // namespace

std::string_view mainFamilyOf(const Side& side) {
    std::map<std::string_view, std::size_t> tokens{{"", 0}};
    for (const MaskedFile& file : side) {
        if (hasSharedForm(file.file->language->family)) {
            tokens[file.file->language->family] += ownTokenCount({&file, 1});
        }
    }
    return std::ranges::max_element(tokens, {}, [](const auto& entry) { return entry.second; })->first;
}

std::vector<SharedForm> sharedFormsOf(const Side& side, std::string_view family) {
    const NameRoles roles(side);
    std::vector<SharedForm> forms(side.size());
    for (std::size_t index = 0; index < side.size(); ++index) {
        if (side[index].file->language->family == family) {
            forms[index] = FormWriter(*side[index].file, roles).write(ownRanges(side[index]));
        }
    }
    return forms;
}

} // namespace kindred
