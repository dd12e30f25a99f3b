#include "analysis/rank/scorer.h"

#include "analysis/own_code.h"

#include <algorithm>
#include <cmath>

namespace kindred {

Scorer::Scorer(std::span<const Side> sides, std::uint32_t classSize, const Control& control)
    : identities_(sides.size()) {
    BySignal<std::vector<std::vector<FeatureKey>>> keys;
    keys.fill(std::vector<std::vector<FeatureKey>>(sides.size()));
    parallelFor(sides.size(), control, Stage::Indexing, [&](Task task) {
        Features features = featuresOf(sides[task.index], 1);
        identities_[task.index] = features.identity;
        for (std::size_t signal = 0; signal < signalCount; ++signal) {
            keys[signal][task.index] = std::move(features.keys[signal]);
        }
    });
    const auto size = static_cast<double>(sides.size());
    const WeightOf weightOf = [size](std::uint32_t holders) {
        return static_cast<std::uint8_t>(
            std::max(1L, std::lround(32 * std::log((size + 1) / holders) / std::log(size + 1))));
    };
    tokensPerWeight_ = 0.5F / static_cast<float>(weightOf(2));
    parallelFor(signalCount, control, Stage::Indexing, [&](Task task) {
        vocabularies_[task.index] = Vocabulary(std::move(keys[task.index]), classSize, weightOf, control);
        for (const std::uint32_t total : vocabularies_[task.index].totals()) {
            inverseRoots_[task.index].push_back(total == 0 ? 0 : 1 / std::sqrt(static_cast<float>(total)));
        }
    });
}

void Scorer::score(SubmissionId a, ScoreRow& row) const {
    const std::size_t size = identities_.size();
    row.scores.resize(size);
    row.rareTokens.resize(size);
    for (std::size_t signal = 0; signal < signalCount; ++signal) {
        row.shared[signal].resize(size);
        vocabularies_[signal].sharedWith(a, row.shared[signal]);
    }
    for (std::size_t b = a.value + 1; b < size; ++b) {
        const auto similarity = [&](Signal signal) {
            const float x = inverseRoots_[signal][a.value];
            const float y = inverseRoots_[signal][b];
            return static_cast<float>(row.shared[signal][b]) * (x * y + std::max(x, y) * std::max(x, y)) / 2;
        };
        const float structure = (similarity(Signal::Shape) + similarity(Signal::Normal) +
                                 similarity(Signal::Neighbours) + similarity(Signal::Flow)) /
                                4;
        row.scores[b] = std::min(1.0F, std::max(structure, (structure + similarity(Signal::Spelling)) / 2));
        row.rareTokens[b] = static_cast<float>(row.shared[Signal::Shape][b]) * tokensPerWeight_;
    }
}

float flagLineFor(float medianScore, std::uint64_t) {
    return std::min(0.15F + 4 * medianScore, 0.6F);
}

bool isSubstantial(float rareTokens) {
    return rareTokens >= 40;
}

} // namespace kindred
