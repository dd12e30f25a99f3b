#include "index/gram_index.h"

#include "match/positions.h"

namespace kindred {
namespace {

using Texts = std::span<std::vector<TextGram>>;

template <class Wanted>
void keepGrams(Texts texts, const Control& control, Wanted wanted) {
    parallelFor(texts.size(), control, Stage::Indexing, [&](Task task) {
        keepWhere(texts[task.index], wanted);
        texts[task.index].shrink_to_fit();
    });
}

/// Two bits for each hash tell nearly all m-grams that only one text has, and stay in the cache.
void dropMostUnshared(Texts texts, const Control& control) {
    struct Marks {
        std::uint32_t once = 0;
        std::uint32_t twice = 0;
    };
    const std::size_t count =
        std::transform_reduce(texts.begin(), texts.end(), std::size_t{0}, std::plus{}, std::ranges::size);
    std::vector<Marks> seen(std::bit_ceil(count / 8 + 1));
    const auto marksOf = [&](TextGram gram) -> Marks& { return seen[combine(0, gram.word) >> 32 & (seen.size() - 1)]; };
    const auto bitOf = [](TextGram gram) { return 1U << (combine(0, gram.word) >> 59); };
    for (const std::vector<TextGram>& grams : texts) {
        for (const TextGram gram : grams) {
            Marks& marks = marksOf(gram);
            marks.twice |= marks.once & bitOf(gram);
            marks.once |= bitOf(gram);
        }
    }
    keepGrams(texts, control, [&](TextGram gram) { return (marksOf(gram).twice & bitOf(gram)) != 0; });
}

} // namespace

GramSampler::GramSampler(GramSampling sampling, std::size_t size)
    : sampling_(sampling), seen_(size / sampling.oneIn * 2) {}

void GramSampler::add(std::span<const PrevCode> codes, std::uint32_t position, GramKey salt) {
    hashShortGrams(codes, sampling_.length, hashes_);
    const auto isSampled = [this](std::uint32_t at) { return (hashes_[at] & (sampling_.oneIn - 1)) == 0; };
    for (const std::uint32_t at : positionsWhere(hashes_.size(), isSampled)) {
        add({hashes_[at] ^ salt, position + at});
    }
}

void GramSampler::add(TextGram gram) {
    if (seen_.add(gram.word) == grams_.size()) {
        grams_.push_back(gram);
    }
}

std::vector<TextGram> GramSampler::take() && {
    grams_.shrink_to_fit();
    return std::move(grams_);
}

GramIndex::GramIndex(std::vector<std::vector<TextGram>> texts, const Control& control) : texts_(std::move(texts)) {
    dropMostUnshared(texts_, control);
    Vocabulary<GramKey> words;
    std::vector<std::uint32_t> holders; // By number.
    for (std::vector<TextGram>& grams : texts_) {
        control.checkpoint();
        for (const TextGram gram : grams) {
            words.expect(gram.word);
        }
        holders.resize(std::max(holders.size(), words.size() + grams.size()));
        keys_.resize(holders.size());
        for (TextGram& gram : grams) {
            const WordNumber number = words.add(gram.word);
            keys_[number] = gram.word;
            gram.word = number;
            ++holders[number];
        }
    }
    keys_.resize(words.size());
    keepGrams(texts_, control, [&holders](TextGram gram) { return holders[gram.word] > 1; });
    places_ = Postings<Place>(keys_.size(), [this](auto post) {
        for (std::uint32_t text = 0; text < texts_.size(); ++text) {
            for (const TextGram gram : texts_[text]) {
                post(gram.word, Place{text, gram.position});
            }
        }
    });
}

} // namespace kindred
