// Candidates are taken by falling saving, and each is kept only if it tells something that those before it did not.
// So a passage in a thousand places comes before its chance extensions in a few, and a copied file before its parts.
// A candidate that mostly repeats a kept cluster, its host, gives that one its other members, so a family is listed
// once.

#include "clones/selection.h"

#include "clones/borders.h"
#include "clones/repeats.h"
#include "clones/similar_functions.h"
#include "clones/similarity.h"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <utility>

namespace kindred::clones {
namespace {

/// A cluster of functions, or a piece of a repeat.
struct Candidate {
    std::uint64_t saving = 0;
    Fragment first;
    Cluster* functions = nullptr;
    const Repeat* repeat = nullptr;
    bool verbatim = false;

    bool operator<(const Candidate& other) const {
        return std::tuple(other.saving, repeat != nullptr, first, verbatim) <
               std::tuple(saving, other.repeat != nullptr, other.first, other.verbatim);
    }
};

/// Puts the members after the first in order, without any that overlap, as a function and one within it do.
void putInOrder(Cluster& cluster) {
    std::ranges::stable_sort(cluster.begin() + 1, cluster.end(), {}, &Member::fragment);
    std::size_t kept = 1;
    for (const Member member : std::span(cluster).subspan(1)) {
        if (!member.fragment.overlaps(cluster[0].fragment) && !member.fragment.overlaps(cluster[kept - 1].fragment)) {
            cluster[kept++] = member;
        }
    }
    cluster.resize(kept);
}

class Selector {
public:
    Selector(const CodeBase& code, const FeatureRarity& rarity)
        : code_(code), similarity_(code), filter_(code, rarity), cover_(code.statements().size()) {}

    void consider(const Candidate& candidate) {
        if (candidate.repeat == nullptr) {
            admit(std::move(*candidate.functions));
            return;
        }
        const std::uint32_t offset = candidate.first.begin - candidate.repeat->first;
        const auto fragmentAt = [&](std::uint32_t start) {
            return Fragment{start + offset, start + offset + candidate.first.size()};
        };
        if (std::ranges::none_of(candidate.repeat->starts,
                                 [&](std::uint32_t start) { return isFresh(fragmentAt(start)); })) {
            return;
        }
        std::vector<Fragment> fragments(candidate.repeat->starts.size());
        std::ranges::transform(candidate.repeat->starts, fragments.begin(), fragmentAt);
        std::ranges::sort(fragments);
        if (!candidate.verbatim) {
            extendAcrossEdits(code_, fragments);
        }
        for (Fragment& fragment : fragments) {
            fragment = longestPieceOf(fragment);
        }
        std::erase_if(fragments, [&](Fragment fragment) { return !code_.isLongEnough(code_.passageOf(fragment)); });
        if (fragments.size() > 1 && (candidate.verbatim || code_.hasVariedLogic(fragments[0]))) {
            admitCopies(std::move(fragments));
        }
    }

    /// Keeps a cluster of two or more, less what a kept one already lists.
    void admit(Cluster cluster) {
        std::vector<std::uint32_t> hosts;
        std::map<std::uint32_t, std::size_t> guests;
        for (const Member& member : cluster) {
            // A near copy is worth listing whole, although much of it is in further places.
            const bool isNearCopy = std::min(member.similarity, cluster[1].similarity) >= 0.95F;
            hosts.push_back(hostOf(member.fragment, isNearCopy ? 0.75F : 0.5F));
            guests[hosts.back()] += hosts.back() == Statement::none ? 0 : 1;
        }
        const auto [host, count] = *std::ranges::max_element(guests, {}, [](const auto& each) { return each.second; });
        if (count * 2 >= cluster.size()) {
            cluster = remainderOf(cluster, hosts, host);
        }
        if (cluster.size() > 1) {
            for (const Member& member : cluster) {
                cover(member.fragment, static_cast<std::uint32_t>(kept_.size()));
            }
            kept_.push_back(std::move(cluster));
        }
    }

    /// Hands over what was kept, and starts afresh.
    std::vector<Cluster> take() {
        std::ranges::fill(cover_, 0);
        covers_.resize(1);
        std::ranges::for_each(kept_, putInOrder);
        return std::exchange(kept_, {});
    }

private:
    /// The largest kept member that holds a statement.
    struct Cover {
        std::uint32_t size = 0;
        std::uint32_t cluster = Statement::none;
        std::uint32_t end = 0;
    };

    Cover coverAt(std::uint32_t position) const { return covers_[cover_[position]]; }

    Fragment longestPieceOf(Fragment fragment) const {
        const std::vector<Fragment> pieces = cutAtBlocks(code_, fragment);
        return pieces.empty() ? Fragment{fragment.begin, fragment.begin}
                              : std::ranges::max(pieces, {}, [&](Fragment piece) { return code_.sizeOf(piece); });
    }

