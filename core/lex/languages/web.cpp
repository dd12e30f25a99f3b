#include "lex/language.h"
#include "lex/languages/hooks.h"
#include "lex/languages/jsx.h"
#include "lex/languages/tables.h"
#include "lex/word_set.h"

namespace kindred::tables {
namespace {

/// The apostrophe of `<p>Don't</p>` opens no string, even in an element that never closes.
void scanApostropheInMarkup(Scanner& scanner) {
    if (isLetter(scanner.byteBefore()) && isLetter(scanner.here()[1]) && scanner.afterValue()) {
        scanner.emit(scanner.here() + 1, TokenKind::Operator);
    }
}

/// Where the statement begins that has `require` at this place: `require("a")`, or `const {b, c} = require("a")`.
std::size_t startOfRequire(const std::vector<Lexeme>& code, std::size_t word) {
    constexpr WordSet declares("const", "let", "var");
    constexpr WordSet inPattern("{", "}", ",", ":");
    if (word == 0 || code[word - 1].symbol != fixedSymbol("=")) {
        return word;
    }
    std::size_t first = word - 1;
    while (first > 0 && (isParameter(code[first - 1].symbol) || inPattern.has(code[first - 1].symbol))) {
        --first;
    }
    return first > 0 && declares.has(code[first - 1].symbol) ? first - 1 : word;
}

/// CommonJS's imports are calls, which no keyword announces.
void setRequiresAside(std::vector<Lexeme>& code) {
    const auto isBorder = [&](std::size_t at) {
        return at == 0 || at == code.size() || code[at - 1].role == Role::Semicolon ||
               code[at].role == Role::Semicolon || (code[at].startsLine && code[at].role != Role::Infix);
    };
    for (std::size_t word = 0; word + 3 < code.size(); ++word) {
        if (code[word].symbol != nameSymbol("require") || code[word + 1].role != Role::OpenRound ||
            code[word + 2].kind != TokenKind::String || code[word + 3].role != Role::CloseRound) {
            continue;
        }
        const std::size_t first = startOfRequire(code, word);
        std::size_t end = word + 4;
        while (end + 1 < code.size() && code[end].symbol == fixedSymbol(".")) {
            end += 2;
        }
        if (isBorder(first) && isBorder(end)) {
            code[first].startsStatement = true;
            for (std::size_t at = first; at < end; ++at) {
                code[at].kind = TokenKind::Import;
                code[at].role = Role::Operand;
            }
            if (end < code.size()) {
                code[end].startsStatement = true;
            }
        }
    }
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

void scanEndOfPhp(Scanner& scanner) {
    const char* after = scanner.here() + 2;
    if (*skipWhile(after, isSpace) == '\0') {
        scanner.skip(after); // The last one is optional.
    } else {
        scanner.emit(after, TokenKind::Operator, Role::Ends);
        scanPageAroundPhp(scanner);
    }
}

/// It ends at `?>` too. `#[` begins an attribute.
void scanPhpLineComment(Scanner& scanner) {
    if (startsWith(scanner.here(), "#[")) {
        return;
    }
    const char* end = scanner.here();
    while (!isLineEnd(*end) && !startsWith(end, "?>")) {
        ++end;
    }
    scanner.emit(end, TokenKind::Comment);
}

/// Variables are the only names whose case counts.
void scanPhpVariable(Scanner& scanner) {
    const char* end = skipWhile(scanner.here() + 1, isWordByte);
    const std::string_view name(scanner.here(), end);
    if (name == "$this" || name == "$") {
        scanner.emit(end, name == "$" ? TokenKind::Operator : TokenKind::Keyword);
    } else {
        scanner.emit(end, TokenKind::Identifier, nameSymbol(name));
    }
}

void scanPhpHereDocument(Scanner& scanner) {
    scanHereDocument(scanner, skipWhile(scanner.here() + 3, isBlank), true);
}

/// `#fa0`, unless it names the element of a rule.
void scanColour(Scanner& scanner) {
    const char* end = skipWhile(scanner.here() + 1,
                                [](char byte) { return isDigit(byte) || (isLetter(byte) && lowerCase(byte) <= 'f'); });
    const std::ptrdiff_t digits = end - scanner.here() - 1;
    if ((digits == 3 || digits == 4 || digits == 6 || digits == 8) && !isWordByte(*end) && *end != '-' &&
        *skipWhile(end, isSpace) != '{') {
        scanner.emit(end, TokenKind::Number, caseBlindSymbol({scanner.here(), end}));
    }
}

void scanUrl(Scanner& scanner) {
    const char* content = scanner.here() + 4;
    if (const char* close = findOnLine(scanner, content, ')')) {
        const bool isQuoted = (*content == '"' || *content == '\'') && close - content > 1;
        scanner.emitString(close + 1,
                           isQuoted ? std::string_view(content + 1, close - 1) : std::string_view(content, close));
    }
}

/// Only classes, ids and variables can be renamed, and a rule's last semicolon is optional.
void reviseCss(std::vector<Lexeme>& code) {
    constexpr WordSet marksName(".", "#", "--", "$");
    std::size_t kept = 0;
    for (Lexeme token : code) {
        const Symbol before = kept == 0 ? 0 : code[kept - 1].symbol;
        if (token.kind == TokenKind::Identifier && !marksName.has(before)) {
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
        .signs = {"console.log(", " === ", "function(", "document.get", ") => {", "module.exports", "const {",
                  "use strict"},
        .keywords = "await break case catch class const continue debugger default delete do else enum export extends "
                    "false finally for function if implements import in instanceof interface let new null private "
                    "protected public return static super switch this throw true try typeof var void while with yield",
        .nameStarts = "$",
        .operators = "++ -- => ** << <= >= == != === !== && || += -= *= /= %= &= |= ^= **= <<= &&= ||= ... ?. ?? ?\?=",
        .postfix = "++ -- > !",
        .comments = {{"//"}, {"/*", "*/"}},
        .quotes = {{.open = "\""}, {.open = "'"}, {.open = "`", .multiline = true, .interpolation = {"${"}}},
        .hooks = {{"/", [](Scanner& scanner) { scanRegex(scanner, false); }},
                  {"<", scanJsx},
                  {"'", scanApostropheInMarkup}},
        .lineEnds = LineEnds::EndCompleteStatements,
        .values = "= , return const let var yield throw export",
        .headers = "if for while",
        .bodies = "else do",
        .labels = "case default",
        .imports = "import",
        .revise = setRequiresAside,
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
        .signs = {"<?php", "$_get", "$_post", "$this->", "echo $"},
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
