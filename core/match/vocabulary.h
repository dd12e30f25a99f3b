#pragma once

// A vocabulary numbers the different words of a text from 0, as they first appear, so that facts about them can live
// in plain arrays. A word is the hash of an m-gram, or a single symbol. It is a hash table with open addressing, kept
// under half full, and takes two to eight slots for each word. Postings then list where each word occurs.

#include "base/prefetch.h"

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace kindred {

/// A word's number in a Vocabulary.
using WordNumber = std::uint32_t;

constexpr WordNumber noWord = UINT32_MAX;

template <std::unsigned_integral Word>
class Vocabulary {
public:
    std::uint32_t size() const { return size_; }

    /// The word's number, or noWord.
    WordNumber find(Word word) const { return slots_[positionOf(word)].number; }

    /// The word's number, which is the former size() if the word is new.
    WordNumber add(Word word) {
        if (std::size_t{size_} * 2 >= slots_.size()) {
            grow();
        }
        Slot& slot = slots_[positionOf(word)];
        const bool isNew = slot.number == noWord;
        slot = {word, isNew ? size_ : slot.number};
        size_ += isNew ? 1 : 0;
        return slot.number;
    }

    /// A hint that this word will soon be looked up.
    void expect(Word word) const { prefetch(&slots_[homeOf(word)]); }

private:
    struct Slot {
        Word word = 0;
        WordNumber number = noWord;
    };

    std::size_t homeOf(Word word) const { return word * 0x9e3779b97f4a7c15ULL >> shift_; }

    std::size_t positionOf(Word word) const {
        std::size_t position = homeOf(word);
        // One test and not two: whether a word is new cannot be predicted.
        while (std::min<Word>(slots_[position].word ^ word, ~slots_[position].number) != 0) {
            position = (position + 1) & (slots_.size() - 1);
        }
        return position;
    }

    void grow() {
        std::vector<Slot> old(slots_.size() * 4);
        old.swap(slots_);
        shift_ -= 2;
        for (const Slot slot : old) {
            if (slot.number != noWord) {
                slots_[positionOf(slot.word)] = slot;
            }
        }
    }

    static constexpr unsigned firstBits = 9; ///< Room for the names of most submissions.

    std::vector<Slot> slots_ = std::vector<Slot>(std::size_t{1} << firstBits);
    unsigned shift_ = 64 - firstBits;
    std::uint32_t size_ = 0;
};

/// For each word of a vocabulary, the list of its places, all in one array.
template <class Place>
class Postings {
public:
    Postings() = default;

    /// `forEachPlace(post)` must call `post(WordNumber, Place)` for each occurrence. It is called twice, first to
    /// count. Each list keeps the order of the calls.
    template <class ForEachPlace>
    Postings(std::size_t words, ForEachPlace forEachPlace) : firsts_(words + 2) {
        forEachPlace([this](WordNumber word, const Place&) { ++firsts_[word + 2]; });
        std::partial_sum(firsts_.begin(), firsts_.end(), firsts_.begin());
        places_.resize(firsts_.back());
        forEachPlace([this](WordNumber word, const Place& place) { places_[firsts_[word + 1]++] = place; });
    }

    std::span<const Place> operator[](WordNumber word) const {
        return std::span(places_).subspan(firsts_[word], firsts_[word + 1] - firsts_[word]);
    }

private:
    std::vector<std::size_t> firsts_;
    std::vector<Place> places_;
};

} // namespace kindred