    /// Whether much of the fragment is in no kept member, or it brings together smaller members of several clusters.
    bool isFresh(Fragment fragment) const {
        const std::uint32_t size = code_.sizeOf(fragment);
        const std::uint32_t least = code_.settings().minTokens;
        const std::uint32_t enough = std::min(size / 2 + 1, std::clamp(size / 3, least, least * 2));
        std::uint32_t bare = 0;
        std::uint32_t gathered = 0;
        std::uint32_t lastCluster = Statement::none;
        for (std::uint32_t position = fragment.begin; position < fragment.end && bare < enough;) {
            const Cover cover = coverAt(position);
            const std::uint32_t end = cover.size == 0 ? position + 1 : std::min(cover.end, fragment.end);
            if (cover.size == 0) {
                bare += code_.sizeOf({position, end});
            } else if (std::exchange(lastCluster, cover.cluster) != cover.cluster && cover.size * 2 < size) {
                gathered += code_.sizeOf({position, end});
            }
            position = end;
        }
        return bare >= enough || (bare + gathered) * 3 > size * 2;
    }

    /// The kept cluster that holds over this share of the fragment, which is at least half. A majority vote finds it.
    std::uint32_t hostOf(Fragment fragment, float share) const {
        const auto forEachStatement = [&](auto visit) {
            for (std::uint32_t position = fragment.begin; position < fragment.end; ++position) {
                visit(coverAt(position).cluster, code_.sizeOf({position, position + 1}));
            }
        };
        std::uint32_t host = Statement::none;
        std::int64_t lead = 0;
        forEachStatement([&](std::uint32_t cluster, std::int64_t size) {
            lead += cluster == host ? size : -size;
            host = lead < 0 ? cluster : host;
            lead = std::abs(lead);
        });
        std::uint32_t held = 0;
        forEachStatement([&](std::uint32_t cluster, std::uint32_t size) { held += cluster == host ? size : 0; });
        return static_cast<float>(held) > share * static_cast<float>(code_.sizeOf(fragment)) ? host : Statement::none;
    }

    std::optional<Member> asCopyOf(Fragment first, Fragment other) {
        const std::optional<float> similarity = similarity_(first, other, code_.settings().similarity);
        const std::optional<float> evidence = similarity ? filter_.evidence(first, other, *similarity) : std::nullopt;
        return similarity && evidence ? std::optional(Member{other, *similarity, *evidence}) : std::nullopt;
    }

    /// Fragments of one shape may still differ too much in their names. The rest get a few tries with a new first.
    void admitCopies(std::vector<Fragment> fragments) {
        constexpr int mostTries = 4; // Each takes a pass over the rest.
        for (int tries = 0; tries < mostTries && fragments.size() > 1; ++tries) {
            Cluster cluster{{fragments[0]}};
            std::vector<Fragment> rest;
            for (const Fragment fragment : std::span(fragments).subspan(1)) {
                if (const std::optional<Member> member = asCopyOf(fragments[0], fragment)) {
                    cluster.push_back(*member);
                    cluster[0].evidence = std::max(cluster[0].evidence, member->evidence);
                } else {
                    rest.push_back(fragment);
                }
            }
            if (cluster.size() > 1 &&
                std::ranges::any_of(cluster, [&](const Member& member) { return isFresh(member.fragment); })) {
                admit(std::move(cluster));
            }
            fragments = std::move(rest);
        }
    }

    /// Adds the member to a kept cluster, if it is similar enough to that one's first.
    bool join(std::uint32_t host, Member member) {
        if (std::ranges::any_of(std::span(cover_).subspan(member.fragment.begin, member.fragment.size()),
                                [&](std::uint32_t each) { return covers_[each].cluster == host; })) {
            return false;
        }
        const std::optional<float> similarity =
            similarity_(kept_[host][0].fragment, member.fragment, code_.settings().similarity);
        if (!similarity) {
            return false;
        }
        member.similarity = *similarity;
        kept_[host].push_back(member);
        cover(member.fragment, host);
        return true;
    }

    /// The members that neither are in the host nor can join it, and one that is in it, to show what they copy.
    Cluster remainderOf(const Cluster& cluster, std::span<const std::uint32_t> hosts, std::uint32_t host) {
        Cluster rest{cluster[0]};
        const Member* closest = nullptr;
        for (std::size_t index = 1; index < cluster.size(); ++index) {
            const Member& member = cluster[index];
            if (hosts[index] != host && !join(host, member)) {
                rest.push_back(member);
            } else if (closest == nullptr || member.similarity > closest->similarity) {
                closest = &member;
            }
        }
        if (hosts[0] != host && !join(host, cluster[0]) && closest != nullptr) {
            rest.push_back(*closest);
        }
        return rest;
    }

    void cover(Fragment fragment, std::uint32_t cluster) {
        const std::uint32_t size = code_.sizeOf(fragment);
        for (std::uint32_t& each : std::span(cover_).subspan(fragment.begin, fragment.size())) {
            each = covers_[each].size < size ? static_cast<std::uint32_t>(covers_.size()) : each;
        }
        covers_.push_back({size, cluster, fragment.end});
    }

