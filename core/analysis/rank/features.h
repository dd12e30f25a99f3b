#pragma once

// What a submission is ranked by: for each signal, the hashes of its small parts.

#include "analysis/alignment.h"

#include <array>

namespace kindred {

enum class Signal : std::uint8_t {
    // What survives renaming.
    Shape,     ///< Prev-encoded m-grams of the tokens.
    Operators, ///< m-grams of the operators and punctuation alone.
    Normal,    ///< Prev-encoded m-grams of the normal form.
    Flow,      ///< Three uses in a row of one variable, each with its neighbouring symbols.
    Passages,  ///< Long prev-encoded m-grams.
    // What a copy often keeps as well.
    Outline,  ///< m-grams of the keywords, braces and semicolons alone.
    Usage,    ///< Short m-grams in which each name stands as the number of its uses.
    Spelling, ///< Names, and m-grams of the tokens as they are spelt.
    Lines,    ///< Whole lines, with their spacing.
    Comments, ///< Pairs of words in comments.
    Strings,  ///< Long strings, once for every four bytes.
};

constexpr std::size_t signalCount = 11;

template <class Value>
struct BySignal : std::array<Value, signalCount> {
    using std::array<Value, signalCount>::operator[];
    Value& operator[](Signal signal) { return (*this)[static_cast<std::size_t>(signal)]; }
    const Value& operator[](Signal signal) const { return (*this)[static_cast<std::size_t>(signal)]; }
};

/// Passages are sampled this much more thinly than the rest: only hundreds of tokens of them matter.
constexpr std::uint32_t passageSampling = 4;

using FeatureKey = std::uint32_t;

struct Features {
    BySignal<std::vector<FeatureKey>> keys; ///< With repeats.
    std::uint64_t identity = 0;             ///< Equal for the same tokens, in whatever order the files are.
};

/// Keeps one feature in `sampling`, a power of two, chosen by hash: the same ones in every submission.
/// The few features of comments and strings are all kept.
Features featuresOf(const Side& side, std::uint32_t sampling);

} // namespace kindred
