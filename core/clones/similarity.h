#pragma once

// How alike two fragments are: the share of their grams that lie in a longest common subsequence. Single tokens would
// not do, since any two functions share half of those. Bigrams that keep the names of what is called tell look-alikes
// apart best, but suffer when those names were changed too; so prev-encoded quadgrams are tried as well, and the higher
// share counts.

#include "clones/code_base.h"
#include "clones/grams.h"

#include <optional>

namespace kindred::clones {

/// Finds the length of the longest common subsequence of one sequence with many others, 64 cells at a time (Hyyrö,
/// 2004). Each comparison takes |pattern| × |text| / 64 steps.
class BitParallelLcs {
public:
    void setPattern(std::span<const Gram> pattern);
    /// Keeps those grams of the text that the pattern has, and returns their number. The length is no more than that.
    std::size_t setText(std::span<const Gram> text);
    std::size_t longest();

private:
    template <class State>
    std::size_t longest(State state) const;

    std::vector<Gram> pattern_;
    std::size_t words_ = 0;
    std::vector<std::uint16_t> rowOf_ = std::vector<std::uint16_t>(std::size_t{1} << 16);
    std::vector<std::uint64_t> rows_; ///< For each gram of the pattern, where it stands. Row 0 is empty.
    std::vector<std::uint16_t> textRows_;
    std::vector<std::uint64_t> state_;
};

/// Scratch memory for comparing fragments. It is quickest when `a` stays the same from call to call.
class Similarity {
public:
    explicit Similarity(const CodeBase& code) : code_(code) {}

    /// From 0 to 1, which it is for a renaming. None if it is under `least`, which is often quick to tell.
    std::optional<float> operator()(Fragment a, Fragment b, float least);

private:
    const CodeBase& code_;
    Fragment first_;
    Grams a_; ///< Of `first_`.
    Grams b_;
    BitParallelLcs bigrams_;
    BitParallelLcs quadgrams_;
};

MatchKind kindOf(std::span<const Token> a, std::span<const Token> b);

} // namespace kindred::clones
