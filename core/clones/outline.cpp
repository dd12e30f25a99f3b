// There is no parser. Bodies are found from braces or indentation, and a body is a function's unless its header has
// a word such as `class`. So a loop at the top of a script counts as a function too, which does no harm.

#include "clones/outline.h"

#include <algorithm>

namespace kindred::clones {
namespace {

using Role = Statement::Role;
using Part = Statement::Part;

/// A few spellings, to be told from other tokens by their symbols, whether or not the language reserves them.
template <std::size_t Count>
class Words {
public:
    template <class... Spellings>
    constexpr explicit Words(Spellings... spellings) : symbols_{fixedSymbol(spellings)...} {}

    bool has(Symbol symbol) const { return std::ranges::find(symbols_, symbol & ~parameterBit) != symbols_.end(); }
    bool has(const Token& token) const { return has(token.symbol); }

private:
    std::array<Symbol, Count> symbols_;
};

template <class... Spellings>
Words(Spellings...) -> Words<sizeof...(Spellings)>;

constexpr Words bracedFamilies("c", "csharp", "java", "kotlin", "scala", "javascript", "go", "rust", "swift", "dart",
                               "php", "r", "css");
constexpr Words familiesWithoutScripts("c", "java", "go", "rust", "dart");
constexpr Words containerWords("class", "struct", "union", "enum", "interface", "namespace", "trait", "impl", "object",
                               "record", "module", "mod", "extension", "protocol", "extern", "@media");
constexpr Words functionWords("def", "function", "fn", "func", "fun", "=>", "->");
constexpr Words controlWords("if", "else", "elif", "for", "foreach", "while", "do", "switch", "try", "catch", "except",
                             "finally", "with", "case", "match", "when", "using", "lock", "synchronized");
constexpr Words conditionalWords("#if", "#ifdef", "#ifndef", "#elif", "#else");
constexpr Words endWords("end", "}", "done", "fi", "esac", "until", "</", "endif", "endfor", "endfunction", "endcase",
                         "endmodule");

class Outliner {
public:
    Outliner(const SourceFile& file, std::span<Statement> all, Fragment range)
        : file_(file), all_(all), range_(range), family_(fixedSymbol(file.language->family)) {}

    std::vector<Fragment> run(std::uint32_t minTokens) {
        if (!bracedFamilies.has(family_) || !nestByBraces()) {
            nestByIndentation();
        }
        markConditionals();
        assignParts(minTokens);
        markIgnored();
        return listFunctions(minTokens);
    }

private:
    std::span<const Token> tokensOf(Fragment fragment) const {
        return std::span(file_.tokens.code)
            .subspan(all_[fragment.begin].token, all_[fragment.end].token - all_[fragment.begin].token);
    }
    std::span<const Token> tokensOf(std::uint32_t position) const { return tokensOf({position, position + 1}); }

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
        return position > range_.begin && all_[position - 1].role == Role::Closer &&
               (tokens[0].symbol == fixedSymbol(";") || tokens[0].symbol == fixedSymbol(")")) &&
               tokens.back().symbol != fixedSymbol("{");
    }

