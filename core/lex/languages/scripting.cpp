#include "lex/languages/tables.h"
#include "lex/scanner.h"

namespace kindred::tables {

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
                                .holes = {.open = "{", .formats = true}});
    }
    return rules;
}

} // namespace kindred::tables
