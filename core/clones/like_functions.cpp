// Functions that match under a renaming become one pattern. Each pattern in turn, the most typical first, leads a
// family of the patterns that are like it and share no family with it yet. Candidates come from the postings of its
// rarest grams, within a budget; a histogram weeds them out before they are compared in full.

#include "clones/like_functions.h"

#include "base/prefetch.h"
#include "clones/likeness.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace kindred::clones {
namespace {

/// A pattern that is in this many families joins no more, unless the leader has none at all.
constexpr std::size_t mostFamilies = 4;
constexpr unsigned keyBits = 20;

struct alignas(64) Histogram : std::array<std::uint8_t, 128> {};

struct Pattern {
    std::vector<Fragment> copies;
    std::uint32_t size = 0;
};

struct Memberships {
    std::array<std::uint32_t, mostFamilies> families{};
    std::uint32_t count = 0;

    bool isFull() const { return count == mostFamilies; }
    bool meets(const Memberships& other) const {
        const auto end = families.begin() + count;
        return std::find_first_of(families.begin(), end, other.families.begin(),
                                  other.families.begin() + other.count) != end;
    }
};

struct Neighbour {
    float likeness = 0;
    std::uint32_t pattern = 0;
    friend auto operator<=>(const Neighbour&, const Neighbour&) = default;
};

/// In order of size.
std::vector<Pattern> patternsOf(const CodeBase& code, const Control& control) {
    struct Entry {
        std::uint32_t size = 0;
        std::uint64_t fingerprint = 0;
        Fragment function;
        auto operator<=>(const Entry&) const = default;
    };
    std::vector<Entry> entries(code.functions().size());
    parallelFor(entries.size(), control, Stage::Indexing, [&](Task task) {
        const Fragment function = code.functions()[task.index];
        if (code.hasSubstance(function)) {
            entries[task.index] = {code.sizeOf(function), code.fingerprintOf(function), function};
        }
    });
    std::erase_if(entries, [](const Entry& entry) { return entry.size == 0; });
    std::ranges::sort(entries);
    std::vector<Pattern> patterns;
    for (std::size_t index = 0; index < entries.size(); ++index) {
        if (index == 0 || entries[index].fingerprint != entries[index - 1].fingerprint) {
            patterns.push_back({.size = entries[index].size});
        }
        patterns.back().copies.push_back(entries[index].function);
    }
    return patterns;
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

/// For each six-token gram, the patterns that have it, in order.
struct Index {
    Index(const CodeBase& code, std::span<const Pattern> patterns, const Control& control)
        : keys(patterns.size()), histograms(patterns.size()), firsts((std::size_t{1} << keyBits) + 2) {
        std::vector<std::vector<std::uint32_t>> lastHolders(control.workerCount());
        parallelFor(patterns.size(), control, Stage::Indexing, [&](Task task) {
            const Fragment function = patterns[task.index].copies[0];
            const std::span<const Gram> quads = code.quadsOf(function);
            std::vector<std::uint32_t>& lastHolder = lastHolders[task.worker];
            lastHolder.resize(std::size_t{1} << keyBits, Statement::none);
            keys[task.index].reserve(quads.size());
            for (std::size_t index = 2; index < quads.size(); ++index) {
                const std::uint64_t both = std::uint64_t{quads[index - 2]} << 16 | quads[index];
                const auto key = static_cast<std::uint32_t>(combine(code.familyOf(function), both) >> (64 - keyBits));
                if (std::exchange(lastHolder[key], static_cast<std::uint32_t>(task.index)) != task.index) {
                    keys[task.index].push_back(key);
                }
            }
            histograms[task.index] = histogramOf(code.tokensOf(function));
        });
        for (const std::vector<std::uint32_t>& some : keys) {
            for (const std::uint32_t key : some) {
                ++firsts[key + 2];
            }
        }
        std::partial_sum(firsts.begin(), firsts.end(), firsts.begin());
        postings.resize(firsts.back());
        for (std::uint32_t pattern = 0; pattern < keys.size(); ++pattern) {
            for (const std::uint32_t key : keys[pattern]) {
                postings[firsts[key + 1]++] = pattern;
            }
        }
    }

    std::span<const std::uint32_t> holdersOf(std::uint32_t key) const {
        return std::span(postings).subspan(firsts[key], firsts[key + 1] - firsts[key]);
    }

    std::vector<std::vector<std::uint32_t>> keys; ///< By pattern.
    std::vector<Histogram> histograms;
    std::vector<std::uint32_t> firsts;
    std::vector<std::uint32_t> postings;
};

class Gatherer {
public:
    Gatherer(const CodeBase& code, const Control& control)
        : code_(code), patterns_(patternsOf(code, control)), index_(code, patterns_, control),
          memberships_(patterns_.size()) {}

    std::vector<Family> run(const Control& control) {
        // Leaders are looked up a batch at a time, all against the state before it, so threads change nothing.
        constexpr std::size_t batch = 192;
        const Control silent{.stop = control.stop, .threads = control.threads};
        const std::vector<std::uint32_t> order = leadersInOrder();
        std::vector<Scratch> scratch(control.workerCount(),
                                     {Likeness(code_), std::vector<std::uint8_t>(patterns_.size())});
        for (std::size_t next = 0; next < order.size();) {
            std::vector<std::uint32_t> leaders;
            for (; next < order.size() && leaders.size() < batch; ++next) {
                if (!memberships_[order[next]].isFull()) {
                    leaders.push_back(order[next]);
                }
            }
            std::vector<std::vector<Neighbour>> neighbours(leaders.size());
            parallelFor(leaders.size(), silent, Stage::Searching, [&](Task task) {
                neighbours[task.index] = neighboursOf(leaders[task.index], scratch[task.worker]);
            });
            for (std::size_t index = 0; index < leaders.size(); ++index) {
                found(leaders[index], neighbours[index]);
            }
            if (control.progress) {
                control.progress({Stage::Searching, next, order.size()});
            }
        }
        return std::move(families_);
    }

private:
    struct Scratch {
        Likeness likeness;
        std::vector<std::uint8_t> hits; ///< By pattern. All 0 between uses.
    };

    /// A pattern is typical if others have most of its grams.
    std::vector<std::uint32_t> leadersInOrder() const {
        std::vector<std::uint64_t> rank(patterns_.size());
        for (std::size_t pattern = 0; pattern < patterns_.size(); ++pattern) {
            std::uint64_t sum = 0;
            for (const std::uint32_t key : index_.keys[pattern]) {
                sum += std::bit_width(index_.holdersOf(key).size());
            }
            rank[pattern] =
                std::uint64_t{patterns_[pattern].copies.size()} << 32 | sum * 1024 / (index_.keys[pattern].size() + 1);
        }
        std::vector<std::uint32_t> order(patterns_.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, std::greater{}, [&](std::uint32_t pattern) { return rank[pattern]; });
        return order;
    }

    bool mayJoin(std::uint32_t leader, std::uint32_t pattern) const {
        return pattern != leader && (!memberships_[pattern].isFull() || memberships_[leader].count == 0) &&
               !memberships_[leader].meets(memberships_[pattern]);
    }

    /// Two patterns that are both listed already are worth listing together only if they are clearly alike.
    float barFor(std::uint32_t leader, std::uint32_t pattern) const {
        return memberships_[leader].count > 0 && memberships_[pattern].count > 0 ? clearLikeness()
                                                                                 : code_.settings().similarity;
    }

    float clearLikeness() const {
        constexpr float shareOfRest = 0.35F;
        return code_.settings().similarity + (1 - code_.settings().similarity) * shareOfRest;
    }

    /// The patterns of a size that could be alike enough.
    Range<Pattern> rangeAround(std::uint32_t leader) const {
        const float ratio = code_.settings().similarity / (2 - code_.settings().similarity);
        const auto size = static_cast<float>(patterns_[leader].size);
        const auto countUnder = [&](float bound) {
            const auto isUnder = [&](const Pattern& pattern) { return static_cast<float>(pattern.size) < bound; };
            return static_cast<std::uint32_t>(std::ranges::partition_point(patterns_, isUnder) - patterns_.begin());
        };
        return {countUnder(size * ratio), countUnder(size / ratio + 1)};
    }

    /// The patterns that have any of the leader's rarest grams. Sets them in `hits`.
    std::vector<std::uint32_t> probe(std::uint32_t leader, std::vector<std::uint8_t>& hits) const {
        constexpr std::size_t leastBudget = 1500;
        constexpr std::size_t totalBudget = 30'000'000;
        std::vector<std::uint64_t> rarestFirst;
        for (const std::uint32_t key : index_.keys[leader]) {
            if (const std::size_t holders = index_.holdersOf(key).size(); holders > 1) {
                rarestFirst.push_back(std::uint64_t{holders} << 32 | key);
            }
        }
        std::ranges::sort(rarestFirst);
        const Range<Pattern> range = rangeAround(leader);
        std::vector<std::uint32_t> touched;
        std::size_t count = 0;
        std::size_t budget = std::max(leastBudget, totalBudget / patterns_.size());
        for (std::size_t index = 0; index < rarestFirst.size() && budget > 0; ++index) {
            std::span<const std::uint32_t> holders = index_.holdersOf(static_cast<std::uint32_t>(rarestFirst[index]));
            holders = {std::ranges::lower_bound(holders, range.begin), std::ranges::lower_bound(holders, range.end)};
            if (holders.size() > budget) {
                // Take those nearest in size.
                const auto own = static_cast<std::size_t>(std::ranges::lower_bound(holders, leader) - holders.begin());
                holders = holders.subspan(std::min(own - std::min(own, budget / 2), holders.size() - budget), budget);
            }
            budget -= holders.size();
            touched.resize(count + holders.size());
            for (const std::uint32_t pattern : holders) {
                touched[count] = pattern;
                count += 1 - std::exchange(hits[pattern], 1);
            }
        }
        touched.resize(count);
        return touched;
    }

    std::vector<Neighbour> neighboursOf(std::uint32_t leader, Scratch& scratch) const {
        constexpr float slack = 0.02F;
        constexpr int mostMisses = 8;
        std::vector<Neighbour> candidates;
        const std::vector<std::uint32_t> touched = probe(leader, scratch.hits);
        for (std::size_t index = 0; index < touched.size(); ++index) {
            constexpr std::size_t lookAhead = 8;
            const std::uint32_t soon = touched[std::min(index + lookAhead, touched.size() - 1)];
            prefetch(&memberships_[soon]);
            prefetch(&index_.histograms[soon].front());
            prefetch(&index_.histograms[soon].back());
            const std::uint32_t pattern = touched[index];
            scratch.hits[pattern] = 0;
            if (mayJoin(leader, pattern)) {
                const float estimate =
                    1 - static_cast<float>(distanceBetween(index_.histograms[leader], index_.histograms[pattern])) /
                            static_cast<float>(patterns_[leader].size + patterns_[pattern].size);
                if (estimate + slack >= barFor(leader, pattern)) {
                    candidates.push_back({estimate, pattern});
                }
            }
        }
        std::ranges::sort(candidates, std::greater{});
        const Fragment own = patterns_[leader].copies[0];
        std::vector<Neighbour> neighbours;
        int misses = 0;
        for (const Neighbour candidate : candidates) {
            const Fragment other = patterns_[candidate.pattern].copies[0];
            const float likeness = code_.familyOf(own) == code_.familyOf(other) ? scratch.likeness(own, other) : 0;
            if (likeness >= barFor(leader, candidate.pattern)) {
                neighbours.push_back({likeness, candidate.pattern});
                misses = 0;
            } else if (++misses == mostMisses) {
                break;
            }
        }
        return neighbours;
    }

    void found(std::uint32_t leader, std::vector<Neighbour>& neighbours) {
        std::erase_if(neighbours, [&](Neighbour each) { return !mayJoin(leader, each.pattern); });
        const Neighbour closest = neighbours.empty() ? Neighbour() : std::ranges::max(neighbours);
        // To show that a new leader is a clone, its closest neighbour is enough of those that are listed already.
        std::erase_if(neighbours, [&](Neighbour each) {
            const Memberships& memberships = memberships_[each.pattern];
            return (each != closest || memberships_[leader].count > 0) &&
                   (memberships.isFull() || (memberships.count > 0 && each.likeness < clearLikeness()));
        });
        const bool isNewlyCopied = memberships_[leader].count == 0 && patterns_[leader].copies.size() > 1;
        if (memberships_[leader].isFull() || (neighbours.empty() && !isNewlyCopied)) {
            return;
        }
        neighbours.insert(neighbours.begin(), {1, leader});
        Family family;
        for (const Neighbour neighbour : neighbours) {
            Memberships& memberships = memberships_[neighbour.pattern];
            if (!memberships.isFull()) {
                memberships.families[memberships.count++] = static_cast<std::uint32_t>(families_.size());
            }
            std::ranges::copy(patterns_[neighbour.pattern].copies, std::back_inserter(family.members));
            family.likeness.resize(family.members.size(), neighbour.likeness);
        }
        families_.push_back(std::move(family));
    }

    const CodeBase& code_;
    std::vector<Pattern> patterns_;
    Index index_;
    std::vector<Memberships> memberships_;
    std::vector<Family> families_;
};

} // namespace

std::vector<Family> findLikeFunctions(const CodeBase& code, const Control& control) {
    return Gatherer(code, control).run(control);
}

} // namespace kindred::clones
