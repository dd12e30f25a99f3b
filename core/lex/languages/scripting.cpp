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

bool scanRubyBlockComment(Scanner& scanner) {
    const char* close = isLineEnd(scanner.byteBefore()) ? scanner.find(scanner.here(), "=end") : nullptr;
    if (close != nullptr) {
        scanner.emit(lineEndFrom(close), TokenKind::Comment);
    }
    return close != nullptr;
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
    constexpr std::string_view openers = "([{</|!";
    constexpr std::string_view closers = ")]}>/|!";
    const bool hasLetter = std::string_view("qQwWiIr").find(scanner.here()[1]) != std::string_view::npos;
    const char* open = scanner.here() + (hasLetter ? 2 : 1);
    const std::size_t style = openers.find(*open);
    if (style == std::string_view::npos || (scanner.afterValue() && !(hasLetter && isBlank(scanner.byteBefore())))) {
        return false;
    }
    const char* limit = scanner.searchLimit(open);
    std::size_t depth = 1;
    for (const char* place = open + 1; place < limit; place += *place == '\\' ? 2 : 1) {
        if (*place != closers[style]) {
            depth += *place == *open ? 1 : 0;
        } else if (--depth == 0) {
            scanner.emitString(place + 1, {open + 1, place});
            return true;
        }
    }
    scanner.chargeFor(open, limit);
    return false;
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
        .keywords = "False None True and as assert async await break class continue def del elif else except finally "
                    "for from global if import in is lambda nonlocal not or pass raise return try while with yield",
        .operators = "** // << <= >= == != -> := += -= *= /= %= &= |= ^= @= **= //= <<= ...",
        .bareDecimalPoint = true,
        .comments = {{"#"}},
        .hooks = {{">>> ...", scanPrompt}},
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
        .keywords = "BEGIN END alias and begin break case class def do else elsif end ensure false for if in module "
                    "next nil not or redo rescue retry return self super then true undef unless until when while yield",
        .operators = "** << <= >= == === != =~ !~ <=> && || += -= *= /= %= **= ||= &&= -> => :: .. ... &. $' $\"",
        .postfix = "? ! |",
        .comments = {{"#"}},
        .quotes = {{.open = "\"", .multiline = true, .interpolation = {"#{"}},
                   {.open = "`", .interpolation = {"#{"}},
                   {.open = "'", .multiline = true}},
        .hooks = {{"=begin", scanRubyBlockComment},
                  {"<<", scanRubyHereDocument},
                  {"%", scanPercentLiteral},
                  {"/", scanRegex}},
        .lineEnds = LineEnds::EndCompleteStatements,
        .starters = "end elsif when",
        .enders = "do then else begin",
        .imports = "require require_relative",
        .bracketedImports = true,
    };
}

Rules lua() {
    return {
        .name = "lua",
        .title = "Lua",
        .endings = "lua",
        .interpreters = "lua luajit",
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
