#include "lex/outline.h"

#include "lex/word_set.h"
#include "match/positions.h"

namespace kindred {
namespace {

constexpr WordSet bracedFamilies("c", "csharp", "java", "kotlin", "scala", "javascript", "go", "rust", "swift", "dart",
                                 "php", "r", "css");
constexpr WordSet familiesWithoutScripts("c", "java", "go", "rust", "dart");
constexpr WordSet containerWords("class", "struct", "union", "enum", "interface", "namespace", "trait", "impl",
                                 "object", "record", "module", "mod", "extension", "protocol", "extern", "@media");
constexpr WordSet functionWords("def", "function", "fn", "func", "fun", "=>", "->");
constexpr WordSet controlWords("if", "else", "elif", "for", "foreach", "while", "do", "switch", "try", "catch",
                               "except", "finally", "with", "case", "match", "when", "using", "lock", "synchronized");
constexpr WordSet conditionalWords("#if", "#ifdef", "#ifndef", "#elif", "#else");
constexpr WordSet endWords("end", "}", "done", "fi", "esac", "until", "</", "endif", "endfor", "endfunction", "endcase",
                           "endmodule");

constexpr WordSet namingWords("def", "function", "fn", "func", "fun", "sub", "procedure", "subroutine");
constexpr WordSet bindingWords("=", ":=", "<-");
constexpr WordSet openingBrackets("(", "[", "{");
constexpr WordSet closingBrackets(")", "]", "}");

/// An `if`, a loop or the like. A loop may follow a label, as in `outer: for`, `'outer: loop` or `outer@ while`.
bool isControl(std::span<const Token> header) {
    static constexpr WordSet labelledWords("for", "foreach", "while", "do", "loop", "repeat", "switch", "select");
    constexpr std::size_t longestLabel = 3;
    for (std::size_t index = 2; index <= longestLabel && index < header.size(); ++index) {
        if (WordSet(":", "@").has(header[index - 1]) && header[index].kind == TokenKind::Keyword &&
            labelledWords.has(header[index])) {
            return true;
        }
    }
    return controlWords.has(header[0]);
}

/// The tokens of a header that are in no brackets, with the outermost opening brackets. Type parameters and
/// annotations are left out. Empty if the body opens within brackets, as a callback's does.
std::vector<const Token*> topLevelOf(std::span<const Token> header) {
    std::vector<const Token*> top;
    top.reserve(header.size());
    int brackets = 0;
    int angles = 0;
    bool inAnnotation = false;
    for (const Token& token : header.first(header.size() - (header.back().symbol == fixedSymbol("{") ? 1 : 0))) {
        const Symbol before = &token == header.data() ? 0 : (&token - 1)->symbol;
        inAnnotation = before == fixedSymbol("@") ||
                       (inAnnotation && (before == fixedSymbol(".") || token.symbol == fixedSymbol(".")));
        if (brackets == 0 && token.symbol == fixedSymbol("<")) {
            ++angles;
        } else if (brackets == 0 && angles > 0) {
            angles -= token.symbol == fixedSymbol(">") ? 1 : token.symbol == fixedSymbol(">>") ? 2 : 0;
        } else {
            if (brackets == 0 && !inAnnotation) {
                top.push_back(&token);
            }
            brackets += openingBrackets.has(token) ? 1 : closingBrackets.has(token) ? -1 : 0;
        }
    }
    return brackets > 0 ? std::vector<const Token*>() : top;
}

/// The name in `int f(…)`, `def f`, `func (r T) f[A](…)` or `f = function(…)`. Null if there is none.
const Token* nameIn(std::span<const Token> header, std::string_view text) {
    const std::vector<const Token*> top = topLevelOf(header);
    const auto symbolAt = [&](std::size_t index) { return index < top.size() ? top[index]->symbol : 0; };
    bool isAnnounced = false;
    for (std::size_t index = 0; index < top.size(); ++index) {
        const Token& token = *top[index];
        const Symbol next = symbolAt(index + 1);
        if (token.symbol == fixedSymbol("new") || token.symbol == fixedSymbol("operator") || bindingWords.has(token)) {
            return nullptr;
        }
        if (token.kind != TokenKind::Identifier) {
            isAnnounced = isAnnounced || namingWords.has(token);
        } else if (next == fixedSymbol("(") && !isAnnounced) {
            // Not `ATTRIBUTE(…) int f(…)`, nor a pattern or a lambda as in `Some(x) => {`.
            const bool isMacro = index + 3 < top.size() &&
                                 std::ranges::none_of(token.spelling(text),
                                                      [](char letter) { return letter >= 'a' && letter <= 'z'; }) &&
                                 top[index + 2]->kind != TokenKind::Operator;
            if (!isMacro) {
                return top.back()->symbol == fixedSymbol("=>") ? nullptr : &token;
            }
        } else if (isAnnounced && next != fixedSymbol(".") && next != fixedSymbol(":")) {
            return &token;
        } else if (bindingWords.has(next)) {
            const bool isFunction = std::ranges::any_of(top, [](const Token* any) { return functionWords.has(*any); });
            return isFunction ? &token : nullptr;
        }
    }
    return nullptr;
}

class Outliner {
public:
    Outliner(std::string_view text, std::span<const Token> code, const Language& language)
        : text_(text), code_(code), family_(fixedSymbol(language.family)) {
        const std::vector<std::uint32_t> starts = statementStarts(code);
        all_.resize(starts.size());
        std::ranges::transform(starts, all_.begin(), [](std::uint32_t token) { return Outline::Statement{token}; });
        count_ = static_cast<std::uint32_t>(all_.size() - 1);
    }

