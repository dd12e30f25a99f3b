#pragma once

// SBI, sampling and bit indexing. A pattern of m letters is indexed by its J = m - I + 1 pieces of I letters, so the
// text need be read only at every J-th place: each occurrence covers exactly one such sample.

#include "base/control.h"
#include "match/hit.h"
#include "match/symbol.h"

#include <memory>
#include <span>
#include <vector>

namespace kindred {

enum class SbiIndex {
    Direct, ///< A table addressed by the sample.
    Packed, ///< Sorted samples and binary search: slower, in no more memory than the samples need.
};

/// Exact search for many patterns at once. Letter is std::uint8_t or Symbol. An empty pattern matches nowhere.
/// A search reads about n / m samples, and is at worst linear in the text, the patterns and the hits.
template <class Letter>
class Sbi {
public:
    using Text = std::span<const Letter>;

    /// Copies the patterns, and numbers them from 0. Cheap enough to build for each pair of submissions.
    explicit Sbi(std::span<const Text> patterns, SbiIndex index = SbiIndex::Direct);
    Sbi(Sbi&&) noexcept;
    Sbi& operator=(Sbi&&) noexcept;
    ~Sbi();

    /// The pattern gets the next number. Like a hash table, the index grows only when its patterns have doubled.
    PatternId add(Text pattern);
    /// The other patterns keep their numbers. Does nothing if the pattern is already gone.
    void remove(PatternId pattern);

    /// Every occurrence, by position and then pattern. Safe to call from several threads.
    std::vector<Hit> findAll(Text text) const;
    /// The same for a long text, in chunks on the control's threads. Task::index numbers the chunks in text order.
    void scan(Text text, const Control& control, const HitSink& sink) const;

private:
    struct Bands;
    std::unique_ptr<Bands> bands_;
};

extern template class Sbi<std::uint8_t>;
extern template class Sbi<Symbol>;

} // namespace kindred
