#include "engines.h"

#include "match/bit_sbi.h"
#include "match/dea.h"
#include "match/sbi.h"

#include <algorithm>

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

Hits bitSbi(const Word& text, const Words& patterns) {
    std::vector<BitSbi::Bits> bits;
    for (const Word& pattern : patterns) {
        const Word each = bitsOf(pattern);
        bits.emplace_back(each.begin(), each.end());
    }
    Hits hits;
    for (const Hit hit : BitSbi(bits).findAll(ByteWord(text.begin(), text.end()))) {
        if (hit.position % 8 == 0) {
            hits.push_back({hit.position / 8, hit.pattern});
        }
    }
    return hits;
}

Hits dea(const Word& text, const Words& patterns) {
    const ByteWord bytes(text.begin(), text.end());
    Dea engine(bytes);
    Hits hits;
    for (std::size_t index = 0; index < patterns.size(); ++index) {
        for (const std::size_t position : engine.findAll(ByteWord(patterns[index].begin(), patterns[index].end()))) {
            hits.push_back({position, PatternId(index)});
        }
    }
    std::ranges::sort(hits);
    return hits;
}

} // namespace

Hits findWithMpm(const Word& text, const Words& patterns, GramCut cut) {
    std::vector<std::vector<PrevCode>> encoded(patterns.size());
    std::ranges::transform(patterns, encoded.begin(), prevEncode);
    Hits hits;
    Mpm({prevEncode(text)}, {}, cut).search(spansOf(encoded), {}, [&](Task, std::span<const Hit> found) {
        hits.assign(found.begin(), found.end());
    });
    return hits;
}

std::vector<Engine> engines() {
    return {
        {"SBI on bytes", sbiOnBytes<SbiIndex::Direct>},
        {"packed SBI on bytes", sbiOnBytes<SbiIndex::Packed>},
        {"SBI on symbols", sbiOnSymbols<SbiIndex::Direct>},
        {"packed SBI on symbols", sbiOnSymbols<SbiIndex::Packed>},
        {"SBI with patterns added one by one", sbiOneByOne},
        {"bit SBI", bitSbi},
        {"DEA", dea},
        {"MPM", [](const Word& text, const Words& patterns) { return findWithMpm(text, patterns, {}); }},
    };
}

} // namespace kindred::oracle