    /// Returns whether there was any block.
    bool nestByBraces() {
        std::vector<std::uint32_t> open;
        bool found = false;
        for (std::uint32_t position = range_.begin; position < range_.end; ++position) {
            const std::span<const Token> tokens = tokensOf(position);
            if (isTail(position)) {
                closeBody(all_[position - 1].partner, position);
            } else if (controlWords.has(tokens[0]) &&
                       (tokens.size() == 1 || tokens.back().symbol == fixedSymbol(")"))) {
                all_[position].role = Role::Control;
            }
            for (const Token& token : tokens) {
                if (token.symbol == fixedSymbol("{")) {
                    open.push_back(&token == &tokens.back() ? position : Statement::none);
                } else if (token.symbol == fixedSymbol("}") && !open.empty()) {
                    if (open.back() != Statement::none && tokens.size() == 1) {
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
        const std::string_view before = std::string_view(file_.text).substr(0, tokensOf(position)[0].offset);
        const std::size_t last = before.find_last_not_of(" \t");
        if (last != std::string_view::npos && before[last] != '\n' && before[last] != '\r') {
            return position == range_.begin ? 0 : Statement::none;
        }
        return static_cast<std::uint32_t>(before.size() - (last + 1));
    }

    void nestByIndentation() {
        struct Line {
            std::uint32_t first = 0;
            std::uint32_t indentation = 0;
        };
        std::vector<Line> open;
        for (std::uint32_t position = range_.begin; position <= range_.end; ++position) {
            const bool atEnd = position == range_.end;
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
            if (indentation != Statement::none && all_[position].role != Role::Closer) {
                open.push_back({position, indentation});
            }
        }
    }

    /// No clone should begin at `#endif`, or end at `#if`.
    void markConditionals() {
        for (std::uint32_t position = range_.begin; position < range_.end; ++position) {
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
        constexpr std::uint32_t reach = 8;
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
        return !controlWords.has(tokens[0]) && tokens.size() > 2 && !opensContainer(header);
    }

    /// Whether it does next to nothing, or only passes the call on.
    bool isAccessor(Fragment function, std::uint32_t minTokens) const {
        constexpr std::uint32_t longestBody = 16;
        const Fragment body{function.begin + 1, function.end - (all_[function.end - 1].role == Role::Closer ? 1 : 0)};
        return !controlWords.has(tokensOf(function.begin)[0]) &&
               tokensOf(body).size() <= (body.size() == 1 ? minTokens * 4 / 5 : std::min(longestBody, minTokens / 3));
    }

    void assignParts(std::uint32_t minTokens) {
        constexpr std::uint16_t ofSignature = 6; // Long lists of parameters look alike.
        std::uint32_t containerEnd = familiesWithoutScripts.has(family_) ? range_.end : 0;
        for (std::uint32_t position = range_.begin; position < range_.end;) {
            Statement& statement = all_[position];
            if (statement.role != Role::Header || opensContainer(position) || guardsDefinitions(position)) {
                containerEnd = std::max(containerEnd, statement.role == Role::Header ? statement.partner : 0);
                statement.part = position < containerEnd ? Part::Declaration : Part::Logic;
                ++position;
                continue;
            }
            const Fragment function{position, statement.partner};
            const Part part = isAccessor(function, minTokens) ? Part::Accessor : Part::Logic;
            if (!controlWords.has(tokensOf(position)[0])) {
                statement.variety = std::min(statement.variety, ofSignature);
            }
            for (; position < function.end; ++position) {
                all_[position].function = function.begin;
                all_[position].part = part;
            }
        }
    }

    /// A region that is never ended reaches to the end of the file.
    void markIgnored() {
        constexpr std::string_view start = "kindred:ignore-start";
        constexpr std::string_view end = "kindred:ignore-end";
        if (file_.text.find(start) == std::string::npos) {
            return;
        }
        std::uint32_t position = range_.begin;
        bool ignoring = false;
        const auto advanceTo = [&](std::size_t offset) {
            for (; position < range_.end && tokensOf(position)[0].offset < offset; ++position) {
                all_[position].part = ignoring ? Part::Barrier : all_[position].part;
            }
        };
        for (const Token& comment : file_.tokens.aside) {
            // Each is 0 if its marker is absent.
            const std::size_t starts = comment.spelling(file_.text).rfind(start) + 1;
            const std::size_t ends = comment.spelling(file_.text).rfind(end) + 1;
            if (starts == ends) {
                continue;
            }
            advanceTo(comment.offset);
            ignoring = starts > ends;
            if (ignoring && position > range_.begin && tokensOf(position - 1).back().offset > comment.offset) {
                --position; // The region starts within this statement.
                all_[position++].part = Part::Barrier;
            }
        }
        advanceTo(file_.text.size());
    }

    std::vector<Fragment> listFunctions(std::uint32_t minTokens) const {
        // Each level of nesting is compared on its own, so a bound on levels keeps the work linear.
        constexpr std::size_t deepest = 4;
        std::vector<Fragment> functions;
        std::vector<std::uint32_t> openEnds;
        std::uint32_t barrier = range_.begin;
        for (std::uint32_t position = range_.begin; position < range_.end; ++position) {
            const Statement& statement = all_[position];
            if (statement.role != Role::Header || statement.function == Statement::none) {
                continue;
            }
            while (barrier < position || all_[barrier].part != Part::Barrier) {
                ++barrier;
            }
            std::erase_if(openEnds, [&](std::uint32_t end) { return end <= position; });
            const Fragment function{position, statement.partner};
            if (function.end <= barrier && openEnds.size() < deepest && tokensOf(function).size() >= minTokens &&
                (statement.function == position || opensInnerFunction(position))) {
                functions.push_back(function);
                openEnds.push_back(function.end);
            }
        }
        return functions;
    }

    const SourceFile& file_;
    std::span<Statement> all_;
    Fragment range_;
    Symbol family_;
};

} // namespace

std::vector<Fragment> outline(const SourceFile& file, std::span<Statement> all, Fragment range,
                              std::uint32_t minTokens) {
    return Outliner(file, all, range).run(minTokens);
}

} // namespace kindred::clones