    Outline run() {
        if (!bracedFamilies.has(family_) || !nestByBraces()) {
            nestByIndentation();
        }
        markConditionals();
        findFunctions();
        return {std::move(all_), std::move(functions_)};
    }

private:
    using Role = Outline::Role;

    std::span<const Token> tokensOf(std::uint32_t position) const {
        return code_.subspan(all_[position].token, all_[position + 1].token - all_[position].token);
    }

    void setBody(std::uint32_t header, std::uint32_t end) {
        all_[header].role = Role::Header;
        all_[header].partner = end;
    }

    void closeBody(std::uint32_t header, std::uint32_t closer) {
        setBody(header, closer + 1);
        all_[closer].role = Role::Closer;
        all_[closer].partner = header;
    }

    /// The `;` of `};`, or the `);` after a lambda.
    bool isTail(std::uint32_t position) const {
        const std::span<const Token> tokens = tokensOf(position);
        return position > 0 && all_[position - 1].role == Role::Closer &&
               (tokens[0].symbol == fixedSymbol(";") || tokens[0].symbol == fixedSymbol(")")) &&
               tokens.back().symbol != fixedSymbol("{");
    }

    /// Returns whether there was any block.
    bool nestByBraces() {
        const std::vector<std::uint32_t> braces = positionsWhere(code_.size(), [this](std::uint32_t at) {
            return either(code_[at].symbol == fixedSymbol("{"), code_[at].symbol == fixedSymbol("}"));
        });
        auto brace = braces.begin();
        std::vector<std::uint32_t> open;
        bool found = false;
        for (std::uint32_t position = 0; position < count_; ++position) {
            const std::span<const Token> tokens = tokensOf(position);
            if (isTail(position)) {
                closeBody(all_[position - 1].partner, position);
            } else if (controlWords.has(tokens[0]) &&
                       (tokens.size() == 1 || tokens.back().symbol == fixedSymbol(")"))) {
                all_[position].role = Role::Control;
            }
            for (; brace != braces.end() && *brace < all_[position + 1].token; ++brace) {
                if (code_[*brace].symbol == fixedSymbol("{")) {
                    open.push_back(*brace + 1 == all_[position + 1].token ? position : Outline::none);
                } else if (!open.empty()) {
                    if (open.back() != Outline::none && tokens.size() == 1) {
                        closeBody(open.back(), position);
                        found = true;
                    }
                    open.pop_back();
                }
            }
        }
        return found;
    }

    /// None if code stands before the statement on its line.
    std::uint32_t indentationOf(std::uint32_t position) const {
        const std::string_view before = text_.substr(0, tokensOf(position)[0].offset);
        const std::size_t last = before.find_last_not_of(" \t");
        if (last != std::string_view::npos && before[last] != '\n' && before[last] != '\r') {
            return position == 0 ? 0 : Outline::none;
        }
        return static_cast<std::uint32_t>(before.size() - (last + 1));
    }

    void nestByIndentation() {
        struct OpenLine {
            std::uint32_t first = 0;
            std::uint32_t indentation = 0;
        };
        std::vector<OpenLine> open;
        for (std::uint32_t position = 0; position <= count_; ++position) {
            const bool atEnd = position == count_;
            const std::uint32_t indentation = atEnd ? 0 : indentationOf(position);
            for (; !open.empty() && open.back().indentation >= indentation; open.pop_back()) {
                if (position == open.back().first + 1) {
                    continue;
                }
                if (!atEnd && open.back().indentation == indentation && endWords.has(tokensOf(position)[0])) {
                    closeBody(open.back().first, position);
                } else {
                    setBody(open.back().first, position);
                }
            }
            if (indentation != Outline::none && all_[position].role != Role::Closer) {
                open.push_back({position, indentation});
            }
        }
    }

