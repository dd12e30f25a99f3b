#include "analysis/rank/scorer.h"

#include "base/lists.h"
#include "match/processor.h"

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace kindred {
namespace {

/// By answer, the logarithm of how far it is over a usual size: six times the class's upper quartile.
std::vector<float> bulksOf(std::span<const Features> answers, std::size_t classSize) {
    std::vector<float> sizes =
        mapped(answers, [](const Features& each) { return static_cast<float>(each.keys[0].size()); });
    std::vector<float> ofClass(sizes.data(), sizes.data() + classSize);
    std::ranges::sort(ofClass);
    const float usual = ofClass.empty() ? 1 : 6 * ofClass[classSize * 3 / 4] + 1;
    for (float& size : sizes) {
        size = std::log(std::max(size / usual, 1.0F));
    }
    return sizes;
}

/// How far two answers count as one, from 0 to `fullVote`. Honest answers seldom have a cosine over 0.3 here, and a
/// disguised copy seldom one under 0.6. The damping keeps short answers apart, however alike.
Vote samenessOf(std::uint32_t shared, float rootA, float rootB, float damping) {
    const float cosine = static_cast<float>(static_cast<int>(shared)) / (rootA * rootB + damping);
    return static_cast<int>(std::clamp((cosine - 0.3F) / 0.3F, 0.0F, 1.0F) * fullVote);
}

/// By student, how many have the very same features. What everyone has weighs nothing, so without this a class that
/// handed in one program would be no ring. Short answers may be the same by chance, and count for themselves.
std::vector<std::uint64_t> twinCounts(std::span<const Features> students) {
    constexpr std::uint32_t fewestTokens = 150;
    std::vector<std::uint64_t> identities;
    std::unordered_map<std::uint64_t, std::uint64_t> holders;
    for (const Features& features : students) {
        identities.push_back(std::transform_reduce(features.keys[0].begin(), features.keys[0].end(), std::uint64_t{0},
                                                   std::plus{}, [](FeatureKey key) { return scramble(key); }));
        ++holders[identities.back()];
    }
    return mapped(positionsIn(students), [&](std::size_t student) -> std::uint64_t {
        return students[student].tokens < fewestTokens ? 1 : holders[identities[student]];
    });
}

/// Each answer has one vote, divided by the size of its ring. A reference answer has none.
std::vector<Vote> votesOf(const Answers& answers, std::size_t classSize, float unit, const Control& control) {
    const std::size_t size = answers.authors.size();
    std::vector<std::vector<FeatureKey>> keys(size);
    std::vector<Vote> votes(size);
    for (std::size_t answer = 0; answer < size; ++answer) {
        if (answers.authors[answer] != Author::Reference) {
            keys[answer] = answers.features[answer].keys[0];
        }
        votes[answer] = answer < classSize ? fullVote : 0;
    }
    const FeatureIndex index(std::move(keys), votes, classSize, Commonness::InAFifth, control);
    const std::vector<float> roots = mapped(index.totals(), [](float total) { return std::sqrt(total); });

    // Prior work is never compared with itself, so each piece joins the ring of the student whom it is most like.
    struct Link {
        std::size_t student = 0;
        std::size_t prior = 0;
        Vote sameness = 0;
    };
    struct Tally {
        std::vector<std::uint32_t> shared;
        std::vector<Vote> classmates; ///< By student, the sum of their sameness.
        std::vector<Link> links;
    };
    std::vector<Tally> tallies(control.workerCount(), {std::vector<std::uint32_t>(size), std::vector<Vote>(classSize)});
    std::vector<Vote> priors(classSize);
    const float damping = signals()[0].damping * unit;
    parallelFor(classSize, control, Stage::Indexing, [&](Task task) {
        Tally& tally = tallies[task.worker];
        const std::size_t a = task.index;
        index.sharedWith(AnswerId(a), tally.shared);
        tally.classmates[a] += runFastest([&, root = roots[a]] {
            Vote own = 0;
            for (std::size_t b = a + 1; b < classSize; ++b) {
                const Vote sameness = samenessOf(tally.shared[b], root, roots[b], damping);
                tally.classmates[b] += sameness;
                own += sameness;
            }
            return own;
        });
        for (std::size_t b = classSize; b < size; ++b) {
            if (const Vote sameness = samenessOf(tally.shared[b], roots[a], roots[b], damping); sameness > 0) {
                tally.links.push_back({a, b, sameness});
                priors[a] += sameness;
            }
        }
    });

    std::vector<std::uint64_t> rings(size, fullVote);
    for (const Tally& tally : tallies) {
        std::transform(tally.classmates.begin(), tally.classmates.end(), rings.begin(), rings.begin(), std::plus{});
    }
    std::ranges::transform(twinCounts(std::span(answers.features).first(classSize)), rings, rings.begin(),
                           [](std::uint64_t twins, std::uint64_t ring) { return std::max(twins * fullVote, ring); });
    for (const Tally& tally : tallies) {
        for (const Link link : tally.links) {
            const std::uint64_t others = rings[link.student] + priors[link.student] - link.sameness;
            rings[link.prior] = std::max(rings[link.prior], fullVote + others * link.sameness / fullVote);
        }
    }
    for (std::size_t answer = 0; answer < size; ++answer) {
        votes[answer] = answers.authors[answer] == Author::Reference
                            ? 0
                            : std::max(static_cast<Vote>(std::uint64_t{fullVote} * fullVote / rings[answer]), Vote{1});
    }
    return votes;
}

} // namespace

Scorer::Scorer(Answers answers, Weights weights, const Control& control)
    : weights_(std::move(weights)), unit_(fullWeight / static_cast<float>(answers.sampling)),
      indexes_(signals().size()) {
    const auto classSize = static_cast<std::size_t>(std::ranges::count(answers.authors, Author::Student));
    const std::vector<Vote> votes = votesOf(answers, classSize, unit_, control);
    bulks_ = bulksOf(answers.features, classSize);
    independentStudents_ = static_cast<float>(std::reduce(votes.data(), votes.data() + classSize)) / fullVote;
    sizes_.totals.resize(signals().size());
    parallelFor(signals().size(), control, Stage::Indexing, [&](Task task) {
        auto keys = mapped(answers.features, [task](Features& each) { return std::move(each.keys[task.index]); });
        const FeatureIndex& index = indexes_[task.index] =
            FeatureIndex(std::move(keys), votes, classSize, signals()[task.index].commonness, control);
        sizes_.totals[task.index].assign(index.totals().begin(), index.totals().end());
    });
    sizes_.tokens = mapped(answers.features, [](const Features& each) { return static_cast<float>(each.tokens); });
}

void Scorer::score(AnswerId a, ScoreRow& row) const {
    row.shared.resize(signals().size());
    for (std::size_t signal = 0; signal < signals().size(); ++signal) {
        row.shared[signal].resize(sizes_.tokens.size());
        indexes_[signal].sharedWith(a, row.shared[signal]);
    }
    constexpr float wholeCopy = 75; // The evidence of a renamed answer.
    weigh(sizes_, a, row);
    for (std::size_t b = a.value + 1; b < bulks_.size(); ++b) {
        // Chance adds to what is not shared anyway, so a whole copy loses next to nothing by being padded.
        float& evidence = row.evidence[b];
        const float unshared = std::clamp(1 - evidence / wholeCopy, 0.0F, 1.0F);
        evidence =
            std::max(evidence - weights_.perLogBulk * std::abs(bulks_[b] - bulks_[a.value]) * unshared, noEvidence);
    }
}

float Scorer::rareTokens(const ScoreRow& row, AnswerId b) const {
    return static_cast<float>(row.shared[0][b.value]) / unit_;
}

float Scorer::referencedShare(AnswerId student) const {
    constexpr float codeDamping = 60; // Features: several references together have most short stretches of code.
    float sum = 0;
    float count = 0;
    for (std::size_t signal = 0; signal < signals().size(); ++signal) {
        // An answer has too few names and mistakes for a share of them to mean much.
        if (const Signal& row = signals()[signal]; row.overlap != Overlap::Count) {
            const float damping = row.overlap == Overlap::Detail ? row.damping : codeDamping;
            sum += static_cast<float>(indexes_[signal].referenced()[student.value]) /
                   (sizes_.totals[signal][student.value] + damping * unit_);
            ++count;
        }
    }
    return sum / count;
}

float Scorer::evidenceFor(Features a, Features b) const {
    Sizes sizes{.tokens = {static_cast<float>(a.tokens), static_cast<float>(b.tokens)}};
    ScoreRow row;
    for (std::size_t signal = 0; signal < signals().size(); ++signal) {
        const std::size_t most = a.keys[signal].size() + b.keys[signal].size();
        Vocabulary<FeatureKey> seen(most * 2);
        std::vector<int> holders(most); // By number, a bit for each of the two.
        std::uint32_t shared = 0;
        std::vector<float>& totals = sizes.totals.emplace_back(2);
        for (const int side : {0, 1}) {
            for (const FeatureKey key : (side == 0 ? a : b).keys[signal]) {
                int& held = holders[seen.add(key)];
                const int weight = held >> side == 0 ? indexes_[signal].weightOf(key) : 0;
                totals[side] += static_cast<float>(weight);
                shared += held * weight;
                held |= 1 << side;
            }
        }
        row.shared.push_back({0, shared});
    }
    weigh(sizes, AnswerId(0), row);
    return row.evidence[1];
}

void Scorer::weigh(const Sizes& sizes, AnswerId a, ScoreRow& row) const {
    constexpr float detailsPerToken = 0.4F; // So many shared words for each token of code make half of a full measure.
    constexpr float tokensPerDetail = 2;    // Free text is less often alike by chance than code is.
    constexpr float fewFeatures = 2;        // Less shared code than one short statement bears out no detail.
    const std::size_t first = a.value + 1;
    const std::size_t size = sizes.tokens.size();
    const float unit = unit_;
    row.measures.resize(signals().size() + 1);
    for (std::vector<float>& values : row.measures) {
        values.resize(size);
    }
    row.evidence.assign(size, 0);
    float* const evidence = row.evidence.data();
    row.details.assign(size, 0);
    float* const details = row.details.data();
    float* const shortness = row.measures.back().data();

    const auto smallerOf = [a](const std::vector<float>& all) {
        return [own = all[a.value], other = all.data()](std::size_t b) { return std::min(own, other[b]); };
    };
    const auto sharedOf = [&row](std::size_t signal) {
        return
            [all = row.shared[signal].data()](std::size_t b) { return static_cast<float>(static_cast<int>(all[b])); };
    };
    const auto tokens = smallerOf(sizes.tokens);
    const auto structure = [shared = sharedOf(0), smaller = smallerOf(sizes.totals[0]), unit](std::size_t b) {
        return std::sqrt(shared(b) / (smaller(b) + fewFeatures * unit));
    };
    runFastest([&] {
        for (std::size_t index = 0; index < signals().size(); ++index) {
            const Signal signal = signals()[index];
            const float weight = weights_.signals[index];
            const float damping = signal.damping * unit;
            const auto shared = sharedOf(index);
            float* const measures = row.measures[index].data();
            const auto fill = [=](auto measureOf) {
                for (std::size_t b = first; b < size; ++b) {
                    const float measure = measureOf(b);
                    measures[b] = signal.isSteep ? measure * measure * (measure * measure) : measure;
                    evidence[b] += weight * measures[b];
                }
            };
            if (signal.overlap == Overlap::Containment) {
                fill([=, smaller = smallerOf(sizes.totals[index])](std::size_t b) {
                    return shared(b) / (smaller(b) + damping);
                });
            } else if (signal.overlap == Overlap::Cosine) {
                fill([=, own = sizes.totals[index][a.value], totals = sizes.totals[index].data()](std::size_t b) {
                    return shared(b) / (std::sqrt(own * totals[b]) + damping);
                });
            } else if (signal.overlap == Overlap::Count) {
                fill([=, smaller = smallerOf(sizes.totals[index])](std::size_t b) {
                    return shared(b) / (shared(b) + std::max(damping, smaller(b) / 3)) * structure(b);
                });
            } else {
                fill([=](std::size_t b) {
                    return shared(b) / (shared(b) + tokens(b) * detailsPerToken * unit + damping) * structure(b);
                });
                for (std::size_t b = first; b < size; ++b) {
                    details[b] += shared(b);
                }
            }
        }
        const float weight = weights_.shortness;
        for (std::size_t b = first; b < size; ++b) {
            shortness[b] = shortnessOf(tokens(b) + details[b] * (tokensPerDetail / unit));
        }
        for (std::size_t b = first; b < size; ++b) {
            evidence[b] = evidence[b] > 0 ? evidence[b] - weight * shortness[b] : noEvidence;
        }
    });
}

} // namespace kindred
