#include "ingest/documents/companions.h"
#include "ingest/text/decode.h"
#include "tests/fuzz/checks.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace kindred;
    using namespace kindred::ingest;
    const std::optional<Notebook> notebook = readNotebook(convert(textOf(data, size), "UTF-8"));
    if (!notebook) {
        return 0;
    }
    require(isUtf8(notebook->code.text), "the code is UTF-8");
    Cell before;
    for (const Cell& cell : notebook->code.cells) {
        require(cell.number > before.number && cell.bytes.begin >= before.bytes.end, "cells are in order");
        require(!cell.bytes.empty() && cell.bytes.end <= notebook->code.text.size(), "cells lie within the code");
        before = cell;
    }
    checkTokens(lexNotebook(*notebook, *languageNamed("python")), notebook->code.text);
    for (const std::vector<SourceFile>& files :
         {companionsOf(*notebook, *languageNamed("python")), companionsOf(notebook->prose.text)}) {
        for (const SourceFile& file : files) {
            require(isUtf8(file.text), "a companion is UTF-8");
            checkTokens(file.tokens, file.text);
        }
    }
    return 0;
}
