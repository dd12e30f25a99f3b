#pragma once

// A vocabulary numbers the different words of a text from 0, as they first appear, so that facts about them can live
// in plain arrays. A word is the hash of an m-gram, or a single symbol. It is a hash table with open addressing, kept
// under half full, and takes two to eight slots for each word. Postings then list where each word occurs.

#include "base/prefetch.h"

#include <algorithm>
#include <bit>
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
    Vocabulary() = default;
    /// With room for so many words before it has to grow.
    explicit Vocabulary(std::size_t words) : slots_(std::bit_ceil(std::max<std::size_t>(words, 1)) * 2) {}

    std::uint32_t size() const { return static_cast<std::uint32_t>(size_); }

    /// The word's number, or noWord.
    WordNumber find(Word word) const { return slots_[positionOf(word)].number; }

    /// The word's number, which is the former size() if the word is new.
    WordNumber add(Word word) {
        if (size_ == room_) [[unlikely]] {
            grow();
        }
        Slot& slot = slots_[positionOf(word)];
        const WordNumber number = std::min(slot.number, size());
        size_ += slot.number == noWord ? 1 : 0;
        slot = {word, number};
        return number;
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
            position = (position + 1) & (room_ * 2 - 1);
        }
        return position;
    }

    [[gnu::noinline]] void grow() {
        std::vector<Slot> old(slots_.size() * 4);
        old.swap(slots_);
        shift_ -= 2;
        room_ *= 4;
        for (const Slot slot : old) {
            if (slot.number != noWord) {
                slots_[positionOf(slot.word)] = slot;
            }
        }
    }

    std::vector<Slot> slots_ = std::vector<Slot>(512); ///< Room for the names of most submissions.
    // These are wider than a word's number, so the compiler knows that a write to a slot leaves them alone.
    std::size_t shift_ = 64 - std::countr_zero(slots_.size());
    std::size_t room_ = slots_.size() / 2;
    std::size_t size_ = 0;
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
