#pragma once

// How a file's statements nest, and where its functions are.
//
// There is no parser: bodies are found from braces or from indentation, which works for every language and for code
// that does not compile. A body is a function's unless its header has a word such as `class`. So a loop at the top
// of a script counts as a function without a name. Time is linear in the tokens.

#include "lex/language.h"
#include "lex/token.h"

#include <limits>
#include <optional>

namespace kindred {

struct Outline {
    static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

    enum class Role : std::uint8_t {
        Plain,
        Header,  ///< Opens a body, and `partner` is just past that body's end.
        Control, ///< An `if` or a loop without braces, whose body is the next statement.
        Closer,  ///< Closes the body that `partner` opened.
    };

    struct Statement {
        std::uint32_t token = 0;      ///< Its first.
        std::uint32_t partner = none; ///< A position in `statements`.
        Role role = Role::Plain;
        bool isDeclaration = false; ///< It stands outside all functions, where the language runs no code.
    };

    struct Function {
        TokenRange tokens;                 ///< From the start of its header to the end of its body.
        std::optional<std::uint32_t> name; ///< A token. A callback has none, nor has a block of a script.
        std::uint32_t header = 0;          ///< A position in `statements`.
        bool isInner = false;              ///< A lambda, a local function or a method of a local class.
        bool isScript = false;             ///< An `if`, a loop or the like that stands outside all functions.
    };

    std::vector<Statement> statements; ///< And one more, whose `token` is the number of tokens.
    std::vector<Function> functions;   ///< In text order, so an inner one comes after the one around it.
};

/// The first token of each statement, and then the number of tokens.
std::vector<std::uint32_t> statementStarts(std::span<const Token> code);

/// `code` is what lex() gave for `text`.
Outline outline(std::string_view text, std::span<const Token> code, const Language& language);

} // namespace kindred
