// Leader clustering. Functions that differ only in their variables' names are one variant. Each variant in turn, the
// most typical first, leads a cluster of the variants that are copies of it and share no cluster with it yet.
// Candidates come from the postings of its rarest grams, within a budget, so the time is linear at the risk of missing
// a function that has only common grams. A histogram weeds candidates out before they are compared in full.

#include "clones/similar_functions.h"

#include "base/lists.h"
#include "base/prefetch.h"
#include "clones/similarity.h"
#include "index/gram_index.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace kindred::clones {
namespace {

/// A variant that is in this many clusters joins no more, unless the leader has none at all.
constexpr std::size_t mostClusters = 4;
/// Two variants this similar have nearly the same neighbours.
constexpr float closeToLeader = 0.85F;

/// How many steps early a loop asks for the memory that it will read.
constexpr std::size_t lookAhead = 8;

struct alignas(64) Histogram : std::array<std::uint8_t, 128> {};

struct Variant {
    std::vector<Fragment> copies;
    std::uint32_t size = 0;
};

struct Memberships {
    std::array<std::uint32_t, mostClusters> clusters{};
    std::uint32_t count = 0;
    bool mayLead = true; ///< Not once it is in two clusters, or close to a leader: it would find little that is new.

    bool isFull() const { return count == mostClusters; }
    bool meets(const Memberships& other) const {
        const auto end = clusters.begin() + count;
        return std::find_first_of(clusters.begin(), end, other.clusters.begin(),
                                  other.clusters.begin() + other.count) != end;
    }
};

struct Neighbour {
    float similarity = 0;
    std::uint32_t variant = 0;
    float evidence = 0;
    friend auto operator<=>(const Neighbour&, const Neighbour&) = default;
};

/// In order of size.
std::vector<Variant> variantsOf(const CodeBase& code) {
    const auto isCompared = [](const Function& function) { return function.hash != 0; };
    const auto functions = sortedBy(filtered(code.functions(), isCompared), &Function::hash);
    std::vector<Variant> variants;
    for (std::size_t index = 0; index < functions.size(); ++index) {
        if (index == 0 || functions[index].hash != functions[index - 1].hash) {
            variants.push_back({.size = code.sizeOf(functions[index].statements)});
        }
        variants.back().copies.push_back(functions[index].statements);
    }
    std::ranges::stable_sort(variants, {}, &Variant::size);
    return variants;
}

/// Of each three neighbouring tokens, without names and literals.
Histogram histogramOf(std::span<const Token> tokens) {
    Histogram histogram{};
    std::uint64_t recent = 0;
    for (const Token& token : tokens) {
        recent = recent << 16 | blindSymbol(token) >> 16;
        std::uint8_t& count = histogram[combine(0, recent << 16 | 1) >> 57];
        count += count < 255 ? 1 : 0;
    }
    return histogram;
}

int distanceBetween(const Histogram& a, const Histogram& b) {
    int distance = 0;
    for (std::size_t bin = 0; bin < a.size(); ++bin) {
        distance += std::abs(a[bin] - b[bin]);
    }
    return distance;
}

/// A large project indexes one gram in two or in four, which spares memory and time.
std::uint32_t samplingFor(std::span<const Variant> variants) {
    constexpr std::uint64_t mostGrams = 2'000'000;
    constexpr std::uint64_t sparsest = 4;
    const auto tokens = sumOf<std::uint64_t>(variants, &Variant::size);
    return static_cast<std::uint32_t>(std::min(std::bit_ceil(tokens / mostGrams + 1), sparsest));
}

/// A text for each variant.
GramIndex indexOf(const CodeBase& code, std::span<const Variant> variants, std::uint32_t oneIn,
                  const Control& control) {
    std::vector<std::vector<TextGram>> texts(variants.size());
    std::vector<Grams> scratch(control.workerCount());
    parallelFor(variants.size(), control, Stage::Indexing, [&](Task task) {
        const Fragment own = variants[task.index].copies[0];
        scratch[task.worker].setTokens(code.tokensOf(own));
        GramSampler sampler({Grams::longest, oneIn}, code.sizeOf(own));
        sampler.add(scratch[task.worker].codes(), 0, static_cast<GramKey>(code.languageOf(own) >> 32));
        texts[task.index] = std::move(sampler).take();
    });
    return {std::move(texts), control};
}

class LeaderClustering {
public:
    LeaderClustering(const CodeBase& code, const FeatureRarity& rarity, const Control& control)
        : code_(code), rarity_(rarity), variants_(variantsOf(code)), oneIn_(samplingFor(variants_)),
          index_(indexOf(code, variants_, oneIn_, control)), memberships_(variants_.size()) {
        histograms_ = mappedInParallel(variants_, control, Stage::Indexing, [&](const Variant& variant) {
            return histogramOf(code.tokensOf(variant.copies[0]));
        });
    }