    const CodeBase& code_;
    Similarity similarity_;
    IdiomFilter filter_;
    std::vector<Cover> covers_{Cover()}; ///< The first is for statements that no member holds.
    std::vector<std::uint32_t> cover_;   ///< By statement: a position in `covers_`.
    std::vector<Cluster> kept_;
};

/// Tests last, and then by the evidence of copying.
void rank(const CodeBase& code, std::vector<Cluster>& clusters) {
    std::vector<std::tuple<bool, float, Fragment, std::size_t>> keys;
    for (const Cluster& cluster : clusters) {
        const bool isTest =
            std::ranges::count_if(cluster, [&](const Member& each) { return !code[each.fragment.begin].isTest; }) < 2;
        float evidence = 0;
        for (const Member& member : std::span(cluster).subspan(1)) {
            evidence += isTest || !code[member.fragment.begin].isTest ? member.evidence : 0;
        }
        keys.emplace_back(isTest, -evidence, cluster[0].fragment, keys.size());
    }
    std::ranges::sort(keys);
    std::vector<Cluster> ranked;
    ranked.reserve(keys.size());
    for (const auto& [isTest, evidence, first, index] : keys) {
        ranked.push_back(std::move(clusters[index]));
    }
    clusters = std::move(ranked);
}

/// The repeats of one kind, and the candidates that point into them.
struct RepeatSearch {
    Repeats repeats;
    std::vector<Candidate> candidates;
};

RepeatSearch searchRepeats(const CodeBase& code, bool verbatim, const Control& control) {
    // A repeat of shapes that is too short by itself may be extended across an edit.
    const std::uint32_t least = code.settings().minTokens;
    const std::uint32_t shortest = verbatim ? least : least - least * 2 / 5;
    RepeatSearch search{findRepeats(code, verbatim ? &Statement::text : &Statement::shape, shortest, control)};
    std::vector<std::vector<Candidate>> found(search.repeats.size());
    parallelFor(found.size(), control, Stage::Searching, [&](Task task) {
        for (const Repeat& repeat : search.repeats[task.index].all) {
            for (const Fragment piece : cutAtBlocks(code, {repeat.first, repeat.first + repeat.length})) {
                if (code.sizeOf(piece) >= shortest && (!verbatim || code.hasVariedText(piece))) {
                    found[task.index].push_back(
                        {code.sizeOf(piece) * (repeat.starts.size() - 1), piece, nullptr, &repeat, verbatim});
                }
            }
        }
    });
    for (std::vector<Candidate>& some : found) {
        std::ranges::copy(std::exchange(some, {}), std::back_inserter(search.candidates));
    }
    return search;
}

/// Merges sorted lists as it goes, which spares a copy of them all.
template <class Visit>
void forEachInOrder(std::array<std::span<const Candidate>, 3> lists, Visit visit) {
    const auto comesFirst = [](auto a, auto b) { return !a.empty() && (b.empty() || a.front() < b.front()); };
    for (auto next = std::ranges::min_element(lists, comesFirst); !next->empty();
         next = std::ranges::min_element(lists, comesFirst)) {
        visit(next->front());
        *next = next->subspan(1);
    }
}

} // namespace

std::vector<Cluster> selectClusters(const CodeBase& code, const Control& control) {
    const FeatureRarity rarity(code, control);
    std::vector<Cluster> functions = findSimilarFunctions(code, rarity, control);
    std::vector<Candidate> candidates;
    for (Cluster& cluster : functions) {
        putInOrder(cluster);
        if (cluster.size() > 1) {
            const Fragment first = cluster[0].fragment;
            candidates.push_back({code.sizeOf(first) * (cluster.size() - 1), first, &cluster});
        }
    }
    std::array searches{searchRepeats(code, true, control), searchRepeats(code, false, control)};
    parallelFor(searches.size(), control, Stage::Searching, [&](Task task) {
        std::stable_sort(searches[task.index].candidates.begin(), searches[task.index].candidates.end());
    });
    std::stable_sort(candidates.begin(), candidates.end());
    const std::array lists{std::span<const Candidate>(candidates), std::span<const Candidate>(searches[0].candidates),
                           std::span<const Candidate>(searches[1].candidates)};

    Selector selector(code, rarity);
    forEachInOrder(lists, [&](const Candidate& candidate) {
        control.checkpoint();
        selector.consider(candidate);
    });
    std::vector<Cluster> clusters = selector.take();
    joinNeighbours(code, clusters);
    // Joining and ranking change which cluster stands above which, so they are admitted once more in that order.
    rank(code, clusters);
    for (Cluster& cluster : clusters) {
        selector.admit(std::move(cluster));
    }
    clusters = selector.take();
    rank(code, clusters);
    return clusters;
}

} // namespace kindred::clones
