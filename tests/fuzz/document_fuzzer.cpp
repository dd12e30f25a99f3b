// Every reader of ours gets the same input, and the code is then picked out of what it made. PDF itself is Poppler's
// work, so here the input stands for what pdftotext printed.

#include "base/error.h"
#include "ingest/documents/companions.h"
#include "ingest/documents/listing.h"
#include "ingest/text/decode.h"
#include "tests/fuzz/checks.h"

namespace {

using namespace kindred;
using namespace kindred::ingest;

void checkCells(const std::vector<Cell>& cells, const std::string& text) {
    require(isUtf8(text), "the text is UTF-8");
    Cell before;
    for (const Cell& cell : cells) {
        require(cell.number > before.number && cell.bytes.begin >= before.bytes.end, "cells are in order");
        require(cell.bytes.begin <= cell.bytes.end && cell.bytes.end <= text.size(), "cells lie within the text");
        before = cell;
    }
}

void checkReader(const std::function<Document()>& read, const Language& language) {
    try {
        const Document document = read();
        checkCells(document.cells, document.text);
        SourceFile file;
        takeListings(file, document, {&language, true});
        checkCells(file.cells, file.text);
        checkTokens(file.tokens, file.text);
    } catch (const Error& error) {
        require(isUtf8(error.what()), "a cause is UTF-8");
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view bytes = textOf(data, size);
    const std::string text = convert(bytes, "UTF-8");
    const Language& language = languages()[size % languages().size()];
    const Control control;
    checkReader([&] { return readRtf(bytes, control); }, language);
    checkReader([&] { return readOfficeXml(bytes, size % 4 == 0, control); }, language);
    checkReader([&] { return readRacketEditor(bytes, control); }, language);
    checkReader([&] { return readWebPage(text, control); }, language);
    checkReader([&] { return documentOfPages(text, control); }, language);
    SourceFile markdown{.text = text};
    lexListings(markdown, {&language, size % 2 == 0});
    checkTokens(markdown.tokens, text);
    for (const SourceFile& prose : companionsOf(text)) {
        checkTokens(prose.tokens, prose.text);
    }
    return 0;
}
