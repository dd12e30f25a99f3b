#include "engines.h"

#include "match/sbi.h"

namespace kindred::oracle {

namespace {

using ByteWord = std::vector<std::uint8_t>;

struct BytePatterns {
    explicit BytePatterns(const Words& patterns) {
        for (const Word& pattern : patterns) {
            words.emplace_back(pattern.begin(), pattern.end());
        }
        spans.assign(words.begin(), words.end());
    }
    std::vector<ByteWord> words;
    std::vector<Bytes> spans;
};

template <SbiIndex index>
Hits sbiOnBytes(const Word& text, const Words& patterns) {
    return Sbi<std::uint8_t>(BytePatterns(patterns).spans, index).findAll(ByteWord(text.begin(), text.end()));
}

template <SbiIndex index>
Hits sbiOnSymbols(const Word& text, const Words& patterns) {
    return Sbi<Symbol>(spansOf(patterns), index).findAll(text);
}

Hits sbiOneByOne(const Word& text, const Words& patterns) {
    const BytePatterns bytes(patterns);
    Sbi<std::uint8_t> sbi({});
    for (const Bytes pattern : bytes.spans) {
        sbi.add(pattern);
    }
    return sbi.findAll(ByteWord(text.begin(), text.end()));
}

} // namespace

std::vector<Engine> engines() {
    return {
        {"SBI on bytes", sbiOnBytes<SbiIndex::Direct>},      {"packed SBI on bytes", sbiOnBytes<SbiIndex::Packed>},
        {"SBI on symbols", sbiOnSymbols<SbiIndex::Direct>},  {"packed SBI on symbols", sbiOnSymbols<SbiIndex::Packed>},
        {"SBI with patterns added one by one", sbiOneByOne},
    };
}

} // namespace kindred::oracle
