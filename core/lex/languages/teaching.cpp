#include "lex/languages/hooks.h"
#include "lex/languages/tables.h"

namespace kindred::tables {
namespace {

/// Just past the datum that begins at `place`, or null if it is cut short.
const char* findDatumEnd(Scanner& scanner, const char* place) {
    const char* limit = scanner.searchLimit(place);
    const char* begin = place =
        skipWhile(place, [](char byte) { return isSpace(byte) || byte == '\'' || byte == '`' || byte == ','; });
    std::size_t depth = 0;
    for (bool inString = false; place < limit; ++place) {
        const bool closes = *place == ')' || *place == ']' || *place == '}';
        if (*place == '\\' && place + 1 < limit) {
            ++place;
        } else if (inString || *place == '"') {
            inString = inString != (*place == '"');
        } else if (depth == 0 && (closes || isSpace(*place))) {
            return place;
        } else if (*place == ';') {
            place = lineEndFrom(place) - 1;
        } else if (*place == '(' || *place == '[' || *place == '{') {
            ++depth;
        } else if (closes && --depth == 0) {
            return place + 1;
        }
    }
    scanner.chargeFor(begin, limit);
    return nullptr;
}

/// `#lang racket`, `#<<END`, `#;(a comment)`, `#\a`, `#t` and `#:key`
void scanHashForm(Scanner& scanner) {
    const char* after = scanner.here() + 1;
    if (startsWith(after, "<<")) {
        scanHereDocument(scanner, after + 2, false);
    } else if (startsWith(after, "lang ")) {
        scanner.emit(lineEndFrom(after), TokenKind::Import);
    } else if (*after == ';') {
        const char* end = findDatumEnd(scanner, after + 1);
        scanner.emit(end != nullptr ? end : after + 1, TokenKind::Comment);
    } else if (*after == '\\' && !isLineEnd(after[1])) {
        const char* end = skipWhile(after + 2, isWordByte);
        scanner.emitString(end, {after + 1, end});
    } else if (isLetter(*after) || *after == ':') {
        scanner.emit(skipWhile(after + 1, isAlphanumeric), TokenKind::Keyword);
    }
}

/// `(require racket/list)`
void scanRequire(Scanner& scanner) {
    // Not `(import-data …)`.
    const char* word = scanner.here() + (startsWith(scanner.here(), "(in-") ? 4 : 1);
    if (const char* close = isSpace(*skipWhile(word, isLetter)) ? findPartner(scanner, scanner.here()) : nullptr) {
        scanner.emit(close + 1, TokenKind::Import);
    }
}

/// Dashes begin a comment only if they are no part of a longer operator, as they are in `-->` and `|--`.
void scanDashes(Scanner& scanner) {
    const auto isSign = [](char byte) { return isOneOf(byte, "!#$%&*+./<=>?@\\^|~:-"); };
    const char* end = skipWhile(scanner.here(), isSign);
    const std::string_view signs(scanner.here(), end);
    // Nothing can stand to the left of an operator that begins a line, so "--| Sums" is meant as a comment.
    if (!isLineEnd(scanner.byteBefore()) &&
        (signs.find_first_not_of('-') != std::string_view::npos || isSign(scanner.byteBefore()))) {
        scanner.emit(end, TokenKind::Operator, Role::Infix);
    }
}

/// `:- use_module(library(lists)).`
void scanUseModule(Scanner& scanner) {
    if (scanner.atLineStart() && startsWith(skipWhile(scanner.here() + 2, isBlank), "use_module(")) {
        scanner.emit(lineEndFrom(scanner.here()), TokenKind::Import);
    }
}

/// Each goal of a clause is a statement.
void revisePrologGoals(std::vector<Lexeme>& code) {
    std::size_t depth = 0;
    for (Lexeme& token : code) {
        if (token.role == Role::OpenRound || token.role == Role::OpenSquare) {
            ++depth;
        } else if (token.role == Role::CloseRound || token.role == Role::CloseSquare) {
            depth -= depth > 0 ? 1 : 0;
        } else if (token.symbol == fixedSymbol(".")) {
            depth = 0;
        } else if (token.symbol == fixedSymbol(",") && depth == 0) {
            token.role = Role::Ends;
        }
    }
}

/// `Rem` begins a comment, but `Remove` does not.
void scanRem(Scanner& scanner) {
    if (caseBlindSymbol({scanner.here(), skipWhile(scanner.here(), isWordByte)}) == fixedSymbol("rem")) {
        scanCommentAtLineStart(scanner);
    }
}

/// A `_` at the end of a line joins the next one to it.
void scanUnderscoreAtLineEnd(Scanner& scanner) {
    const char* after = skipWhile(scanner.here() + 1, isBlank);
    if (isLineEnd(*after)) {
        scanner.skip(skipWhile(after, isSpace));
    }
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
void scanPascalCode(Scanner& scanner) {
    const char* end = skipWhile(scanner.here() + 1, isAlphanumeric);
    scanner.emit(end, *scanner.here() == '$' ? TokenKind::Number : TokenKind::String,
                 caseBlindSymbol({scanner.here(), end}));
}

} // namespace

Rules haskell() {
    return {
        .name = "haskell",
        .title = "Haskell",
        .endings = "hs",
        .interpreters = "runghc runhaskell",
        .signs = {" :: ", "import Data.", "| otherwise", "putStrLn", "deriving (", "(x:xs)"},
        .keywords = "case class data default deriving do else if import in infix infixl infixr instance let module "
                    "newtype of then type where _",
        .nameParts = "'",
        .operators = "-> <- => :: ++ !! <= >= == /= && || .. <$> <*> <> <|>",
        .postfix = "",
        .comments = {{"--"}, {"{-", "-}", true}},
        .quotes = {{.open = "\""}},
        .hooks = {{"'", scanCharacter}, {"--", scanDashes}},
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
        .signs = {"let rec ", ";;", "| [] ->", "Printf.printf", "List.fold_left"},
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
        .signs = {"(define ", "#lang ", "(lambda (", "(null? ", "(cond"},
        .keywords = "and begin case cond define define-record-type define-struct define-syntax delay do else for "
                    "for/fold for/list if lambda λ let let* let-values letrec local match or provide quasiquote quote "
                    "set! struct syntax-rules unless unquote when * / = < > <= >= => _",
        .nameStarts = "!$%&*/:<=>?^~",
        .nameParts = "+-.@",
        .operators = ",@ ...",
        .comments = {{";"}, {"#|", "|#", true}},
        .quotes = {{.open = "\"", .multiline = true}},
        .hooks = {{"#", scanHashForm}, {"(require (import", scanRequire}, {"|", scanQuotedName}},
        .starters =
            "begin case cond define do else for for/fold for/list if lambda λ let let* letrec match set! unless when",
        .revise = reviseScheme,
    };
}

Rules lisp() {
    Rules rules = scheme();
    rules.name = "lisp";
    rules.title = "Common Lisp";
    rules.endings = "lisp lsp cl l el";
    rules.interpreters = "sbcl clisp";
    rules.signs = {"(defun ", "(setf ", "(setq ", "(format t ", "(defvar ", "(defparameter "};
    rules.keywords =
        "&body &key &optional &rest and block case cond defclass defconstant defgeneric defmacro defmethod "
        "defparameter defstruct defun defvar do dolist dotimes flet function if labels lambda let let* "
        "loop multiple-value-bind nil not or progn quote return return-from setf setq t unless when "
        "* / = /= < > <= >=";
    rules.caseBlind = true;
    rules.hooks = {{"#", scanHashForm}, {"(require (in-package (defpackage", scanRequire}, {"|", scanQuotedName}};
    rules.starters = "case cond defmacro defmethod defun do dolist dotimes flet if labels lambda let let* loop progn "
                     "setf setq unless when";
    return rules;
}

Rules prolog() {
    return {
        .name = "prolog",
        .title = "Prolog",
        .endings = "pl prolog plt",
        .interpreters = "swipl",
        .signs = {":-", ").\n", ").\r", "[H|T]", "\\+", "findall(", "-->"},
        .keywords = "_ discontiguous div dynamic fail false is mod not rem true xor",
        .operators = R"(:- ?- --> -> =< >= == =:= =\= \= \== \+ =.. @< @> #= #\= #< #> #=< #>= // ** ..)",
        .quotesInNumbers = true,
        .comments = {{"%"}, {"/*", "*/"}},
        .quotes = {{.open = "\""}, {.open = "'", .escape = Escape::ByDialect}},
        .hooks = {{":-", scanUseModule}},
        .braces = Braces::Values,
        .enders = ". :- -->",
        .revise = revisePrologGoals,
    };
}

Rules visualBasic() {
    return {
        .name = "vb",
        .title = "Visual Basic",
        .aliases = "vbnet visualbasic",
        .endings = "vb vba vbs bas",
        .signs = {"end sub", " as integer", " as string", "end module", "\n    dim ", "msgbox"},
        .keywords = "and andalso as boolean byref byval call case catch char class const decimal dim do double each "
                    "else elseif end enum exit false finally for function get goto handles if implements imports in "
                    "inherits integer interface is long loop me mod module new next not nothing of option optional or "
                    "orelse overrides private property protected public redim return select set shared single step "
                    "string structure sub then throw to true try until using wend while with xor",
        .caseBlind = true,
        .operators = "<= >= <> += -= *= /= &= :=",
        .postfix = "",
        .comments = {{"'"}},
        .quotes = {{.open = "\"", .escape = Escape::DoubledQuote},
                   {.open = "\"",
                    .prefixes = "$",
                    .escape = Escape::DoubledQuote,
                    .interpolation = {.open = "{", .formats = true}}},
        .hooks = {{"r R", scanRem}, {"_", scanUnderscoreAtLineEnd}},
        .lineEnds = LineEnds::EndCompleteStatements,
        .braces = Braces::Values,
        .enders = "then",
        .imports = "imports option",
    };
}

Rules pascal() {
    return {
        .name = "pascal",
        .title = "Pascal",
        .aliases = "delphi",
        .endings = "pas pp dpr lpr",
        .signs = {"writeln(", "readln(", "\nend.", ": integer;", "\nbegin"},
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
