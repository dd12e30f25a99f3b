#include "lex/languages/hooks.h"
#include "lex/languages/tables.h"

namespace kindred::tables {
namespace {

/// The prompts that come with code pasted from a session. An indented `...` is Python's own.
bool scanPrompt(Scanner& scanner) {
    const bool isPrompt = *scanner.here() == '>' ? scanner.atLineStart() : isLineEnd(scanner.byteBefore());
    if (isPrompt) {
        scanner.skip(scanner.here() + 3);
    }
    return isPrompt;
}

/// `In [12]:`, which a printed notebook has before each cell.
bool scanCellPrompt(Scanner& scanner) {
    const char* close = startsWith(scanner.here(), "In [")
                            ? skipWhile(scanner.here() + 4, [](char byte) { return isDigit(byte) || byte == ' '; })
                            : nullptr;
    if (close == nullptr || !scanner.atLineStart() || !startsWith(close, "]:")) {
        return false;
    }
    scanner.skip(close + 2);
    return true;
}

/// From a line that begins with `=word` to the one with `closer`.
bool scanDocumentation(Scanner& scanner, std::string_view closer) {
    const bool opens = isLineEnd(scanner.byteBefore()) && isLetter(scanner.here()[1]);
    const char* close = opens ? scanner.find(scanner.here(), closer) : nullptr;
    if (close != nullptr) {
        scanner.emit(lineEndFrom(close), TokenKind::Comment);
    }
    return close != nullptr;
}

/// `?a` and `?"`. After a value, as in `puts ?"`, only a quote that nothing closes is one.
bool scanRubyCharacter(Scanner& scanner) {
    const char* content = scanner.here() + 1;
    const char* end = content + (*content == '\\' && !isLineEnd(content[1]) ? 2 : 1);
    if (isLineEnd(*content) || isSpace(*content) || isWordByte(*end) || isWordByte(scanner.byteBefore()) ||
        (scanner.afterValue() && ((*content != '"' && *content != '\'') || findOnLine(scanner, end, *content)))) {
        return false;
    }
    scanner.emitString(end, {content, end});
    return true;
}

bool scanRubyHereDocument(Scanner& scanner) {
    const char* marker = scanner.here() + 2;
    if (*marker == '~' || *marker == '-') {
        return scanHereDocument(scanner, marker + 1, false);
    }
    return (*marker < 'a' || *marker > 'z') && scanHereDocument(scanner, marker, false);
}

/// `%w[red green]`, `%q(a (b) c)`
bool scanPercentLiteral(Scanner& scanner) {
    const bool hasLetter = std::string_view("qQwWiIr").find(scanner.here()[1]) != std::string_view::npos;
    const char* open = scanner.here() + (hasLetter ? 2 : 1);
    if (std::string_view("([{</|!").find(*open) == std::string_view::npos ||
        (scanner.afterValue() && !(hasLetter && isBlank(scanner.byteBefore())))) {
        return false;
    }
    const char* close = findPartner(scanner, open);
    if (close != nullptr) {
        scanner.emitString(close + 1, {open + 1, close});
    }
    return close != nullptr;
}

/// `$last` and `@keys` are names, whatever follows the sigil. `$_`, `$#` and `$'` are Perl's own.
bool scanPerlVariable(Scanner& scanner) {
    const char* name = scanner.here() + (startsWith(scanner.here(), "$#") ? 2 : 1);
    const char* end = skipWhile(name, isWordByte);
    const std::string_view word(name, end);
    if (*scanner.here() == '%' && (word.empty() || isDigit(*name) || scanner.afterValue())) {
        return false;
    }
    if (word.empty() || word == "_" || isDigit(*name)) {
        const bool isMark = word.empty() && std::string_view("'\"`/&!").find(*end) != std::string_view::npos;
        scanner.emit(end + (isMark ? 1 : 0), TokenKind::Operator);
    } else {
        scanner.emit(name, TokenKind::Operator, Role::Prefix);
        scanner.emit(end, TokenKind::Identifier, nameSymbol(word));
    }
    return true;
}

/// `qw(a b)`, `m{a/b}` and `s/a/b/g`
bool scanPerlQuote(Scanner& scanner) {
    const std::string_view word(scanner.here(), skipWhile(scanner.here(), isWordByte));
    const bool hasTwoParts = word == "s" || word == "tr" || word == "y";
    const bool hasOnePart = word == "q" || word == "qq" || word == "qw" || word == "qr" || word == "m";
    const char* open = scanner.here() + word.size();
    open += word == "qw" && *open == ' ' ? 1 : 0;
    if (!(hasOnePart || hasTwoParts) || std::string_view("([{</|!#'\"~").find(*open) == std::string_view::npos ||
        scanner.byteBefore() == '>' || scanner.byteBefore() == '&') {
        return false;
    }
    const char* close = findPartner(scanner, open);
    if (close != nullptr && hasTwoParts) {
        const char* second = *close == *open ? close : skipWhile(close + 1, isSpace);
        close = *second == '\0' ? nullptr : findPartner(scanner, second);
    }
    if (close != nullptr) {
        scanner.emitString(skipWhile(close + 1, isLetter), {open + 1, close});
    }
    return close != nullptr;
}

/// In Tcl, `#` begins a comment only where a command may begin.
bool scanTclComment(Scanner& scanner) {
    const Lexeme* before = scanner.previous();
    return (scanner.atLineStart() || before == nullptr || before->role == Role::Semicolon ||
            before->role == Role::OpenBrace) &&
           scanLineComment(scanner);
}

/// `[==[text]==]`, which is a comment after `--`.
bool scanLongBracket(Scanner& scanner) {
    const bool isComment = *scanner.here() == '-';
    const char* level = scanner.here() + (isComment ? 3 : 1);
    const char* bracket = skipWhile(level, [](char byte) { return byte == '='; });
    constexpr std::ptrdiff_t deepestLevel = 16;
    if (*bracket != '[' || bracket - level > deepestLevel) {
        return false;
    }
    const std::string closer = std::string("]").append(level, bracket).append("]");
    if (!isComment) {
        scanner.scanString(bracket + 1, {.close = closer, .escape = Escape::None, .multiline = true});
        return true;
    }
    const char* close = scanner.find(bracket + 1, closer);
    if (close != nullptr) {
        scanner.emit(close + closer.size(), TokenKind::Comment);
    }
    return close != nullptr;
}

/// Within a word, as in `$#` or `${name#prefix}`, `#` begins no comment.
bool scanHashInWord(Scanner& scanner) {
    const char before = scanner.byteBefore();
    if (isBlank(before) || isLineEnd(before) || before == ';' || before == '(') {
        return false;
    }
    scanner.emit(scanner.here() + 1, TokenKind::Operator);
    return true;
}

bool scanEscapedCharacter(Scanner& scanner) {
    const char escaped = scanner.here()[1];
    if (isLineEnd(escaped) || isBlank(escaped) || static_cast<unsigned char>(escaped) > 127) {
        return false;
    }
    scanner.emit(scanner.here() + 2, TokenKind::Operator);
    return true;
}

/// `-l` and `--all` cannot be renamed.
bool scanOption(Scanner& scanner) {
    const char* word = scanner.here() + (scanner.here()[1] == '-' ? 2 : 1);
    if (!isBlank(scanner.byteBefore()) || !isLetter(*word)) {
        return false;
    }
    scanner.emit(skipWhile(word, [](char byte) { return isAlphanumeric(byte) || byte == '-'; }), TokenKind::Keyword);
    return true;
}

bool scanShellHereDocument(Scanner& scanner) {
    const char* marker = scanner.here() + (scanner.here()[2] == '-' ? 3 : 2);
    return scanHereDocument(scanner, skipWhile(marker, isBlank), false);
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
        .hooks = {{"=begin", [](Scanner& scanner) { return scanDocumentation(scanner, "=end"); }},
                  {"?", scanRubyCharacter},
                  {"<<", scanRubyHereDocument},
                  {"%", scanPercentLiteral},
                  {"/", scanLongRegex}},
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
        .hooks = {{"=", [](Scanner& scanner) { return scanDocumentation(scanner, "=cut"); }},
                  {"$ @ %", scanPerlVariable},
                  {"q m s tr y", scanPerlQuote},
                  {"<<", scanRubyHereDocument},
                  {"/", scanLongRegex}},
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
