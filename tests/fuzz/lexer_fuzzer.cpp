// Every language lexes the same input, so that a sample of one is broken code to all the others.

#include "lex/buried_code.h"
#include "lex/lexer.h"
#include "tests/fuzz/checks.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace kindred;
    const std::string_view text = textOf(data, size);
    for (const Language& language : languages()) {
        checkTokens(lex(text, language), text);
    }
    // Finding code costs several times as much, so the languages take turns.
    const Language& language = languages()[size % languages().size()];
    checkTokens(withBuriedCode(text, lex(text, language), language, {}), text);
    for (const char* name : {"a.h", "a.m", "a.s", "a.v", "script"}) {
        detectLanguage(name, text);
    }
    return 0;
}
