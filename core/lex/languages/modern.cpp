#include "lex/languages/hooks.h"
#include "lex/languages/tables.h"

namespace kindred::tables {
namespace {

constexpr Interpolation dollarInterpolation{.open = "${", .dollarNames = true};

/// Rust's `r#"text"#` and Swift's `#"text"#` and `#/pattern/#`, with any number of `#`.
void scanHashedString(Scanner& scanner) {
    constexpr std::ptrdiff_t mostHashes = 16;
    const char* hashes = skipWhile(scanner.here(), isLetter);
    const char* quote = hashes;
    while (*quote == '#' && quote - hashes < mostHashes) {
        ++quote;
    }
    if (*quote == '"' || (*quote == '/' && hashes == scanner.here())) {
        const std::string close = std::string(1, *quote).append(hashes, quote);
        scanner.scanString(quote + 1, {.close = close, .escape = Escape::None, .multiline = true});
    }
}

} // namespace

Rules kotlin() {
    return {
        .name = "kotlin",
        .title = "Kotlin",
        .endings = "kt kts",
        .interpreters = "kotlin",
        .signs = {"fun main(", "    val ", "listOf(", "data class ", "\nfun "},
        .keywords = "abstract as break catch class companion continue do else enum false finally for fun if import in "
                    "interface is lateinit null object override package private protected public return super this "
                    "throw true try typealias val var when while",
        .operators = "++ -- -> <= >= == != === !== && || += -= *= /= %= :: .. ..< ?. ?: !!",
        .postfix = "++ -- > ? !!",
        .comments = {{"//"}, {"/*", "*/", true}},
        .quotes =
            {{.open = "\"", .interpolation = dollarInterpolation},
             {.open = "'"},
             {.open = tripleQuote, .escape = Escape::None, .multiline = true, .interpolation = dollarInterpolation}},
        .hooks = {{"`", scanQuotedName}},
        .lineEnds = LineEnds::EndCompleteStatements,
        .braces = Braces::Blocks,
        .headers = "if for while",
        .bodies = "else do",
        .imports = "import package",
    };
}

Rules scala() {
    return {
        .name = "scala",
        .title = "Scala",
        .endings = "scala sc",
        .interpreters = "scala",
        .keywords = "abstract case catch class def do else enum extends false final finally for given if implicit "
                    "import lazy match new null object override package private protected return sealed super then "
                    "this throw trait true try type val var while with yield _",
        .operators = "++ -> => <- << <= >= == != && || += -= *= /= %= :: ::: :+ +: <: >:",
        .postfix = ":",
        .comments = {{"//"}, {"/*", "*/", true}},
        .quotes = {{.open = "\""},
                   {.open = "\"", .prefixes = "s f raw", .interpolation = dollarInterpolation},
                   {.open = tripleQuote, .escape = Escape::None, .multiline = true},
                   {.open = tripleQuote,
                    .prefixes = "s f raw",
                    .escape = Escape::None,
                    .multiline = true,
                    .interpolation = dollarInterpolation}},
        .hooks = {{"'", scanCharacter}, {"`", scanQuotedName}},
        .lineEnds = LineEnds::EndCompleteStatements,
        .braces = Braces::Blocks,
        .headers = "if for while",
        .bodies = "else do then",
        .starters = "val var",
        .imports = "import package",
    };
}

Rules go() {
    return {
        .name = "go",
        .title = "Go",
        .aliases = "golang",
        .endings = "go",
        .signs = {"package main", "fmt.Print", "func main(", " := range ", "err != nil"},
        .keywords = "break case chan const continue default defer else fallthrough for func go goto if import "
                    "interface map package range return select struct switch type var",
        .operators = "++ -- := <- << <= >= == != && || += -= *= /= %= &= |= ^= <<= &^ ...",
        .postfix = "++ --",
        .bareDecimalPoint = true,
        .comments = {{"//"}, {"/*", "*/"}},
        .quotes = {{.open = "\""}, {.open = "'"}, {.open = "`", .escape = Escape::None, .multiline = true}},
        .lineEnds = LineEnds::EndCompleteStatements,
        .labels = "case default",
        .imports = "import package",
        .bracketedImports = true,
    };
}

Rules rust() {
    return {
        .name = "rust",
        .title = "Rust",
        .endings = "rs",
        .signs = {"fn main(", "let mut ", "println!(", "&mut ", "\nimpl ", "\nfn "},
        .keywords = "as async await break const continue crate dyn else enum extern false fn for if impl in let loop "
                    "match mod move mut pub ref return self Self static struct super trait true type unsafe use where "
                    "while _",
        .operators = "-> => << <= >= == != && || += -= *= /= %= &= |= ^= <<= :: .. ..=",
        .postfix = "> ?",
        .comments = {{"//"}, {"/*", "*/", true}},
        .quotes = {{.open = "\"", .prefixes = "- b c", .multiline = true}},
        .hooks = {{"' b'", scanCharacter}, {R"(r" r# br" br# cr" cr#)", scanHashedString}},
        .bodies = "else",
        .imports = "use",
    };
}

Rules swift() {
    return {
        .name = "swift",
        .title = "Swift",
        .endings = "swift",
        .interpreters = "swift",
        .signs = {"import Foundation", "guard let ", "if let ", "\nfunc ", "import SwiftUI"},
        .keywords = "as associatedtype await break case catch class continue default defer deinit do else enum "
                    "extension fallthrough false fileprivate for func guard if import in init inout internal is let "
                    "nil operator private protocol public repeat rethrows return self Self static struct subscript "
                    "super switch throw throws true try typealias var where while _",
        .nameStarts = "$",
        .operators = "-> << <= >= == != === !== && || += -= *= /= %= &= |= ^= <<= ... ..< ?? ?.",
        .postfix = "> ? !",
        .comments = {{"//"}, {"/*", "*/", true}},
        .quotes = {{.open = "\"", .interpolation = {"\\("}},
                   {.open = tripleQuote, .multiline = true, .interpolation = {"\\("}}},
        .hooks = {{"#", scanHashedString}, {"`", scanQuotedName}},
        .lineEnds = LineEnds::EndCompleteStatements,
        .braces = Braces::Blocks,
        .bodies = "else",
        .labels = "case default",
        .imports = "import",
    };
}

Rules dart() {
    Rules rules{
        .name = "dart",
        .title = "Dart",
        .endings = "dart",
        .interpreters = "dart",
        .keywords = "assert await break case catch class const continue default do else enum extends false final "
                    "finally for if import in is new null rethrow return static super switch this throw true try var "
                    "void while with",
        .operators = "++ -- => << <= >= == != && || += -= *= /= %= &= |= ^= <<= ~/ .. ... ?. ?? ?\?=",
        .comments = {{"//"}, {"/*", "*/", true}},
        .values = "= , return const",
        .headers = "if for while",
        .bodies = "else do",
        .labels = "case default",
        .imports = "import export",
    };
    for (const std::string_view open : {"\"", "'", R"(""")", "'''"}) {
        rules.quotes.push_back({.open = open, .multiline = open.size() > 1, .interpolation = dollarInterpolation});
        rules.quotes.push_back({.open = open, .prefixes = "r", .escape = Escape::None, .multiline = open.size() > 1});
    }
    return rules;
}

} // namespace kindred::tables
