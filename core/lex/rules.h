#pragma once

// What a language's table may say. Every list is a string of words with spaces between them.

#include "lex/token.h"

#include <string>
#include <vector>

namespace kindred {

class Scanner;

/// What a token means for the borders of statements.
enum class Role : std::uint8_t {
    Operand, ///< A statement may end after it.
    Infix,   ///< Joins a line to the one before it, and to the one after it.
    Prefix,  ///< Joins a line to the one after it.
    Value,   ///< A value follows, so a brace here opens an initialiser.
    Arrow,   ///< A body follows, so a brace here opens a block.
    OpenRound,
    OpenSquare,
    OpenBrace,
    CloseRound,
    CloseSquare,
    CloseBrace,
    Semicolon,
    Colon,
    Header, ///< The statement that it controls follows its round brackets.
    Body,   ///< The statement that it controls follows at once.
    Label,  ///< The statement that it begins ends at a colon.
    Starts,
    Ends,
    Import,
    Directive, ///< Its line is one statement, whatever brackets it holds.
};

/// A token of code before statements are marked.
struct Lexeme {
    Symbol symbol = 0;
    std::uint32_t offset = 0;
    std::uint32_t length = 0;
    TokenKind kind = TokenKind::Operator;
    Role role = Role::Operand;
    bool startsLine = false;
    bool startsStatement = false;
};

enum class Escape : std::uint8_t {
    None,
    Backslash,
    DoubledQuote,
    ByDialect, ///< A doubled quote, or a backslash where the text goes on: `'O\'Brien'`, but not `'C:\'`.
};

/// Code inside a string, such as `${total}`.
struct Interpolation {
    std::string_view open;    ///< Ends with the bracket whose partner closes the placeholder.
    bool dollarNames = false; ///< `$total` and `${total}` are placeholders too.
    bool formats = false;     ///< A format may follow the code, after a colon.
};

struct Quote {
    std::string_view open;
    std::string_view close;    ///< Empty if it is the same as `open`.
    std::string_view prefixes; ///< Letters that stand before `open`. `-` stands for none, as does an empty list.
    Escape escape = Escape::Backslash;
    bool multiline = false;
    Interpolation interpolation;
};

struct Comment {
    std::string_view open;
    std::string_view close; ///< Empty if it ends with its line.
    bool nests = false;
};

/// Code for what a table cannot say. It is tried first where a token begins with one of `openers`. If it consumes no
/// text, the table goes on as usual.
struct Hook {
    std::string_view openers;
    void (*scan)(Scanner&) = nullptr;
};

enum class LineEnds : std::uint8_t {
    AreSpace,
    EndStatements,        ///< Outside brackets.
    EndCompleteStatements ///< Outside brackets, unless an operator joins the two lines.
};

enum class Braces : std::uint8_t { BlocksOrValues, Blocks, Values };

struct Rules {
    std::string_view name;
    std::string_view title;
    std::string_view aliases;      ///< Other names that it answers to.
    std::string_view family;       ///< Empty if it is the name.
    std::string_view endings;      ///< Of file names, in lower case.
    std::string_view interpreters; ///< As a `#!` line names them, without a version.
    std::string_view embeds;       ///< Of a page or a document: the usual languages of the code in it.
    /// Phrases that few other languages have, in lower case if it is case-blind. They choose among the languages of
    /// one ending, and for code that has no file name of its own.
    std::vector<std::string_view> signs;

    std::string keywords;
    bool caseBlind = false;
    std::string_view nameStarts; ///< Bytes that may begin a name, beside letters and `_`.
    std::string_view nameParts;  ///< Bytes that may go on with a name, beside those and digits.
    /// Those of several bytes. `>>` is never among them, as it may also be written `> >`.
    std::string_view operators;
    std::string_view postfix = "++ -- >"; ///< Operators that may end a statement.
    bool quotesInNumbers = false;         ///< `1'000`
    bool bareDecimalPoint = false;        ///< `1.` is a number, so `1.f` is not a member of 1.
    std::vector<Comment> comments;
    std::vector<Quote> quotes;
    std::vector<Hook> hooks;

    LineEnds lineEnds = LineEnds::AreSpace;
    Braces braces = Braces::BlocksOrValues;
    std::string_view values = "= , return"; ///< See Role::Value.
    std::string_view headers;               ///< See Role::Header.
    std::string_view bodies;                ///< See Role::Body.
    std::string_view labels;                ///< See Role::Label.
    std::string_view starters;              ///< A statement starts at these.
    std::string_view enders;                ///< A statement starts after these.
    std::string_view imports;               ///< A statement that begins with one of these is set aside.
    bool bracketedImports = false;          ///< A round bracket may follow the word of an import.

    void (*begin)(Scanner&) = nullptr;              ///< Runs before the first token.
    void (*revise)(std::vector<Lexeme>&) = nullptr; ///< Runs after the last, before statements are marked.
};

} // namespace kindred
