#include "analysis/rank/resemblance.h"

#include "analysis/code/own_code.h"
#include "analysis/rank/model.h"
#include "analysis/starter/starter.h"
#include "base/lists.h"

#include <algorithm>
#include <utility>

namespace kindred {
namespace {

constexpr std::uint32_t sketchSampling = 16; // Twice as many found hardly more.

/// Of a feature that more entries have, the first stand for the rest: they are copies of one solution, or it is common.
constexpr std::uint32_t mostHolders = 64;

// What is shared, in features that nobody else has.
constexpr float leastShared = 0.2F;
constexpr float muchShared = 3;

constexpr std::size_t alwaysTaken = 3;  // Of each student's closest entries.
constexpr std::size_t largestRing = 32; // Up to so many are taken if they share much.

Sketch sketchOf(const Side& side) {
    static const FeatureExtractor extractor({});
    return distinct(flattened(extractor.featuresOf(side, side, sketchSampling).keys));
}

struct Likeness {
    float shared = 0;
    EntryNumber entry;
};

/// Takes every student's closest, then their second closest, and so on. It goes on until there are as many as the flag
/// line makes allowance for, so that a student is not flagged for being the best match among a chosen few.
std::vector<EntryNumber> takenInTurns(std::span<const std::vector<Likeness>> lists, std::size_t turns) {
    Vocabulary<std::uint32_t> seen;
    std::vector<EntryNumber> taken;
    for (std::size_t turn = 0; turn < turns; ++turn) {
        const bool takesAll = turn < alwaysTaken || taken.size() < mostRivals;
        for (const std::vector<Likeness>& list : lists) {
            if (turn < list.size() && (takesAll || (turn < largestRing && list[turn].shared >= muchShared)) &&
                seen.add(list[turn].entry.value) == taken.size()) {
                taken.push_back(list[turn].entry);
            }
        }
    }
    std::ranges::sort(taken);
    return taken;
}

} // namespace

Sketch sketchOf(const Submission& entry) {
    return sketchOf(unmasked(entry.files));
}

Resemblance::Resemblance(const Cohort& cohort, const Control& control)
    : features_(std::ranges::count(cohort.submissions, false, &Submission::prior)) {
    const std::vector<Side> sides = maskStarterCode(cohort, control);
    parallelFor(features_.size(), control, Stage::Indexing,
                [&](Task task) { features_[task.index] = sketchOf(sides[task.index]); });
    for (std::vector<WordNumber>& own : features_) {
        for (WordNumber& feature : own) {
            feature = numbers_.add(feature);
            holders_.resize(numbers_.size());
            ++holders_[feature].students;
        }
    }
}

void Resemblance::addHolders(WordNumber feature, std::span<const EntryNumber> entries) {
    std::uint32_t& count = holders_[feature].entries;
    const std::size_t room = mostHolders - std::min(count, mostHolders);
    for (const EntryNumber entry : entries.first(std::min(room, entries.size()))) {
        holdings_.push_back({feature, entryNumbers_.add(entry.value)});
        entries_.resize(entryNumbers_.size(), entry);
    }
    count += static_cast<std::uint32_t>(entries.size());
}

std::vector<EntryNumber> Resemblance::closest(const Control& control) const {
    const Postings<WordNumber> postings(holders_.size(), [this](auto post) {
        for (const Holding holding : holdings_) {
            post(holding.feature, holding.entry);
        }
    });
    // The lists of a class overlap, so together they are several times as long as what is wanted.
    const std::size_t turns = std::clamp(8 * mostRivals / (features_.size() + 1), largestRing, mostRivals);
    std::vector<std::vector<Likeness>> lists(features_.size());
    std::vector<std::vector<float>> sums(control.workerCount(), std::vector<float>(entries_.size()));
    parallelFor(features_.size(), control, Stage::Indexing, [&](Task task) {
        std::vector<float>& shared = sums[task.worker];
        std::vector<WordNumber> met;
        for (const WordNumber feature : features_[task.index]) {
            const std::uint32_t others = holders_[feature].entries + holders_[feature].students - 1;
            const float weight = 1 / static_cast<float>(std::max(others, 1U));
            for (const WordNumber entry : postings[feature]) {
                if (shared[entry] == 0) {
                    met.push_back(entry);
                }
                shared[entry] += weight;
            }
        }
        std::vector<Likeness> list;
        for (const WordNumber entry : met) {
            if (const float sum = std::exchange(shared[entry], 0); sum >= leastShared) {
                list.push_back({sum, entries_[entry]});
            }
        }
        lists[task.index].resize(std::min(turns, list.size()));
        std::ranges::partial_sort_copy(list, lists[task.index], [](Likeness x, Likeness y) {
            return x.shared != y.shared ? x.shared > y.shared : x.entry < y.entry;
        });
    });
    return takenInTurns(lists, turns);
}

} // namespace kindred
