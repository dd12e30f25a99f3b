// Candidates are taken by falling saving, and each is kept only if it tells something that those before it did not.
// So a passage in a thousand places comes before its chance extensions in a few, and a copied file before its parts.
// A candidate that mostly repeats a kept cluster, its host, gives that one its other members, so a family is listed
// once.

#include "clones/selection.h"

#include "base/lists.h"
#include "base/prefetch.h"
#include "clones/borders.h"
#include "clones/repeats.h"
#include "clones/similar_functions.h"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <utility>

namespace kindred::clones {
namespace {

/// A cluster of functions, or a piece of a repeat.
struct Candidate {
    std::uint32_t saving = 0;
    Fragment first;
    std::uint32_t offset = 0;              ///< Of the piece in its repeat, or of the cluster among those of functions.
    std::span<const std::uint32_t> starts; ///< Of the repeat. Empty for functions.
    bool verbatim = false;

    Fragment fragmentAt(std::uint32_t start) const { return {start + offset, start + offset + first.size()}; }
    bool operator<(const Candidate& other) const {
        return std::tuple(other.saving, !starts.empty(), first, verbatim) <
               std::tuple(saving, !other.starts.empty(), other.first, other.verbatim);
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
        : code_(code), judge_(code, rarity), cover_(code.statements().size()) {}

    /// A hint that this piece of a repeat will soon be considered. Its places are all over the project.
    void expect(const Candidate& candidate) const {
        constexpr std::size_t mostPlaces = 4;
        for (const std::uint32_t start : firstOf(candidate.starts, mostPlaces)) {
            const Fragment fragment = candidate.fragmentAt(start);
            prefetch(&cover_[fragment.begin]);
            prefetch(&code_[fragment.begin]);
            prefetch(&code_[fragment.end]);
        }
    }

    void consider(const Candidate& candidate) {
        if (std::ranges::none_of(candidate.starts,
                                 [&](std::uint32_t start) { return isFresh(candidate.fragmentAt(start)); })) {
            return;
        }
        auto fragments =
            distinct(mapped(candidate.starts, [&](std::uint32_t start) { return candidate.fragmentAt(start); }));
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
        const auto forEachStretch = [&](auto visit) {
            for (std::uint32_t begin = fragment.begin, end = begin + 1; begin < fragment.end; ++end) {
                if (end == fragment.end || cover_[end] != cover_[begin]) {
                    visit(coverAt(begin).cluster, code_.sizeOf({begin, end}));
                    begin = end;
                }
            }
        };
        std::uint32_t host = Statement::none;
        std::int64_t lead = 0;
        forEachStretch([&](std::uint32_t cluster, std::int64_t size) {
            lead += cluster == host ? size : -size;
            host = lead < 0 ? cluster : host;
            lead = std::abs(lead);
        });
        std::uint32_t held = 0;
        forEachStretch([&](std::uint32_t cluster, std::uint32_t size) { held += cluster == host ? size : 0; });
        return static_cast<float>(held) > share * static_cast<float>(code_.sizeOf(fragment)) ? host : Statement::none;
    }

    /// Fragments of one shape may still differ too much in their names. The rest get a few tries with a new first.
    void admitCopies(std::vector<Fragment> fragments) {
        constexpr int mostTries = 4; // Each takes a pass over the rest.
        for (int tries = 0; tries < mostTries && fragments.size() > 1; ++tries) {
            Cluster cluster{{fragments[0]}};
            std::vector<Fragment> rest;
            for (const Fragment fragment : std::span(fragments).subspan(1)) {
                if (const std::optional<Member> member =
                        judge_.asCopyOf(fragments[0], fragment, code_.settings().similarity)) {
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
            judge_.similarity(kept_[host][0].fragment, member.fragment, code_.settings().similarity);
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
    CopyJudge judge_;
    std::vector<Cover> covers_{Cover()}; ///< The first is for statements that no member holds.
    std::vector<std::uint32_t> cover_;   ///< By statement: a position in `covers_`.
    std::vector<Cluster> kept_;
};

/// Tests last, and then by the evidence of copying.
std::vector<Cluster> ranked(const CodeBase& code, std::vector<Cluster> clusters) {
    const auto isTest = [&](const Member& member) { return code[member.fragment.begin].isTest; };
    const auto keys = mapped(clusters, [&](const Cluster& cluster) {
        const bool ofTests = countIf(cluster, isTest) + 1 >= cluster.size();
        const auto evidenceOf = [&](const Member& member) { return ofTests || !isTest(member) ? member.evidence : 0; };
        return std::tuple(ofTests, -sumOf<float>(std::span(cluster).subspan(1), evidenceOf), cluster[0].fragment);
    });
    const auto order = sortedBy(positionsIn(clusters), [&](std::size_t index) { return keys[index]; });
    return mapped(order, [&](std::size_t index) { return std::move(clusters[index]); });
}

/// Adds lists of the pieces of one kind of repeats. They point into what is returned.
Repeats addRepeats(const CodeBase& code, bool verbatim, std::vector<std::vector<Candidate>>& lists,
                   const Control& control) {
    // A repeat of shapes that is too short by itself may be extended across an edit.
    const std::uint32_t least = code.settings().minTokens;
    const std::uint32_t shortest = verbatim ? least : least - least * 2 / 5;
    Repeats repeats = findRepeats(code, verbatim ? &Statement::text : &Statement::shape, shortest, control);
    const auto piecesIn = [&](RepeatShard& shard) {
        std::vector<Candidate> pieces;
        for (const Repeat& repeat : std::exchange(shard.all, {})) {
            const auto copies = static_cast<std::uint32_t>(repeat.starts.size() - 1);
            for (const Fragment piece : cutAtBlocks(code, {repeat.first, repeat.first + repeat.length})) {
                if (code.sizeOf(piece) >= shortest && (!verbatim || code.hasVariedText(piece))) {
                    pieces.push_back(
                        {code.sizeOf(piece) * copies, piece, piece.begin - repeat.first, repeat.starts, verbatim});
                }
            }
        }
        return pieces;
    };
    appendAll(lists, mappedInParallel(repeats, control, Stage::Searching, piecesIn));
    return repeats;
}

} // namespace

std::vector<Cluster> selectClusters(const CodeBase& code, const Control& control) {
    const FeatureRarity rarity(code, control);
    std::vector<Cluster> functions = findSimilarFunctions(code, rarity, control);
    std::vector<std::vector<Candidate>> lists(1);
    for (std::uint32_t index = 0; index < functions.size(); ++index) {
        Cluster& cluster = functions[index];
        putInOrder(cluster);
        if (const auto copies = static_cast<std::uint32_t>(cluster.size() - 1); copies > 0) {
            lists[0].push_back({code.sizeOf(cluster[0].fragment) * copies, cluster[0].fragment, index});
        }
    }
    // Kept for as long as the candidates, which point into them.
    const std::array repeats{addRepeats(code, true, lists, control), addRepeats(code, false, lists, control)};
    std::vector<Candidate> candidates = flattened(std::move(lists));
    std::stable_sort(candidates.begin(), candidates.end());

    Selector selector(code, rarity);
    for (std::size_t index = 0; index < candidates.size(); ++index) {
        control.checkpoint();
        // A candidate's starts are fetched first, and then the code that they lead to.
        prefetch(candidates[std::min(index + 4, candidates.size() - 1)].starts.data());
        selector.expect(candidates[std::min(index + 2, candidates.size() - 1)]);
        if (const Candidate& candidate = candidates[index]; candidate.starts.empty()) {
            selector.admit(std::move(functions[candidate.offset]));
        } else {
            selector.consider(candidate);
        }
    }
    std::vector<Cluster> clusters = selector.take();
    joinNeighbours(code, clusters);
    // Joining and ranking change which cluster stands above which, so they are admitted once more in that order.
    for (Cluster& cluster : ranked(code, std::move(clusters))) {
        selector.admit(std::move(cluster));
    }
    return ranked(code, selector.take());
}

} // namespace kindred::clones
