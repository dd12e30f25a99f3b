#pragma once

// The one way to hash, count and post m-grams. A text is whatever holds them: a student's work, a function. Each text
// is reduced to its distinct m-grams, or to a sample of them that is chosen by hash, so that all copies keep the same
// ones. Most are one text's alone, and are dropped before anything is numbered. The rest list who has them, and where.

#include "base/control.h"
#include "match/prev_encoding.h"
#include "match/vocabulary.h"

namespace kindred {

using GramKey = std::uint32_t; ///< The hash of an m-gram.

struct TextGram {
    std::uint32_t word = 0; ///< Its GramKey, or its WordNumber once it is in an index.
    std::uint32_t position = 0;
};

struct GramSampling {
    std::uint32_t length = 0;
    std::uint32_t oneIn = 1; ///< A power of two.
};

/// Gathers the m-grams of one text, each at its first place, which bounds the work on code that repeats itself.
class GramSampler {
public:
    /// `size` is about how many codes the text has.
    GramSampler(GramSampling sampling, std::size_t size);

    /// The m-grams of one stretch, which starts at `position` of the text. Only those with one `salt` can be equal.
    void add(std::span<const PrevCode> codes, std::uint32_t position, GramKey salt);
    /// One that the caller has hashed.
    void add(TextGram gram);

    std::vector<TextGram> take() &&;

private:
    GramSampling sampling_;
    Vocabulary<GramKey> seen_;
    std::vector<GramKey> hashes_;
    std::vector<TextGram> grams_;
};

class GramIndex {
public:
    struct Place {
        std::uint32_t text = 0;
        std::uint32_t position = 0;
    };

    GramIndex() = default;
    /// No text may have a key twice.
    GramIndex(std::vector<std::vector<TextGram>> texts, const Control& control);

    std::size_t textCount() const { return texts_.size(); }
    std::size_t wordCount() const { return keys_.size(); }
    /// Those that another text has too, in the order that they were given, and with their numbers as words.
    std::span<const TextGram> sharedGramsOf(std::size_t text) const { return texts_[text]; }
    /// One for each text that has it, in their order.
    std::span<const Place> placesOf(WordNumber word) const { return places_[word]; }
    GramKey keyOf(WordNumber word) const { return keys_[word]; }

private:
    std::vector<std::vector<TextGram>> texts_;
    std::vector<GramKey> keys_;
    Postings<Place> places_;
};

} // namespace kindred
