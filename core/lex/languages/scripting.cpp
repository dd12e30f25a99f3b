#include "lex/languages/hooks.h"
#include "lex/languages/tables.h"

namespace kindred::tables {
namespace {

/// The prompts that come with code pasted from a session. An indented `...` is Python's own.
void scanPrompt(Scanner& scanner) {
    if (*scanner.here() == '>' ? scanner.atLineStart() : isLineEnd(scanner.byteBefore())) {
        scanner.skip(scanner.here() + 3);
    }
}

/// `In [12]:`, which a printed notebook has before each cell.
void scanCellPrompt(Scanner& scanner) {
    const char* close = startsWith(scanner.here(), "In [")
                            ? skipWhile(scanner.here() + 4, [](char byte) { return isDigit(byte) || byte == ' '; })
                            : nullptr;
    if (close != nullptr && scanner.atLineStart() && startsWith(close, "]:")) {
        scanner.skip(close + 2);
    }
}

/// From a line that begins with `=word` to the one with `closer`.
void scanDocumentation(Scanner& scanner, std::string_view closer) {
    const bool opens = isLineEnd(scanner.byteBefore()) && isLetter(scanner.here()[1]);
    if (const char* close = opens ? scanner.find(scanner.here(), closer) : nullptr) {
        scanner.emit(lineEndFrom(close), TokenKind::Comment);
    }
}

/// `?a` and `?"`. After a value, as in `puts ?"`, only a quote that nothing closes is one.
void scanRubyCharacter(Scanner& scanner) {
    const char* content = scanner.here() + 1;
    const char* end = content + (*content == '\\' && !isLineEnd(content[1]) ? 2 : 1);
    if (isLineEnd(*content) || isSpace(*content) || isWordByte(*end) || isWordByte(scanner.byteBefore()) ||
        (scanner.afterValue() && ((*content != '"' && *content != '\'') || findOnLine(scanner, end, *content)))) {
        return;
    }
    scanner.emitString(end, {content, end});
}

void scanRubyHereDocument(Scanner& scanner) {
    const char* marker = scanner.here() + 2;
    if (*marker == '~' || *marker == '-') {
        scanHereDocument(scanner, marker + 1, false);
    } else if (*marker < 'a' || *marker > 'z') {
        scanHereDocument(scanner, marker, false);
    }
}

/// `%w[red green]`, `%q(a (b) c)`
void scanPercentLiteral(Scanner& scanner) {
    const bool hasLetter = isOneOf(scanner.here()[1], "qQwWiIr");
    const char* open = scanner.here() + (hasLetter ? 2 : 1);
    if (!isOneOf(*open, "([{</|!") || (scanner.afterValue() && !(hasLetter && isBlank(scanner.byteBefore())))) {
        return;
    }
    if (const char* close = findPartner(scanner, open)) {
        scanner.emitString(close + 1, {open + 1, close});
    }
}

/// `$last` and `@keys` are names, whatever follows the sigil. `$_`, `$#` and `$'` are Perl's own.
void scanPerlVariable(Scanner& scanner) {
    const char* name = scanner.here() + (startsWith(scanner.here(), "$#") ? 2 : 1);
    const char* end = skipWhile(name, isWordByte);
    const std::string_view word(name, end);
    if (*scanner.here() == '%' && (word.empty() || isDigit(*name) || scanner.afterValue())) {
        return;
    }
    if (word.empty() || word == "_" || isDigit(*name)) {
        const bool isMark = word.empty() && isOneOf(*end, "'\"`/&!");
        scanner.emit(end + (isMark ? 1 : 0), TokenKind::Operator);
    } else {
        scanner.emit(name, TokenKind::Operator, Role::Prefix);
        scanner.emit(end, TokenKind::Identifier, nameSymbol(word));
    }
}

/// `qw(a b)`, `m{a/b}` and `s/a/b/g`
void scanPerlQuote(Scanner& scanner) {
    const std::string_view word(scanner.here(), skipWhile(scanner.here(), isWordByte));
    const bool hasTwoParts = word == "s" || word == "tr" || word == "y";
    const bool hasOnePart = word == "q" || word == "qq" || word == "qw" || word == "qr" || word == "m";
    const char* open = scanner.here() + word.size();
    open += word == "qw" && *open == ' ' ? 1 : 0;
    if (!(hasOnePart || hasTwoParts) || !isOneOf(*open, "([{</|!#'\"~") || scanner.byteBefore() == '>' ||
        scanner.byteBefore() == '&') {
        return;
    }
    const char* close = findPartner(scanner, open);
    if (close != nullptr && hasTwoParts) {
        const char* second = *close == *open ? close : skipWhile(close + 1, isSpace);
        close = *second == '\0' ? nullptr : findPartner(scanner, second);
    }
    if (close != nullptr) {
        scanner.emitString(skipWhile(close + 1, isLetter), {open + 1, close});
    }
}

/// In Tcl, `#` begins a comment only where a command may begin.
void scanTclComment(Scanner& scanner) {
    const Lexeme* before = scanner.previous();
    if (scanner.atLineStart() || before == nullptr || before->role == Role::Semicolon ||
        before->role == Role::OpenBrace) {
        scanLineComment(scanner);
    }
}

/// `[==[text]==]`, which is a comment after `--`.
void scanLongBracket(Scanner& scanner) {
    const bool isComment = *scanner.here() == '-';
    const char* level = scanner.here() + (isComment ? 3 : 1);
    const char* bracket = skipWhile(level, [](char byte) { return byte == '='; });
    constexpr std::ptrdiff_t deepestLevel = 16;
    if (*bracket != '[' || bracket - level > deepestLevel) {
        return;
    }
    const std::string closer = std::string("]").append(level, bracket).append("]");
    if (!isComment) {
        scanner.scanString(bracket + 1, {.close = closer, .escape = Escape::None, .multiline = true});
    } else if (const char* close = scanner.find(bracket + 1, closer)) {
        scanner.emit(close + closer.size(), TokenKind::Comment);
    }
}

/// Within a word, as in `$#` or `${name#prefix}`, `#` begins no comment.
void scanHashInWord(Scanner& scanner) {
    const char before = scanner.byteBefore();
    if (!isBlank(before) && !isLineEnd(before) && before != ';' && before != '(') {
        scanner.emit(scanner.here() + 1, TokenKind::Operator);
    }
}

void scanEscapedCharacter(Scanner& scanner) {
    const char escaped = scanner.here()[1];
    if (!isLineEnd(escaped) && !isBlank(escaped) && isAscii(escaped)) {
        scanner.emit(scanner.here() + 2, TokenKind::Operator);
    }
}

/// `-l` and `--all` cannot be renamed.
void scanOption(Scanner& scanner) {
    const char* word = scanner.here() + (scanner.here()[1] == '-' ? 2 : 1);
    if (isBlank(scanner.byteBefore()) && isLetter(*word)) {
        scanner.emit(skipWhile(word, [](char byte) { return isAlphanumeric(byte) || byte == '-'; }),
                     TokenKind::Keyword);
    }
}

void scanShellHereDocument(Scanner& scanner) {
    const char* marker = scanner.here() + (scanner.here()[2] == '-' ? 3 : 2);
    scanHereDocument(scanner, skipWhile(marker, isBlank), false);
}

} // namespace

Rules python() {
    Rules rules{
        .name = "python",
        .title = "Python",
        .endings = "py pyw pyi py3",
        .interpreters = "python pypy",
        .signs = {"def ", "elif ", " in range(", "):\n", "):\r", "self.", "__name__", "__init__", "import numpy",
                  " len(", "print(f\"", "else:"},
        .keywords = "False None True and as assert async await break class continue def del elif else except finally "
                    "for from global if import in is lambda nonlocal not or pass raise return try while with yield",
        .operators = "** // << <= >= == != -> := += -= *= /= %= &= |= ^= @= **= //= <<= ...",
        .bareDecimalPoint = true,
        .comments = {{"#"}},
        .hooks = {{">>> ...", scanPrompt}, {"In", scanCellPrompt}},
        .lineEnds = LineEnds::EndStatements,
        .braces = Braces::Values,
        .labels = "if elif else for while def class try except finally with async",
        .imports = "import from",
    };
    for (const std::string_view open : {"\"", "'", R"(""")", "'''"}) {
        const bool multiline = open.size() > 1;
        rules.quotes.push_back(
            {.open = open, .prefixes = "- r R u U b B br bR Br BR rb rB Rb RB", .multiline = multiline});
        rules.quotes.push_back({.open = open,
                                .prefixes = "f F t T fr fR Fr FR rf rF Rf RF",
                                .multiline = multiline,
                                .interpolation = {.open = "{", .formats = true}});
    }
    return rules;
}

Rules ruby() {
    return {
        .name = "ruby",
        .title = "Ruby",
        .endings = "rb rake",
        .interpreters = "ruby",
        .signs = {"puts ", ".each do", " do |", "elsif ", "attr_accessor", "def initialize", "\nend"},
        .keywords = "BEGIN END alias and begin break case class def do else elsif end ensure false for if in module "
                    "next nil not or redo rescue retry return self super then true undef unless until when while yield",
        .operators = "** << <= >= == === != =~ !~ <=> && || += -= *= /= %= **= ||= &&= -> => :: .. ... &. $' $\"",
        .postfix = "? ! |",
        .comments = {{"#"}},
        .quotes = {{.open = "\"", .multiline = true, .interpolation = {"#{"}},
                   {.open = "`", .interpolation = {"#{"}},
                   {.open = "'", .multiline = true}},
        .hooks = {{"=begin", [](Scanner& scanner) { scanDocumentation(scanner, "=end"); }},
                  {"?", scanRubyCharacter},
                  {"<<", scanRubyHereDocument},
                  {"%", scanPercentLiteral},
                  {"/", [](Scanner& scanner) { scanRegex(scanner, true); }}},
        .lineEnds = LineEnds::EndCompleteStatements,
        .starters = "end elsif when",
        .enders = "do then else begin",
        .imports = "require require_relative",
        .bracketedImports = true,
    };
}

Rules perl() {
    return {
        .name = "perl",
        .title = "Perl",
        .endings = "pl pm perl",
        .interpreters = "perl",
        .signs = {"use strict;", "use warnings", "my $", "my @", "$_", "=~", "\nsub ", "print \"", "/perl", "<STDIN>"},
        .keywords = "and chomp cmp defined delete die do each else elsif eq eval exists for foreach ge grep gt if join "
                    "keys last le local lt map my ne next no not or our package pop print printf push redo require "
                    "return scalar shift sort split sub unless unshift until use values while",
        .nameParts = "$",
        .operators = "++ -- -> => ** << <= >= == != <=> =~ !~ && || += -= *= /= .= ||= :: ..",
        .comments = {{"#"}},
        .quotes = {{.open = "\"", .multiline = true, .interpolation = {.open = "${", .dollarNames = true}},
                   {.open = "'", .multiline = true},
                   {.open = "`"}},
        .hooks = {{"=", [](Scanner& scanner) { scanDocumentation(scanner, "=cut"); }},
                  {"$ @ %", scanPerlVariable},
                  {"q m s tr y", scanPerlQuote},
                  {"<<", scanRubyHereDocument},
                  {"/", [](Scanner& scanner) { scanRegex(scanner, true); }}},
        .values = "= , return =>",
        .headers = "if elsif unless for while until",
        .imports = "use no require package",
    };
}

Rules tcl() {
    return {
        .name = "tcl",
        .title = "Tcl",
        .endings = "tcl tk",
        .interpreters = "tclsh wish",
        .signs = {"\nproc ", "[expr ", "puts $", "[lindex ", "\nset "},
        .keywords = "append array break catch continue dict else elseif eq error expr for foreach format gets global "
                    "if incr lappend lindex list llength lrange lsearch lsort namespace ne package proc puts return "
                    "set source split string switch unset upvar variable while",
        .operators = "** << <= >= == != && || ::",
        .quotes = {{.open = "\"", .multiline = true, .interpolation = {.open = "[", .dollarNames = true}}},
        .hooks = {{"#", scanTclComment}, {"\\", scanEscapedCharacter}, {"-", scanOption}},
        .lineEnds = LineEnds::EndStatements,
        .braces = Braces::Blocks,
        .imports = "package source",
    };
}

Rules lua() {
    return {
        .name = "lua",
        .title = "Lua",
        .endings = "lua",
        .interpreters = "lua luajit",
        .signs = {"local function ", "ipairs(", " ~= nil", "local ", " then\n"},
        .keywords = "and break do else elseif end false for function goto if in local nil not or repeat return then "
                    "true until while",
        .operators = "// << <= >= == ~= :: .. ...",
        .postfix = "...",
        .comments = {{"--"}},
        .quotes = {{.open = "\""}, {.open = "'"}},
        .hooks = {{"[[ [= --[", scanLongBracket}},
        .lineEnds = LineEnds::EndCompleteStatements,
        .braces = Braces::Values,
        .starters = "end elseif until local return if for while",
        .enders = "do then else repeat",
        .imports = "require",
    };
}

Rules shell() {
    return {
        .name = "shell",
        .title = "Shell",
        .endings = "sh bash zsh ksh",
        .interpreters = "sh bash zsh ksh dash ash",
        .signs = {"#!/bin/", "; then", "; do", "\nfi\n", "\ndone", "echo \"$", "esac"},
        .keywords = "case do done elif else esac fi for function if in select then until while",
        .operators = "&& || ;; << <<< <= >= == != =~ ++ += -= >& &>",
        .comments = {{"#"}},
        .quotes = {{.open = "\"", .multiline = true, .interpolation = {.open = "$(", .dollarNames = true}},
                   {.open = "'", .escape = Escape::None, .multiline = true},
                   {.open = "'", .prefixes = "$"}},
        .hooks = {{"#", scanHashInWord},
                  {"\\", scanEscapedCharacter},
                  {"-", scanOption},
                  {"<<", scanShellHereDocument}},
        .lineEnds = LineEnds::EndStatements,
        .enders = "do then else ;;",
        .imports = "source",
    };
}

} // namespace kindred::tables
