#include "ingest/text/decode.h"
#include "tests/fuzz/checks.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace kindred;
    using namespace kindred::ingest;
    const std::string_view bytes = textOf(data, size);
    isBinary(bytes);
    const std::string text = decode(std::string(bytes)).text;
    require(isUtf8(text) && text.find('\0') == std::string::npos, "the text is UTF-8 without NULs");
    const bool clean = isUtf8(bytes) && bytes.find('\0') == std::string::npos && !bytes.starts_with("\xef\xbb\xbf");
    require(!clean || text == bytes, "clean UTF-8 is not changed");
    require(isUtf8(convert(bytes, guessCodePage(bytes, TextKind::FileNames))), "names become UTF-8");
    return 0;
}
