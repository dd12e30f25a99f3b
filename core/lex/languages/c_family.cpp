#include "lex/languages/hooks.h"
#include "lex/languages/macros.h"
#include "lex/languages/tables.h"

namespace kindred::tables {
namespace {

/// `#include <vector>` goes aside. Any other directive is a keyword that begins a line of code.
void scanDirective(Scanner& scanner) {
    const char* word = skipWhile(scanner.here() + 1, isBlank);
    const char* wordEnd = skipWhile(word, isAlphanumeric);
    const std::string_view name(word, wordEnd);
    if (name == "include" || name == "import" || name == "include_next") {
        const char* header = skipWhile(wordEnd, isBlank);
        const char* end = skipWhile(header, isAlphanumeric);
        if (*header == '<' || *header == '"') {
            end = skipWhile(header + 1, [](char byte) { return byte != '>' && byte != '"' && !isLineEnd(byte); });
            end += isLineEnd(*end) ? 0 : 1;
        }
        scanner.emit(end, TokenKind::Import);
    } else if (scanner.atLineStart() && !name.empty()) {
        scanner.emit(wordEnd, TokenKind::Keyword, fixedSymbol(std::string("#").append(name)), Role::Directive);
    }
}

/// `#region` takes prose.
void scanCsharpDirective(Scanner& scanner) {
    if (startsWith(scanner.here(), "#region") || startsWith(scanner.here(), "#endregion")) {
        scanLineComment(scanner);
    } else {
        scanDirective(scanner);
    }
}

} // namespace

Rules c() {
    return {
        .name = "c",
        .title = "C",
        .endings = "c h",
        .signs = {"#include", ".h>", "int main(", "scanf(", "malloc(", "#define ", "typedef struct", "\n    printf(\""},
        .keywords = "alignas alignof auto bool break case char const constexpr continue default do double else enum "
                    "extern false float for goto if inline int long nullptr register return short signed sizeof static "
                    "static_assert struct switch thread_local true typedef union unsigned void volatile while "
                    "_Alignas _Alignof _Atomic _Bool _Complex _Generic _Noreturn _Static_assert _Thread_local",
        .nameStarts = "$",
        .operators = "++ -- -> << <= >= == != && || += -= *= /= %= &= |= ^= <<= :: ... ##",
        .quotesInNumbers = true,
        .bareDecimalPoint = true,
        .comments = {{"//"}, {"/*", "*/"}},
        .quotes = {{.open = "\"", .prefixes = "- L u U u8"}, {.open = "'", .prefixes = "- L u U u8"}},
        .hooks = {{"#", scanDirective}},
        .headers = "if for while",
        .bodies = "else do",
        .labels = "case default",
        .revise = expandMacros,
    };
}

Rules cpp() {
    Rules rules = c();
    rules.name = "cpp";
    rules.title = "C++";
    rules.family = "c";
    rules.endings = "cpp cc cxx c++ cp hpp hh hxx h++ ipp tpp tcc inl cppm ixx ino cu cuh";
    rules.signs = {"#include", "int main(", "<iostream>", "std::",  "using namespace ",
                   "cout <<",  "cin >>",    "vector<",    "nullptr"};
    rules.keywords +=
        " and and_eq asm bitand bitor catch char8_t char16_t char32_t class co_await co_return co_yield compl concept "
        "const_cast consteval constinit decltype delete dynamic_cast explicit export friend mutable namespace new "
        "noexcept not not_eq operator or or_eq private protected public reinterpret_cast requires static_cast template "
        "this throw try typeid typename using virtual wchar_t xor xor_eq";
    rules.operators = "++ -- -> << <= >= == != && || += -= *= /= %= &= |= ^= <<= :: ... ## <=>";
    rules.hooks.push_back({R"(R" LR" uR" UR" u8R")", scanRawString});
    rules.labels = "case default public protected private";
    rules.imports = "using";
    return rules;
}

Rules objectiveC() {
    Rules rules = c();
    rules.name = "objc";
    rules.title = "Objective-C";
    rules.aliases = "objectivec";
    rules.family = "c";
    rules.endings = "m mm";
    rules.signs = {"#import ", "#include ", "@interface ", "@implementation ", "@end", "NSLog(", "NSString"};
    rules.keywords +=
        " @ @autoreleasepool @catch @class @end @finally @implementation @import @interface @optional @private "
        "@property @protected @protocol @public @required @selector @synthesize @throw @try BOOL id in instancetype "
        "nil NO self super YES";
    rules.nameStarts = "$@";
    rules.quotes[0].prefixes = "- @";
    rules.starters = "@end @implementation @interface @property @protocol";
    rules.imports = "@import";
    return rules;
}

Rules csharp() {
    constexpr Interpolation interpolation{.open = "{", .formats = true};
    return {
        .name = "csharp",
        .title = "C#",
        .endings = "cs csx",
        .signs = {"using System", "Console.Write", "Console.Read", "void Main(", "{ get;", "foreach (var ",
                  "public class ", ".Length"},
        .keywords = "abstract as base bool break byte case catch char checked class const continue decimal default "
                    "delegate do double else enum event explicit extern false finally fixed float for foreach goto if "
                    "implicit in int interface internal is lock long namespace new null object operator out override "
                    "params private protected public readonly ref return sbyte sealed short sizeof stackalloc static "
                    "string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual "
                    "void volatile while",
        .nameStarts = "@",
        .operators = "++ -- -> => << <= >= == != && || += -= *= /= %= &= |= ^= <<= :: .. ?. ?? ?\?=",
        .comments = {{"//"}, {"/*", "*/"}},
        .quotes = {{.open = "\""},
                   {.open = "'"},
                   {.open = "\"", .prefixes = "$", .interpolation = interpolation},
                   {.open = "\"", .prefixes = "@", .escape = Escape::DoubledQuote, .multiline = true},
                   {.open = "\"",
                    .prefixes = "$@ @$",
                    .escape = Escape::DoubledQuote,
                    .multiline = true,
                    .interpolation = interpolation},
                   {.open = tripleQuote, .prefixes = "- $$", .escape = Escape::None, .multiline = true},
                   {.open = tripleQuote,
                    .prefixes = "$",
                    .escape = Escape::None,
                    .multiline = true,
                    .interpolation = interpolation}},
        .hooks = {{"#", scanCsharpDirective}},
        .headers = "if for foreach while",
        .bodies = "else do",
        .labels = "case default",
        .imports = "using namespace",
    };
}

Rules java() {
    return {
        .name = "java",
        .title = "Java",
        .endings = "java jav pde",
        .interpreters = "java",
        .signs = {"System.out.", "import java", "String[] ", "public class ", "void main(", "@Override", "new Scanner(",
                  "ArrayList<", "boolean ", "static int "},
        .keywords = "abstract assert boolean break byte case catch char class const continue default do double else "
                    "enum extends false final finally float for goto if implements import instanceof int interface "
                    "long native new null package private protected public return short static strictfp super switch "
                    "synchronized this throw throws transient true try void volatile while",
        .nameStarts = "$",
        .operators = "++ -- -> << <= >= == != && || += -= *= /= %= &= |= ^= <<= :: ...",
        .bareDecimalPoint = true,
        .comments = {{"//"}, {"/*", "*/"}},
        .quotes = {{.open = "\""}, {.open = "'"}, {.open = tripleQuote, .multiline = true}},
        .headers = "if for while",
        .bodies = "else do",
        .labels = "case default",
        .imports = "import package",
    };
}

} // namespace kindred::tables