    std::vector<Cluster> run(const Control& control) {
        // Leaders are looked up a batch at a time, all against the state before it, so threads change nothing.
        constexpr std::size_t batch = 32; // Leaders of one batch may do the same work, so it is small.
        const Control silent{.stop = control.stop, .threads = control.threads};
        const std::vector<std::uint32_t> order = leadersInOrder();
        std::vector<Scratch> scratch(control.workerCount(),
                                     {CopyJudge(code_, rarity_), std::vector<std::uint8_t>(variants_.size())});
        for (std::size_t next = 0; next < order.size();) {
            std::vector<std::uint32_t> leaders;
            for (; next < order.size() && leaders.size() < batch; ++next) {
                if (memberships_[order[next]].mayLead) {
                    leaders.push_back(order[next]);
                }
            }
            std::vector<std::vector<Neighbour>> neighbours(leaders.size());
            parallelFor(leaders.size(), silent, Stage::Searching, [&](Task task) {
                neighbours[task.index] = neighboursOf(leaders[task.index], scratch[task.worker]);
            });
            for (std::vector<Neighbour>& some : neighbours) {
                if (!some.empty()) {
                    addCluster(some);
                }
            }
            if (control.progress) {
                control.progress({Stage::Searching, next, order.size()});
            }
        }
        return std::move(clusters_);
    }

private:
    struct Scratch {
        CopyJudge judge;
        std::vector<std::uint8_t> hits; ///< By variant. All 0 between uses.
    };

    /// A variant is typical if others have most of its grams.
    std::vector<std::uint32_t> leadersInOrder() const {
        std::vector<std::uint64_t> rank(variants_.size());
        for (std::size_t variant = 0; variant < variants_.size(); ++variant) {
            const auto sum = sumOf<std::uint64_t>(index_.sharedGramsOf(variant), [&](TextGram gram) {
                return std::bit_width(index_.placesOf(gram.word).size());
            });
            rank[variant] =
                std::uint64_t{variants_[variant].copies.size()} << 32 | sum * 1024 / variants_[variant].size;
        }
        return sortedBy(
            positionsIn<std::uint32_t>(variants_), [&](std::uint32_t variant) { return rank[variant]; },
            std::greater{});
    }

    bool mayJoin(std::uint32_t leader, std::uint32_t variant) const {
        return variant != leader && (!memberships_[variant].isFull() || memberships_[leader].count == 0) &&
               !memberships_[leader].meets(memberships_[variant]);
    }

    /// Two variants that are both listed already are worth listing together only if they are clearly alike.
    float barFor(std::uint32_t leader, std::uint32_t variant) const {
        return memberships_[leader].count > 0 && memberships_[variant].count > 0 ? clearSimilarity()
                                                                                 : code_.settings().similarity;
    }

    float clearSimilarity() const {
        constexpr float shareOfRest = 0.35F; // Makes 0.8 of the usual 0.7.
        return code_.settings().similarity + (1 - code_.settings().similarity) * shareOfRest;
    }

    /// The variants of a size that could be alike enough.
    Range<Variant> rangeAround(std::uint32_t leader) const {
        const float ratio = code_.settings().similarity / (2 - code_.settings().similarity);
        const auto size = static_cast<float>(variants_[leader].size);
        const auto countUnder = [&](float bound) {
            const auto isUnder = [&](const Variant& variant) { return static_cast<float>(variant.size) < bound; };
            return static_cast<std::uint32_t>(std::ranges::partition_point(variants_, isUnder) - variants_.begin());
        };
        return {countUnder(size * ratio), countUnder(size / ratio + 1)};
    }

    /// The variants that have any of the leader's rarest grams. Sets them in `hits`.
    std::vector<std::uint32_t> probe(std::uint32_t leader, std::vector<std::uint8_t>& hits) const {
        constexpr std::size_t leastBudget = 500; // Postings for one leader. Both bounds trade recall for time.
        constexpr std::size_t totalBudget = 15'000'000;
        std::vector<std::uint64_t> rarestFirst = mapped(index_.sharedGramsOf(leader), [&](TextGram gram) {
            return std::uint64_t{index_.placesOf(gram.word).size()} << 32 | gram.word;
        });
        std::ranges::sort(rarestFirst);
        const Range<Variant> range = rangeAround(leader);
        std::vector<std::uint32_t> touched;
        std::size_t count = 0;
        std::size_t budget = std::max(leastBudget, totalBudget / variants_.size()) / oneIn_;
        const auto placesAt = [&](std::size_t index) {
            return index_.placesOf(static_cast<WordNumber>(rarestFirst[std::min(index, rarestFirst.size() - 1)]));
        };
        for (std::size_t index = 0; index < rarestFirst.size() && budget > 0; ++index) {
            prefetch(&placesAt(index + lookAhead)[placesAt(index + lookAhead).size() / 2]);
            std::span<const GramIndex::Place> holders = placesAt(index);
            const auto from = [&](std::uint32_t variant) {
                return std::ranges::lower_bound(holders, variant, {}, &GramIndex::Place::text);
            };
            holders = {from(range.begin), from(range.end)};
            if (holders.size() > budget) {
                // Take those nearest in size.
                const auto own = static_cast<std::size_t>(from(leader) - holders.begin());
                holders = holders.subspan(std::min(own - std::min(own, budget / 2), holders.size() - budget), budget);
            }
            budget -= holders.size();
            touched.resize(count + holders.size());
            for (const GramIndex::Place holder : holders) {
                touched[count] = holder.text;
                count += 1 - std::exchange(hits[holder.text], 1);
            }
        }
        touched.resize(count);
        return touched;
    }

