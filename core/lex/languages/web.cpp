#include "lex/language.h"
#include "lex/languages/hooks.h"
#include "lex/languages/tables.h"

namespace kindred::tables {
namespace {

/// The apostrophe of `<p>Don't</p>` opens no string.
bool scanApostropheInMarkup(Scanner& scanner) {
    if (!isLetter(scanner.byteBefore()) || !isLetter(scanner.here()[1]) || !scanner.afterValue()) {
        return false;
    }
    scanner.emit(scanner.here() + 1, TokenKind::Operator);
    return true;
}

/// The page up to the next `<?`, and that tag.
void scanPageAroundPhp(Scanner& scanner) {
    const char* tag = scanner.here();
    while (*tag != '\0' && !(startsWith(tag, "<?") && !startsWith(tag, "<?xml"))) {
        ++tag;
    }
    if (skipWhile(scanner.here(), isSpace) != tag) {
        scanner.embed(tag, *languageNamed("html")->syntax);
    }
    scanner.skip(tag);
    if (startsWith(tag, "<?=")) {
        scanner.emit(tag + 3, TokenKind::Keyword, fixedSymbol("echo"), Role::Starts);
    } else if (*tag != '\0') {
        scanner.emit(skipWhile(tag + 2, isLetter), TokenKind::Operator, fixedSymbol("<?php"), Role::Ends);
    }
}

/// A snippet without any tag is code.
void beginPhp(Scanner& scanner) {
    if (*skipWhile(scanner.here(), isSpace) == '<' || scanner.find(scanner.here(), "<?") != nullptr) {
        scanPageAroundPhp(scanner);
    }
}

bool scanEndOfPhp(Scanner& scanner) {
    const char* after = scanner.here() + 2;
    if (*skipWhile(after, isSpace) == '\0') {
        scanner.skip(after); // The last one is optional.
    } else {
        scanner.emit(after, TokenKind::Operator, Role::Ends);
        scanPageAroundPhp(scanner);
    }
    return true;
}

/// It ends at `?>` too. `#[` begins an attribute.
bool scanPhpLineComment(Scanner& scanner) {
    if (startsWith(scanner.here(), "#[")) {
        return false;
    }
    const char* end = scanner.here();
    while (!isLineEnd(*end) && !startsWith(end, "?>")) {
        ++end;
    }
    scanner.emit(end, TokenKind::Comment);
    return true;
}

/// Variables are the only names whose case counts.
bool scanPhpVariable(Scanner& scanner) {
    const char* end = skipWhile(scanner.here() + 1, isWordByte);
    const std::string_view name(scanner.here(), end);
    if (name == "$this" || name == "$") {
        scanner.emit(end, name == "$" ? TokenKind::Operator : TokenKind::Keyword);
    } else {
        scanner.emit(end, TokenKind::Identifier, nameSymbol(name));
    }
    return true;
}

bool scanPhpHereDocument(Scanner& scanner) {
    return scanHereDocument(scanner, skipWhile(scanner.here() + 3, isBlank), true);
}

/// `#fa0`, unless it names the element of a rule.
bool scanColour(Scanner& scanner) {
    const char* end = skipWhile(scanner.here() + 1,
                                [](char byte) { return isDigit(byte) || (isLetter(byte) && lowerCase(byte) <= 'f'); });
    const std::ptrdiff_t digits = end - scanner.here() - 1;
    if ((digits != 3 && digits != 4 && digits != 6 && digits != 8) || isWordByte(*end) || *end == '-' ||
        *skipWhile(end, isSpace) == '{') {
        return false;
    }
    scanner.emit(end, TokenKind::Number, caseBlindSymbol({scanner.here(), end}));
    return true;
}

bool scanUrl(Scanner& scanner) {
    const char* content = scanner.here() + 4;
    const char* close = findOnLine(scanner, content, ')');
    if (close == nullptr) {
        return false;
    }
    const bool isQuoted = (*content == '"' || *content == '\'') && close - content > 1;
    scanner.emitString(close + 1,
                       isQuoted ? std::string_view(content + 1, close - 1) : std::string_view(content, close));
    return true;
}

/// Only classes, ids and variables can be renamed, and a rule's last semicolon is optional.
void reviseCss(std::vector<Lexeme>& code) {
    std::size_t kept = 0;
    for (Lexeme token : code) {
        const Symbol before = kept == 0 ? 0 : code[kept - 1].symbol;
        if (token.kind == TokenKind::Identifier && before != fixedSymbol(".") && before != fixedSymbol("#") &&
            before != fixedSymbol("--") && before != fixedSymbol("$")) {
            makeKeyword(token);
        }
        kept -= token.role == Role::CloseBrace && before == fixedSymbol(";") ? 1 : 0;
        code[kept++] = token;
    }
    code.resize(kept);
}

} // namespace

Rules javascript() {
    return {
        .name = "javascript",
        .title = "JavaScript",
        .endings = "js mjs cjs jsx",
        .interpreters = "node nodejs",
        .keywords = "await break case catch class const continue debugger default delete do else enum export extends "
                    "false finally for function if implements import in instanceof interface let new null private "
                    "protected public return static super switch this throw true try typeof var void while with yield",
        .nameStarts = "$",
        .operators = "++ -- => ** << <= >= == != === !== && || += -= *= /= %= &= |= ^= **= <<= &&= ||= ... ?. ?? ?\?=",
        .postfix = "++ -- > !",
        .comments = {{"//"}, {"/*", "*/"}},
        .quotes = {{.open = "\""}, {.open = "'"}, {.open = "`", .multiline = true, .interpolation = {"${"}}},
        .hooks = {{"/", scanRegex}, {"'", scanApostropheInMarkup}},
        .lineEnds = LineEnds::EndCompleteStatements,
        .values = "= , return const let var yield throw export",
        .headers = "if for while",
        .bodies = "else do",
        .labels = "case default",
        .imports = "import",
    };
}

Rules typescript() {
    Rules rules = javascript();
    rules.name = "typescript";
    rules.title = "TypeScript";
    rules.family = "javascript";
    rules.endings = "ts mts cts tsx";
    rules.interpreters = "ts-node deno";
    return rules;
}

Rules php() {
    return {
        .name = "php",
        .title = "PHP",
        .endings = "php phtml",
        .interpreters = "php",
        .keywords = "abstract and array as break callable case catch class clone const continue declare default die do "
                    "echo else elseif empty endfor endforeach endif endswitch endwhile exit extends false final "
                    "finally fn for foreach function global goto if implements include include_once instanceof "
                    "interface isset list match namespace new null or print private protected public readonly require "
                    "require_once return static switch throw trait true try unset use var while xor yield",
        .caseBlind = true,
        .nameParts = "$",
        .operators = "++ -- -> ?-> => ** << <= >= == != <> === !== <=> && || += -= *= /= %= .= &= |= ^= :: ... ?? ?\?=",
        .comments = {{"/*", "*/"}},
        .quotes = {{.open = "\"", .multiline = true, .interpolation = {.open = "${", .dollarNames = true}},
                   {.open = "'", .multiline = true}},
        .hooks = {{"?>", scanEndOfPhp},
                  {"// #", scanPhpLineComment},
                  {"$", scanPhpVariable},
                  {"<<<", scanPhpHereDocument}},
        .braces = Braces::Blocks,
        .headers = "if elseif for foreach while",
        .bodies = "else do",
        .labels = "case default",
        .imports = "use namespace include include_once require require_once",
        .bracketedImports = true,
        .begin = beginPhp,
    };
}

Rules css() {
    return {
        .name = "css",
        .title = "CSS",
        .endings = "css scss less",
        .caseBlind = true,
        .nameStarts = "@",
        .nameParts = "-",
        .operators = "-- ::",
        .comments = {{"//"}, {"/*", "*/"}},
        .quotes = {{.open = "\""}, {.open = "'"}},
        .hooks = {{"#", scanColour}, {"url(", scanUrl}},
        .braces = Braces::Blocks,
        .imports = "@import @use @charset",
        .revise = reviseCss,
    };
}

} // namespace kindred::tables
