#include "lex/languages/hooks.h"
#include "lex/languages/tables.h"

namespace kindred::tables {
namespace {

/// `#lang racket`, `#\a`, `#t` and `#:key`
bool scanHashForm(Scanner& scanner) {
    const char* after = scanner.here() + 1;
    if (startsWith(after, "lang ")) {
        scanner.emit(lineEndFrom(after), TokenKind::Import);
    } else if (*after == '\\' && !isLineEnd(after[1])) {
        const char* end = skipWhile(after + 2, isWordByte);
        scanner.emitString(end, {after + 1, end});
    } else if (isLetter(*after) || *after == ':' || *after == ';') {
        scanner.emit(*after == ';' ? after + 1 : skipWhile(after + 1, isAlphanumeric), TokenKind::Keyword);
    } else {
        return false;
    }
    return true;
}

/// `(require racket/list)`
bool scanRequire(Scanner& scanner) {
    if (!isSpace(*skipWhile(scanner.here() + 1, isLetter))) {
        return false;
    }
    const char* limit = scanner.searchLimit(scanner.here());
    std::size_t depth = 0;
    for (const char* place = scanner.here(); place < limit; ++place) {
        depth += *place == '(' ? 1 : 0;
        if (*place == ')' && --depth == 0) {
            scanner.emit(place + 1, TokenKind::Import);
            return true;
        }
    }
    scanner.chargeFor(scanner.here(), limit);
    return false;
}

/// Square brackets are round ones. A statement is a form at the top, or one that a starter such as `define` begins.
void reviseScheme(std::vector<Lexeme>& code) {
    std::size_t depth = 0;
    for (std::size_t index = 0; index < code.size(); ++index) {
        Lexeme& token = code[index];
        if (token.role == Role::OpenRound || token.role == Role::OpenSquare) {
            token.symbol = fixedSymbol("(");
            token.startsStatement = depth++ == 0 || (index + 1 < code.size() && code[index + 1].role == Role::Starts);
        } else if (token.role == Role::CloseRound || token.role == Role::CloseSquare) {
            token.symbol = fixedSymbol(")");
            depth -= depth > 0 ? 1 : 0;
        }
        token.role = Role::Operand;
    }
}

/// `$FF` is a number, and `#13` a character.
bool scanPascalCode(Scanner& scanner) {
    const char* end = skipWhile(scanner.here() + 1, isAlphanumeric);
    scanner.emit(end, *scanner.here() == '$' ? TokenKind::Number : TokenKind::String,
                 caseBlindSymbol({scanner.here(), end}));
    return true;
}

} // namespace

Rules haskell() {
    return {
        .name = "haskell",
        .title = "Haskell",
        .endings = "hs",
        .interpreters = "runghc runhaskell",
        .keywords = "case class data default deriving do else if import in infix infixl infixr instance let module "
                    "newtype of then type where _",
        .nameParts = "'",
        .operators = "-> <- => :: ++ !! <= >= == /= && || .. <$> <*> <> <|>",
        .postfix = "",
        .comments = {{"--"}, {"{-", "-}", true}},
        .quotes = {{.open = "\""}},
        .hooks = {{"'", scanCharacter}},
        .lineEnds = LineEnds::EndCompleteStatements,
        .braces = Braces::Values,
        .starters = "| then else in",
        .enders = "do of where",
        .imports = "import module",
    };
}

Rules ocaml() {
    return {
        .name = "ocaml",
        .title = "OCaml",
        .endings = "ml mli",
        .interpreters = "ocaml",
        .keywords =
            "and as asr assert begin class constraint do done downto else end exception external false for fun "
            "function functor if in include inherit initializer land lazy let lor lsl lsr lxor match method mod "
            "module mutable new nonrec object of open or private rec sig struct then to true try type val "
            "virtual when while with _",
        .nameParts = "'",
        .operators = "-> <- := :: ;; <= >= <> == != && || |> @@ +. -. *. /. ** ..",
        .bareDecimalPoint = true,
        .comments = {{"(*", "*)", true}},
        .quotes = {{.open = "\"", .multiline = true},
                   {.open = "{|", .close = "|}", .escape = Escape::None, .multiline = true}},
        .hooks = {{"'", scanCharacter}},
        .braces = Braces::Values,
        .starters = "let and type val exception | done",
        .enders = "in then else do begin ;;",
        .imports = "open",
    };
}

Rules scheme() {
    return {
        .name = "scheme",
        .title = "Scheme and Racket",
        .endings = "scm ss sls rkt racket",
        .interpreters = "racket guile",
        .keywords = "and begin case cond define define-record-type define-struct define-syntax delay do else for "
                    "for/fold for/list if lambda λ let let* let-values letrec local match or provide quasiquote quote "
                    "set! struct syntax-rules unless unquote when * / = < > <= >= => _",
        .nameStarts = "!$%&*/:<=>?^~",
        .nameParts = "+-.@",
        .operators = ",@ ...",
        .comments = {{";"}, {"#|", "|#", true}},
        .quotes = {{.open = "\"", .multiline = true}},
        .hooks = {{"#", scanHashForm}, {"(require (import", scanRequire}},
        .starters =
            "begin case cond define do else for for/fold for/list if lambda λ let let* letrec match set! unless when",
        .revise = reviseScheme,
    };
}

Rules pascal() {
    return {
        .name = "pascal",
        .title = "Pascal",
        .aliases = "delphi",
        .endings = "pas dpr lpr",
        .keywords = "and array as begin case class const constructor destructor div do downto else end except file "
                    "finally for function goto if implementation in inherited interface is label mod nil not object of "
                    "or packed procedure program property raise record repeat set shl shr string then to try type unit "
                    "until uses var while with xor",
        .caseBlind = true,
        .operators = ":= <= >= <> .. += -= *= /=",
        .comments = {{"//"}, {"{", "}"}, {"(*", "*)"}},
        .quotes = {{.open = "'", .escape = Escape::DoubledQuote}},
        .hooks = {{"$ #", scanPascalCode}},
        .braces = Braces::Values,
        .starters = "end until",
        .enders = "begin then else do repeat record try",
        .imports = "uses program unit",
    };
}

} // namespace kindred::tables