    std::vector<Neighbour> neighboursOf(std::uint32_t leader, Scratch& scratch) const {
        constexpr float slack = 0.02F; // The histogram seldom underestimates by more.
        std::vector<Neighbour> candidates;
        const std::vector<std::uint32_t> touched = probe(leader, scratch.hits);
        for (std::size_t index = 0; index < touched.size(); ++index) {
            const std::uint32_t soon = touched[std::min(index + lookAhead, touched.size() - 1)];
            prefetch(&memberships_[soon]);
            prefetch(&variants_[soon].size);
            prefetch(&histograms_[soon].front());
            prefetch(&histograms_[soon].back());
            const std::uint32_t variant = touched[index];
            scratch.hits[variant] = 0;
            if (mayJoin(leader, variant)) {
                const float estimate =
                    1 - static_cast<float>(distanceBetween(histograms_[leader], histograms_[variant])) /
                            static_cast<float>(variants_[leader].size + variants_[variant].size);
                if (estimate + slack >= barFor(leader, variant)) {
                    candidates.push_back({estimate, variant});
                }
            }
        }
        std::ranges::sort(candidates, std::greater{});
        const Fragment own = variants_[leader].copies[0];
        std::vector<Neighbour> neighbours;
        // Later candidates are estimated to be less alike still. So the search ends after some misses in a row, and
        // sooner once the leader is known to be a clone.
        constexpr int mostMisses = 8;
        constexpr int fewMisses = 3;
        int misses = 0;
        for (const Neighbour candidate : candidates) {
            const Fragment other = variants_[candidate.variant].copies[0];
            // Once the leader has a neighbour, addCluster() takes one that is listed already only if it is clearly
            // alike.
            const Memberships& listed = memberships_[candidate.variant];
            const float bar =
                listed.count > 0 && !neighbours.empty() ? clearSimilarity() : barFor(leader, candidate.variant);
            if (candidate.similarity + slack < bar || (listed.isFull() && !neighbours.empty())) {
                continue;
            }
            if (const std::optional<Member> copy = scratch.judge.asCopyOf(own, other, bar)) {
                neighbours.push_back({copy->similarity, candidate.variant, copy->evidence});
                misses = 0;
            } else if (++misses >= (neighbours.empty() && memberships_[leader].count == 0 ? mostMisses : fewMisses)) {
                break;
            }
        }
        if (variants_[leader].copies.size() > 1) {
            neighbours.insert(neighbours.begin(),
                              {1, leader, scratch.judge.asCopyOf(own, own, 1).value_or(Member()).evidence});
        } else if (!neighbours.empty()) {
            neighbours.insert(neighbours.begin(), {1, leader, neighbours.front().evidence});
        }
        return neighbours;
    }

    /// The leader is the first of its neighbours.
    void addCluster(std::vector<Neighbour>& neighbours) {
        const Neighbour self = neighbours.front();
        const std::uint32_t leader = self.variant;
        std::erase_if(neighbours, [&](Neighbour each) { return !mayJoin(leader, each.variant); });
        const Neighbour closest = neighbours.empty() ? Neighbour() : std::ranges::max(neighbours);
        // To show that a new leader is a clone, its closest neighbour is enough of those that are listed already.
        std::erase_if(neighbours, [&](Neighbour each) {
            const Memberships& memberships = memberships_[each.variant];
            return (each != closest || memberships_[leader].count > 0) &&
                   (memberships.isFull() || (memberships.count > 0 && each.similarity < clearSimilarity()));
        });
        const bool isNewlyCopied = memberships_[leader].count == 0 && variants_[leader].copies.size() > 1;
        if (memberships_[leader].isFull() || (neighbours.empty() && !isNewlyCopied)) {
            return;
        }
        neighbours.insert(neighbours.begin(), self);
        Cluster cluster;
        for (const Neighbour neighbour : neighbours) {
            Memberships& memberships = memberships_[neighbour.variant];
            if (!memberships.isFull()) {
                memberships.clusters[memberships.count++] = static_cast<std::uint32_t>(clusters_.size());
            }
            memberships.mayLead = memberships.count < 2 && neighbour.similarity < closeToLeader;
            for (const Fragment copy : variants_[neighbour.variant].copies) {
                cluster.push_back({copy, neighbour.similarity, neighbour.evidence});
            }
        }
        clusters_.push_back(std::move(cluster));
    }

    const CodeBase& code_;
    const FeatureRarity& rarity_;
    std::vector<Variant> variants_;
    std::uint32_t oneIn_;
    GramIndex index_;
    std::vector<Histogram> histograms_;
    std::vector<Memberships> memberships_;
    std::vector<Cluster> clusters_;
};

} // namespace

std::vector<Cluster> findSimilarFunctions(const CodeBase& code, const FeatureRarity& rarity, const Control& control) {
    return LeaderClustering(code, rarity, control).run(control);
}

} // namespace kindred::clones
