#include "analysis/rank/scorer.h"

#include "analysis/code/own_code.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <unordered_map>

namespace kindred {
namespace {

constexpr double weightsPerNat = 12;
constexpr float highestUnlessIdentical = 0.99F;

/// In nats: how surprising it is that a submission has a feature, which `holders` of `size` have.
double rarity(Signal signal, double holders, double size) {
    const double surprise = std::log((size + 1) / holders);
    switch (signal) {
    case Signal::Shape:
    case Signal::Operators:
    case Signal::Normal:
    case Signal::Flow:
        // Capped, so that a ring is as plain to see as a pair; raised, so that code which everyone has counts a little.
        return std::min(surprise, std::log(10.0)) + 0.3;
    case Signal::Passages: {
        constexpr double smallRing = 4;
        const double ring = std::clamp(size / 4, 2.0, smallRing);
        return holders > 2 * ring ? 0 : std::pow(std::min(1.0, ring / holders), 2);
    }
    default:
        return surprise;
    }
}

std::uint8_t weightOf(Signal signal, std::uint32_t holders, std::size_t size) {
    return static_cast<std::uint8_t>(
        std::min(255L, std::lround(weightsPerNat * rarity(signal, holders, static_cast<double>(size)))));
}

/// Long submissions are judged as well by a sample of their features, so that a typical one keeps a few thousand.
std::uint32_t samplingFor(std::span<const Side> sides) {
    constexpr std::size_t enoughTokens = 2500;
    constexpr std::size_t thinnest = 16;
    return static_cast<std::uint32_t>(
        std::bit_floor(std::clamp<std::size_t>(medianOwnTokens(sides) / enoughTokens, 1, thinnest)));
}

/// Maps strength to a score. A well disguised copy has about 1, a renamed one 1.5 and a verbatim one 3.
inline float scoreOf(float strength) {
    constexpr float fullStrength = 4;
    return std::min(strength / (strength + 1) * (1 + 1 / fullStrength), 1.0F) * highestUnlessIdentical;
}

} // namespace

Scorer::Scorer(std::span<const Side> sides, std::uint32_t classSize, const Side& starter, const Control& control)
    : sampling_(samplingFor(sides.first(classSize))), stringShares_(sides.size()), twins_(sides.size()) {
    std::vector<FeatureKey> starterComments = featuresOf(starter, 1).keys[Signal::Comments];
    std::ranges::sort(starterComments);
    std::vector<std::uint64_t> identities(sides.size());
    BySignal<std::vector<std::vector<FeatureKey>>> keys;
    keys.fill(std::vector<std::vector<FeatureKey>>(sides.size()));
    parallelFor(sides.size(), control, Stage::Indexing, [&](Task task) {
        Features features = featuresOf(sides[task.index], sampling_);
        std::erase_if(features.keys[Signal::Comments],
                      [&](FeatureKey key) { return std::ranges::binary_search(starterComments, key); });
        std::vector<FeatureKey>& strings = features.keys[Signal::Strings];
        std::ranges::sort(strings);
        strings.erase(std::ranges::unique(strings).begin(), strings.end());
        constexpr float mostStrings = 0.25F;
        stringShares_[task.index] = std::min(
            static_cast<float>(strings.size()) / static_cast<float>(ownTokenCount(sides[task.index]) + 1), mostStrings);
        // A word or two changed in the starter code is no work of one's own.
        constexpr std::size_t shortestWork = 8;
        identities[task.index] = ownTokenCount(sides[task.index]) < shortestWork ? 0 : features.identity;
        for (std::size_t signal = 0; signal < signalCount; ++signal) {
            keys[signal][task.index] = std::move(features.keys[signal]);
        }
    });
    findTwins(identities);
    parallelFor(signalCount, control, Stage::Indexing, [&](Task task) {
        const auto signal = static_cast<Signal>(task.index);
        indexes_[signal] = FeatureIndex(
            std::move(keys[signal]), classSize,
            [&](std::uint32_t holders) { return weightOf(signal, holders, sides.size()); }, control);
        tokensPerWeight_[signal] =
            static_cast<float>(sampling_) / static_cast<float>(weightOf(signal, 2, sides.size()));
        // A few shared words of comment must not count as all comments shared.
        const double damping = signal == Signal::Comments ? 30 * weightsPerNat : 0;
        for (const std::uint32_t total : indexes_[signal].totals()) {
            inverseRoots_[signal].push_back(total == 0 ? 0 : static_cast<float>(1 / std::sqrt(total + damping)));
        }
    });
}

void Scorer::findTwins(std::span<const std::uint64_t> identities) {
    const std::size_t mostTwins = std::clamp<std::size_t>(identities.size() / 4, 2, 3);
    std::unordered_map<std::uint64_t, std::vector<SubmissionId>> holders;
    for (std::size_t index = 0; index < identities.size(); ++index) {
        if (identities[index] != 0) {
            holders[identities[index]].emplace_back(index);
        }
    }
    for (const auto& [identity, same] : holders) {
        for (auto twin = same.begin(); same.size() <= mostTwins && twin != same.end(); ++twin) {
            twins_[twin->value].assign(twin + 1, same.end());
        }
    }
}

void Scorer::score(SubmissionId a, ScoreRow& row) const {
    const std::size_t size = twins_.size();
    row.scores.resize(size);
    row.rareTokens.resize(size);
    BySignal<const std::uint32_t*> shared{};
    BySignal<const float*> roots{};
    BySignal<float> ownRoots{};
    for (std::size_t signal = 0; signal < signalCount; ++signal) {
        row.shared[signal].resize(size);
        indexes_[signal].sharedWith(a, row.shared[signal]);
        shared[signal] = row.shared[signal].data();
        roots[signal] = inverseRoots_[signal].data();
        ownRoots[signal] = inverseRoots_[signal][a.value];
    }
    const BySignal<float> tokensPerWeight = tokensPerWeight_;
    const float* const stringShares = stringShares_.data();
    const float ownStrings = stringShares[a.value];
    float* const scores = row.scores.data();
    float* const rareTokens = row.rareTokens.data();

#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC ivdep
#endif
    for (std::size_t b = a.value + 1; b < size; ++b) {
        const auto weight = [&](Signal signal) { return static_cast<float>(static_cast<int>(shared[signal][b])); };
        const auto tokens = [&](Signal signal) { return weight(signal) * tokensPerWeight[signal]; };
        // The product of the roots comes first, so that the score is the same from either side.
        const auto cosine = [&](Signal signal) { return weight(signal) * (ownRoots[signal] * roots[signal][b]); };
        // The share of the smaller side, which padding the copy does not change.
        const auto containment = [&](Signal signal) {
            const float smaller = std::max(ownRoots[signal], roots[signal][b]);
            return weight(signal) * smaller * smaller;
        };
        const float asWritten = 0.4F * containment(Signal::Shape) + 0.42F * containment(Signal::Operators) +
                                0.18F * containment(Signal::Flow);
        const float structure = std::max(asWritten, (containment(Signal::Normal) + containment(Signal::Flow)) / 2);
        // Squared, since honest answers to one task have a little of each in common.
        const float wording = 0.5F * cosine(Signal::Spelling) + 0.36F * (cosine(Signal::Usage) + cosine(Signal::Lines));
        const float outline = 0.72F * containment(Signal::Outline);
        const float kept = wording * wording + outline * outline + 0.4F * cosine(Signal::Comments);
        const float amount = 0.76F * tokens(Signal::Shape) + 1.15F * tokens(Signal::Spelling);
        // Messages tell most where there is little code to go by, and nothing where no structure is shared.
        const float strings =
            std::min(ownStrings, stringShares[b]) * cosine(Signal::Strings) * std::sqrt(structure) * 90 / (amount + 8);
        const float whole = structure * (1 + kept) * amount / (amount + 30) + strings;
        // One copied part of two large projects is little of either, and still evidence.
        const float passages = tokens(Signal::Passages) * passageSampling;
        scores[b] = scoreOf(std::max(whole, passages / (passages + 1500)));
        rareTokens[b] = tokens(Signal::Shape);
    }
    for (const SubmissionId twin : twins_[a.value]) {
        scores[twin.value] = std::lerp(highestUnlessIdentical, 1.0F, 0.51F + 0.49F * scores[twin.value]);
    }
}

float flagLineFor(float medianScore, std::uint64_t comparedPairs) {
    // The median of a few pairs may be the copy's own score, so a tiny class leans on a fixed line.
    constexpr float lineOfTwo = 0.5F;
    const float trust = static_cast<float>(comparedPairs - 1) / static_cast<float>(comparedPairs + 2);
    return std::lerp(lineOfTwo, std::min(0.145F + 2.2F * medianScore, 0.55F), trust);
}

} // namespace kindred
