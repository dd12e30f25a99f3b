#pragma once

// What a submission is ranked by: for each signal, the hashes of its small parts.

#include "analysis/alignment.h"

#include <array>

namespace kindred {

enum class Signal : std::uint8_t {
    Shape,      ///< Prev-encoded m-grams of the tokens.
    Normal,     ///< Prev-encoded m-grams of the normal form.
    Neighbours, ///< Pairs of statements that stand near each other.
    Flow,       ///< Pairs of statements that use one variable in turn.
    Spelling,   ///< m-grams of the tokens as they are spelt.
};

constexpr std::size_t signalCount = 5;

template <class Value>
struct BySignal : std::array<Value, signalCount> {
    using std::array<Value, signalCount>::operator[];
    Value& operator[](Signal signal) { return (*this)[static_cast<std::size_t>(signal)]; }
    const Value& operator[](Signal signal) const { return (*this)[static_cast<std::size_t>(signal)]; }
};

using FeatureKey = std::uint32_t;

struct Features {
    BySignal<std::vector<FeatureKey>> keys; ///< With repeats.
    std::uint64_t identity = 0;             ///< Equal for the same tokens, in whatever order the files are.
};

/// Keeps one feature in `sampling`, a power of two, chosen by hash: the same ones in every submission.
Features featuresOf(const Side& side, std::uint32_t sampling);

} // namespace kindred
