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
    Codec codec;
    std::vector<std::uint64_t> words(vocabulary.words().begin(), vocabulary.words().end());
    codec(words);
    codec.view({reinterpret_cast<const char*>(coded.data()), coded.size()});
    return packed(codec.bytes());
}

std::vector<Symbol> decodeSymbols(std::string_view blob, Version version) {
    const std::string bytes = unpacked(blob);
    Codec codec(bytes, version);
    std::vector<Symbol> words;
    codec(words);
    const std::string_view coded = codec.view();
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
    Codec sources;
    sources.count(1);
    fields(sources, toWrite(submission), CodeSymbols::Apart);
    return {encodeSymbols(symbols), packed(sources.bytes())};
}

std::vector<Submission> decodeWork(const CodedWork& work, Version version) {
    auto submissions = decoded<std::vector<Submission>>(unpacked(work.sources), version);
    const std::vector<Symbol> symbols = decodeSymbols(work.symbols, version);
    std::size_t used = 0;
    for (const Submission& submission : submissions) {
        for (const FilePtr& file : submission.files) {
            require(file->tokens.code.size() <= symbols.size() - used);
            // Nobody else has the file yet.
            for (Token& token : const_cast<SourceFile&>(*file).tokens.code) {
                token.symbol = symbols[used++];
            }
        }
    }
    require(used == symbols.size() && !submissions.empty());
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
    Codec writer;
    FeatureKey word = 0;
    for (auto posting = postings.begin(); posting != postings.end();) {
        writer.number(posting->word - word);
        word = posting->word;
        Codec holders;
        for (std::uint32_t last = 0; posting != postings.end() && posting->word == word; ++posting) {
            holders.number(posting->holder - std::exchange(last, posting->holder));
        }
        writer.view(holders.bytes());
    }
    return packed(writer.bytes());
}

void searchPostings(std::string_view postings, EntryNumber first, Resemblance& resemblance) {
    const std::string bytes = unpacked(postings);
    std::vector<EntryNumber> entries;
    FeatureKey word = 0;
    for (Codec reader(bytes, Version::Newest); !reader.atEnd();) {
        word += static_cast<FeatureKey>(reader.number());
        Codec holders(reader.view(), Version::Newest);
        if (const WordNumber feature = resemblance.find(word); feature != noWord) {
            entries.clear();
            for (EntryNumber entry = first; !holders.atEnd(); entries.push_back(entry)) {
                entry.value += static_cast<std::uint32_t>(holders.number());
            }
            resemblance.addHolders(feature, entries);
        }
    }
}

} // namespace kindred::store
