#include "lex/language.h"
#include "lex/languages/hooks.h"
#include "lex/languages/tables.h"
#include "lex/word_set.h"

namespace kindred::tables {
namespace {

/// `%in%`, `%>%`
void scanPercentOperator(Scanner& scanner) {
    if (const char* close = findOnLine(scanner, scanner.here() + 1, '%')) {
        scanner.emit(close + 1, TokenKind::Operator, Role::Infix);
    }
}

/// The start of the first line from `place` on that holds a code fence, or the end of the text.
const char* findFence(const char* place) {
    for (place = skipWhile(place, isSpace); *place != '\0' && !startsWith(place, "```");) {
        place = skipWhile(lineEndFrom(place), isSpace);
    }
    return place;
}

/// Chunks are code in the language that they name, and each other line is a comment.
void scanChunks(Scanner& scanner) {
    for (const char* line = skipWhile(scanner.here(), isSpace); *line != '\0';
         line = skipWhile(scanner.here(), isSpace)) {
        scanner.skip(line);
        if (!startsWith(line, "```")) {
            scanner.emit(lineEndFrom(line), TokenKind::Comment);
            continue;
        }
        scanner.emit(lineEndFrom(line), TokenKind::Import);
        const char* name = skipWhile(line, [](char byte) { return byte == '`' || byte == '{' || isBlank(byte); });
        const Language* language = languageNamed({name, skipWhile(name, isLetter)});
        if (language != nullptr && &language->syntax->rules != &scanner.rules()) {
            scanner.embed(findFence(scanner.here()), *language->syntax);
        }
    }
}

/// Straight after a value, an apostrophe transposes it.
void scanTranspose(Scanner& scanner) {
    if (scanner.afterValue() && !isSpace(scanner.byteBefore())) {
        scanner.emit(scanner.here() + 1, TokenKind::Operator);
    }
}

/// After `...`, the rest of the line is a comment and the statement goes on.
void scanContinuation(Scanner& scanner) {
    const char* end = lineEndFrom(scanner.here());
    scanner.emit(end, TokenKind::Comment);
    scanner.skip(skipWhile(end, isSpace));
}

/// `%{` and `%}` open and close a block only on lines of their own. Blocks nest.
void scanMatlabBlockComment(Scanner& scanner) {
    const auto isAlone = [](const char* line, char brace) {
        return (*line == '%' || *line == '#') && line[1] == brace && isLineEnd(*skipWhile(line + 2, isBlank));
    };
    if (!scanner.atLineStart() || !isAlone(scanner.here(), '{')) {
        return;
    }
    const char* limit = scanner.searchLimit(scanner.here());
    std::size_t depth = 0;
    for (const char* line = scanner.here(); line < limit; line = skipWhile(lineEndFrom(line), isSpace)) {
        depth += isAlone(line, '{') ? 1 : 0;
        if (isAlone(line, '}') && --depth == 0) {
            scanner.emit(line + 2, TokenKind::Comment);
            return;
        }
    }
    scanner.chargeFor(scanner.here(), limit);
}

/// `r"(text)"` and `R'--[text]--'`
void scanDashedRawString(Scanner& scanner) {
    const char* dashes = scanner.here() + 2;
    const char* bracket = skipWhile(dashes, [](char byte) { return byte == '-'; });
    if (isOneOf(*bracket, "([{")) {
        const std::string close = partnerOf(*bracket) + std::string(dashes, bracket) + scanner.here()[1];
        scanner.scanString(bracket + 1, {.close = close, .escape = Escape::None, .multiline = true});
    }
}

/// A line that is meant for the client and not the database: `REM it's done`, `\echo Task 1`, `.headers on`.
void scanClientCommand(Scanner& scanner) {
    constexpr WordSet commands("rem", "remark", "prompt", "spool", "delimiter", "ttitle", "btitle", "pause");
    const char* here = scanner.here();
    const Lexeme* before = scanner.previous();
    const bool betweenStatements =
        before == nullptr || before->role == Role::Semicolon || before->symbol == fixedSymbol("/");
    const Token word{.symbol = caseBlindSymbol({here, skipWhile(here, isWordByte)})};
    const bool isCommand = *here == '\\'  ? isLetter(here[1]) || here[1] == '!'
                           : *here == '.' ? betweenStatements && isLetter(here[1])
                                          : betweenStatements && commands.has(word) &&
                                                !startsWith(skipWhile(skipWhile(here, isWordByte), isBlank), ":=");
    if (isCommand) {
        scanCommentAtLineStart(scanner);
    }
}

/// In Fortran's fixed form, a `C` or `*` in the first column begins a comment. In the free form, `c = 1` may stand
/// there.
void scanFixedFormComment(Scanner& scanner) {
    const char* after = scanner.here() + 1;
    const char* next = skipWhile(after, isBlank);
    const bool isName = (isWordByte(*after) && *after != *scanner.here()) || (*next == '=' && next[1] != '=') ||
                        *after == '(' || *after == '%';
    if (isLineEnd(scanner.byteBefore()) && (*scanner.here() == '*' || !isName)) {
        scanLineComment(scanner);
    }
}

/// `&` joins two lines, and is no token.
void scanAmpersand(Scanner& scanner) {
    scanner.skip(skipWhile(scanner.here() + 1, isSpace));
}

/// `.and.`, `.LT.` and `.true.`
void scanDottedWord(Scanner& scanner) {
    const char* close = skipWhile(scanner.here() + 1, isLetter);
    if (close > scanner.here() + 1 && *close == '.') {
        scanner.emit(close + 1, TokenKind::Keyword, caseBlindSymbol({scanner.here(), close + 1}));
    }
}

/// Oracle's `q'[it's]'`
void scanDelimitedString(Scanner& scanner) {
    const char* open = skipWhile(scanner.here(), isLetter) + 1;
    if (!isLineEnd(*open) && !isWordByte(*open)) {
        const std::string close{partnerOf(*open), '\''};
        scanner.scanString(open + 1, {.close = close, .escape = Escape::None, .multiline = true});
    }
}

/// `[Order Details]` is a name, but `marks[1]` and `ARRAY [1]` are not.
void scanBracketedName(Scanner& scanner) {
    const char before = scanner.byteBefore();
    const char first = scanner.here()[1];
    if (!isWordByte(before) && before != ')' && before != ']' && isWordByte(first) && !isDigit(first)) {
        scanQuotedName(scanner);
    }
}

} // namespace

Rules r() {
    return {
        .name = "r",
        .title = "R",
        .endings = "r",
        .interpreters = "Rscript",
        .signs = {" <- ", "library(", "<- function(", "<- c(", "%>%", "data.frame("},
        .keywords = "break else FALSE for function if in Inf NA NA_character_ NA_integer_ NA_real_ NaN next NULL "
                    "repeat TRUE while",
        .nameParts = ".",
        .operators = "<- <<- -> <= >= == != && || :: ::: |> ...",
        .postfix = "...",
        .bareDecimalPoint = true,
        .comments = {{"#"}},
        .quotes = {{.open = "\"", .multiline = true}, {.open = "'", .multiline = true}},
        .hooks = {{"%", scanPercentOperator}, {"`", scanQuotedName}, {R"(r" R" r' R')", scanDashedRawString}},
        .lineEnds = LineEnds::EndCompleteStatements,
        .braces = Braces::Blocks,
        .headers = "if for while",
        .bodies = "else repeat",
        .imports = "library require source",
        .bracketedImports = true,
    };
}

Rules rMarkdown() {
    return {.name = "rmarkdown",
            .title = "R Markdown",
            .family = "r",
            .endings = "rmd",
            .embeds = "r python",
            .begin = scanChunks};
}

Rules quarto() {
    Rules rules = rMarkdown();
    rules.name = "quarto";
    rules.title = "Quarto with Python";
    rules.family = "python";
    rules.endings = "qmd";
    return rules;
}

Rules matlab() {
    return {
        .name = "matlab",
        .title = "MATLAB",
        .aliases = "octave",
        .endings = "m",
        .interpreters = "octave",
        .signs = {"disp(", "zeros(", "numel(", "\nend", "clc", " = 1:", "fprintf('"},
        .keywords = "break case catch classdef continue else elseif end endfor endfunction endif endswitch endwhile "
                    "for function global if otherwise parfor persistent return switch try while",
        .operators = ".* ./ .^ .\\ .' <= >= == ~= != && || += -= *= /=",
        .postfix = ".'",
        .comments = {{"%"}, {"#"}},
        .quotes = {{.open = "\"", .escape = Escape::DoubledQuote}, {.open = "'", .escape = Escape::DoubledQuote}},
        .hooks = {{"'", scanTranspose}, {"...", scanContinuation}, {"%{ #{", scanMatlabBlockComment}},
        .lineEnds = LineEnds::EndStatements,
        .braces = Braces::Values,
        .enders = "else try otherwise",
        .imports = "import",
    };
}

Rules julia() {
    constexpr Interpolation interpolation{.open = "$(", .dollarNames = true};
    return {
        .name = "julia",
        .title = "Julia",
        .endings = "jl",
        .interpreters = "julia",
        .keywords = "baremodule begin break catch const continue do else elseif end export false finally for function "
                    "global if import in let local macro module quote return struct true try using while",
        .operators = "-> => << <= >= == != === !== && || += -= *= /= %= ^= :: <: >: |> // ... .+ .- .* ./ .^ .= .==",
        .postfix = "' ! ...",
        .comments = {{"#"}, {"#=", "=#", true}},
        .quotes = {{.open = "\"", .multiline = true, .interpolation = interpolation},
                   {.open = "\"", .prefixes = "r raw b"},
                   {.open = tripleQuote, .multiline = true, .interpolation = interpolation},
                   {.open = "`", .interpolation = interpolation}},
        .hooks = {{"'", scanCharacter}},
        .lineEnds = LineEnds::EndCompleteStatements,
        .braces = Braces::Values,
        .enders = "else try finally",
        .imports = "import using include",
        .bracketedImports = true,
    };
}

Rules fortran() {
    return {
        .name = "fortran",
        .title = "Fortran",
        .endings = "f90 f95 f03 f08 f f77 for ftn",
        .signs = {"implicit none", "end do", "end program", "subroutine ", "intent(", "integer ::", "write(*,"},
        .keywords = "allocatable allocate call case character close common complex contains continue cycle deallocate "
                    "default dimension do double else elseif end enddo endif exit format function go goto if implicit "
                    "in include inout integer intent interface logical module none open out parameter precision print "
                    "program read real recursive return select stop subroutine then type use where while write",
        .caseBlind = true,
        .operators = "** // <= >= == /= :: =>",
        .comments = {{"!"}},
        .quotes = {{.open = "\"", .escape = Escape::DoubledQuote}, {.open = "'", .escape = Escape::DoubledQuote}},
        .hooks = {{"c C *", scanFixedFormComment}, {"&", scanAmpersand}, {".", scanDottedWord}},
        .lineEnds = LineEnds::EndStatements,
        .imports = "use include",
    };
}

Rules sql() {
    return {
        .name = "sql",
        .title = "SQL",
        .endings = "sql ddl pgsql psql pls",
        .signs = {"create table ", "insert into ", "select * ", "group by ", "order by ", "primary key", "inner join "},
        .keywords = "add all alter and any as asc begin between by cascade case cast check column commit constraint "
                    "create cross declare default delete desc distinct drop else end except exists false fetch for "
                    "foreign from full function grant group having if in index inner insert intersect into is join key "
                    "left like limit natural not null offset on or order outer over partition primary procedure "
                    "recursive references return returning returns right rollback select set table then trigger true "
                    "union unique update using values view when where while with",
        .caseBlind = true,
        .operators = "<= >= <> != || :: := $$",
        .bareDecimalPoint = true,
        .comments = {{"--"}, {"# "}, {"/*", "*/"}},
        .quotes = {{.open = "'", .prefixes = "- N n", .escape = Escape::ByDialect, .multiline = true},
                   {.open = "'", .prefixes = "E e", .multiline = true}},
        .hooks = {{"\" `", scanQuotedName},
                  {"[", scanBracketedName},
                  {"q' Q' nq' Nq' NQ'", scanDelimitedString},
                  {R"(\ . re RE Re pr PR Pr sp SP deli DELI ttitle TTITLE btitle BTITLE pause PAUSE)",
                   scanClientCommand}},
        .braces = Braces::Values,
        .starters = "select from where join group having order values create insert",
    };
}

} // namespace kindred::tables
