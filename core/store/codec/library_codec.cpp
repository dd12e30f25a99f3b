#include "store/codec/library_codec.h"

#include "base/error.h"
#include "match/wbtc_vocabulary.h"
#include "store/codec/source_codec.h"

#include <algorithm>
#include <utility>

namespace kindred::store {

namespace {

std::string encodeSymbols(std::span<const std::uint64_t> symbols) {
    std::vector<WordRank> ranks;
    const WbtcVocabulary vocabulary(symbols, ranks);
    const std::vector<std::uint8_t> coded = wbtcEncode(ranks);
    Writer writer;
    writer.list(vocabulary.words(), [&](std::uint64_t word) { writer.number(word); });
    writer.text({reinterpret_cast<const char*>(coded.data()), coded.size()});
    return packed(writer.bytes());
}

std::vector<Symbol> decodeSymbols(std::string_view blob, Version version) {
    const std::string bytes = unpacked(blob);
    Reader reader(bytes, version);
    const std::vector<Symbol> words = reader.list([&] { return reader.upTo(); });
    const std::string_view coded = reader.view();
    std::vector<Symbol> symbols;
    try {
        symbols = wbtcDecode({reinterpret_cast<const std::uint8_t*>(coded.data()), coded.size()});
    } catch (const Error&) {
        throw Damaged();
    }
    for (Symbol& rank : symbols) {
        require(rank < words.size());
        rank = words[rank];
    }
    return symbols;
}

} // namespace

CodedWork encodeWork(const Submission& submission) {
    std::vector<std::uint64_t> symbols;
    for (const FilePtr& file : submission.files) {
        std::ranges::transform(file->tokens.code, std::back_inserter(symbols), &Token::symbol);
    }
    Writer sources;
    sources.list(std::span(&submission, 1),
                 [&](const Submission& one) { writeSubmission(sources, one, CodeSymbols::Apart); });
    return {encodeSymbols(symbols), packed(sources.bytes())};
}

std::vector<Submission> decodeWork(const CodedWork& work, Version version) {
    const std::vector<Symbol> symbols = decodeSymbols(work.symbols, version);
    std::size_t used = 0;
    const SymbolSource fill = [&](std::span<Token> tokens) {
        require(tokens.size() <= symbols.size() - used);
        for (Token& token : tokens) {
            token.symbol = symbols[used++];
        }
    };
    const std::string bytes = unpacked(work.sources);
    Reader reader(bytes, version);
    std::vector<Submission> submissions = reader.list([&] { return readSubmission(reader, fill); });
    require(used == symbols.size() && reader.atEnd() && !submissions.empty());
    return submissions;
}

// Words and holders are written as the steps between them.
std::string encodePostings(std::span<const Sketch> sketches) {
    struct Posting {
        FeatureKey word = 0;
        std::uint32_t holder = 0;
    };
    std::vector<Posting> postings;
    for (std::uint32_t holder = 0; holder < sketches.size(); ++holder) {
        for (const FeatureKey word : sketches[holder]) {
            postings.push_back({word, holder});
        }
    }
    std::ranges::stable_sort(postings, {}, &Posting::word);
    Writer writer;
    FeatureKey word = 0;
    for (auto posting = postings.begin(); posting != postings.end();) {
        writer.number(posting->word - word);
        word = posting->word;
        Writer holders;
        for (std::uint32_t last = 0; posting != postings.end() && posting->word == word; ++posting) {
            holders.number(posting->holder - std::exchange(last, posting->holder));
        }
        writer.text(holders.bytes());
    }
    return packed(writer.bytes());
}

void searchPostings(std::string_view postings, EntryNumber first, Resemblance& resemblance) {
    const std::string bytes = unpacked(postings);
    std::vector<EntryNumber> entries;
    FeatureKey word = 0;
    for (Reader reader(bytes, Version::Newest); !reader.atEnd();) {
        word += reader.upTo();
        Reader holders(reader.view(), Version::Newest);
        if (const WordNumber feature = resemblance.find(word); feature != noWord) {
            entries.clear();
            for (EntryNumber entry = first; !holders.atEnd(); entries.push_back(entry)) {
                entry.value += holders.upTo();
            }
            resemblance.addHolders(feature, entries);
        }
    }
}

} // namespace kindred::store