    /// `#if` belongs to what follows it, and `#endif` to what went before.
    void markConditionals() {
        for (std::uint32_t position = 0; position < count_; ++position) {
            const Token& first = tokensOf(position)[0];
            if (all_[position].role == Role::Header || first.kind != TokenKind::Keyword) {
                continue;
            }
            if (first.symbol == fixedSymbol("#endif")) {
                all_[position].role = Role::Closer;
                all_[position].partner = position;
            } else if (conditionalWords.has(first)) {
                all_[position].role = Role::Control;
            }
        }
    }

    bool opensContainer(std::uint32_t header) const {
        const std::span<const Token> tokens = tokensOf(header);
        if (tokens.size() == 1 || std::ranges::any_of(tokens, [](const Token& token) {
                return token.kind == TokenKind::Keyword && functionWords.has(token);
            })) {
            return tokens[0].symbol == fixedSymbol("{");
        }
        // The body of an enum's constant.
        if (family_ == fixedSymbol("java") &&
            (tokens[0].symbol == fixedSymbol(",") || (tokens.size() == 2 && tokens[0].kind == TokenKind::Identifier))) {
            return true;
        }
        // In C, `struct Node* find(…) {` is a function. Elsewhere, `class Node(Base):` is a class.
        const bool isC = family_ == fixedSymbol("c");
        bool found = false;
        for (std::size_t index = 0; index + 1 < tokens.size(); ++index) {
            const Token& token = tokens[index];
            if (token.symbol == fixedSymbol("(") && !isC && found) {
                break;
            }
            if (token.symbol == fixedSymbol(")")) {
                found = false;
            } else if (containerWords.has(token) && (token.kind == TokenKind::Keyword || (!isC && index <= 1))) {
                found = found || token.symbol != fixedSymbol("object") || family_ != fixedSymbol("csharp");
            }
        }
        return found;
    }

    /// A script's `if` around functions or classes.
    bool guardsDefinitions(std::uint32_t header) const {
        constexpr std::uint32_t reach = 8; // Statements: a definition that is guarded comes early.
        if (!controlWords.has(tokensOf(header)[0])) {
            return false;
        }
        for (std::uint32_t inner = header + 1; inner < std::min(all_[header].partner, header + reach); ++inner) {
            const Token& first = tokensOf(inner)[0];
            if (first.kind == TokenKind::Keyword &&
                (functionWords.has(first) || first.symbol == fixedSymbol("class"))) {
                return true;
            }
        }
        return false;
    }

    /// A method of an inner class, a lambda or a local function.
    bool opensInnerFunction(std::uint32_t header) const {
        const std::span<const Token> tokens = tokensOf(header);
        return !isControl(tokens) && tokens.size() > 2 && !opensContainer(header);
    }

    void addFunction(std::uint32_t header, bool isInner) {
        Outline::Function function{.tokens = {all_[header].token, all_[all_[header].partner].token},
                                   .header = header,
                                   .isInner = isInner,
                                   .isScript = isControl(tokensOf(header))};
        if (const Token* name = function.isScript ? nullptr : nameIn(tokensOf(header), text_)) {
            function.name = static_cast<std::uint32_t>(name - code_.data());
        }
        functions_.push_back(function);
    }

    void findFunctions() {
        std::uint32_t containerEnd = familiesWithoutScripts.has(family_) ? count_ : 0;
        for (std::uint32_t position = 0; position < count_;) {
            Outline::Statement& statement = all_[position];
            if (statement.role != Role::Header || opensContainer(position) || guardsDefinitions(position)) {
                containerEnd = std::max(containerEnd, statement.role == Role::Header ? statement.partner : 0);
                statement.isDeclaration = position++ < containerEnd;
                continue;
            }
            addFunction(position, false);
            while (++position < statement.partner) {
                if (all_[position].role == Role::Header && opensInnerFunction(position)) {
                    addFunction(position, true);
                }
            }
        }
    }

    std::string_view text_;
    std::span<const Token> code_;
    Symbol family_;
    std::uint32_t count_ = 0; ///< Of statements.
    std::vector<Outline::Statement> all_;
    std::vector<Outline::Function> functions_;
};

} // namespace

std::vector<std::uint32_t> statementStarts(std::span<const Token> code) {
    std::vector<std::uint32_t> starts =
        positionsWhere(code.size(), [code](std::uint32_t at) { return either(at == 0, code[at].startsStatement); });
    starts.push_back(static_cast<std::uint32_t>(code.size()));
    return starts;
}

Outline outline(std::string_view text, std::span<const Token> code, const Language& language) {
    return Outliner(text, code, language).run();
}

} // namespace kindred
