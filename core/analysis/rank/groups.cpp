// Groups come from agglomerative clustering. Pairs are taken best first, and a pair joins two clusters only if at
// least half of all pairs between them are flagged. Connected components would be simpler, but one weak link would
// then chain two rings, or a string of look-alikes, into one accusation.
//
// A student who is then still alone joins the group of their best flagged partner. That joins nobody else, and it
// spares the teacher a separate decision for each heavily disguised copy at the edge of a ring. What is left is the
// flagged pairs between two groups, which store/group_review.h lists.

#include "analysis/rank/groups.h"

#include <algorithm>
#include <functional>
#include <unordered_map>
#include <utility>

namespace kindred {
namespace {

/// `partners` has each student's flagged partners, best first.
void attachLoners(std::vector<std::vector<SubmissionId>>& clusters, std::vector<std::uint32_t>& clusterOf,
                  const std::vector<std::vector<SubmissionId>>& partners) {
    // No two loners are partners, or they would have joined each other, so none is attached through another.
    for (std::uint32_t student = 0; student < partners.size(); ++student) {
        if (!partners[student].empty() && clusters[clusterOf[student]].size() == 1) {
            clusters[clusterOf[student]].clear();
            clusterOf[student] = clusterOf[partners[student].front().value];
            clusters[clusterOf[student]].emplace_back(student);
        }
    }
}

template <class IsFlagged>
std::vector<Group> clusterPairs(std::span<const Pair> pairs, const Cohort& cohort, IsFlagged isOverLine) {
    const std::size_t submissionCount = cohort.submissions.size();
    const auto isFlagged = [&](const Pair& pair) { return isOverLine(pair) && !cohort[pair.b].reference; };
    std::vector<std::vector<SubmissionId>> clusters(submissionCount);
    std::vector<std::uint32_t> clusterOf(submissionCount);
    std::vector<std::vector<SubmissionId>> partners(submissionCount);
    for (std::uint32_t index = 0; index < submissionCount; ++index) {
        clusters[index] = {SubmissionId(index)};
        clusterOf[index] = index;
    }
    for (const Pair& pair : pairs) {
        if (isFlagged(pair)) {
            partners[pair.a.value].push_back(pair.b);
            partners[pair.b.value].push_back(pair.a);
        }
    }

    // The sizes at which two clusters were last found too loosely linked; until one grows, asking again is no use.
    std::unordered_map<std::uint64_t, std::uint64_t> refused;
    for (const Pair& pair : pairs) {
        std::uint32_t large = clusterOf[pair.a.value];
        std::uint32_t small = clusterOf[pair.b.value];
        if (!isFlagged(pair) || large == small) {
            continue;
        }
        if (clusters[large].size() < clusters[small].size()) {
            std::swap(large, small);
        }
        const std::uint64_t possible = clusters[large].size() * clusters[small].size();
        std::uint64_t& refusedAt = refused[std::uint64_t{large} << 32 | small];
        if (refusedAt == possible) {
            continue;
        }
        std::uint64_t links = 0;
        for (const SubmissionId member : clusters[small]) {
            links +=
                std::ranges::count(partners[member.value], large, [&](SubmissionId id) { return clusterOf[id.value]; });
        }
        if (links * 2 < possible) {
            refusedAt = possible;
            continue;
        }
        for (const SubmissionId member : std::exchange(clusters[small], {})) {
            clusterOf[member.value] = large;
            clusters[large].push_back(member);
        }
    }
    attachLoners(clusters, clusterOf, partners);

    std::vector<Group> groups;
    std::vector<std::optional<std::size_t>> groupOfCluster(submissionCount);
    for (std::size_t index = 0; index < pairs.size(); ++index) {
        const std::uint32_t cluster = clusterOf[pairs[index].a.value];
        if (!isFlagged(pairs[index]) || cluster != clusterOf[pairs[index].b.value]) {
            continue;
        }
        if (!groupOfCluster[cluster]) {
            groupOfCluster[cluster] = groups.size();
            groups.push_back({std::move(clusters[cluster])});
            std::ranges::sort(groups.back().members);
        }
        groups[*groupOfCluster[cluster]].pairs.emplace_back(index);
    }
    return groups;
}

} // namespace

std::vector<Group> groupsOf(std::span<const Pair> pairs, const Cohort& cohort) {
    return clusterPairs(pairs, cohort, [](const Pair& pair) { return pair.flagged; });
}

FlagCounts countAtLine(const Analysis& analysis, float line) {
    const std::span<const Pair> above(analysis.pairs.begin(),
                                      std::ranges::upper_bound(analysis.pairs, line, std::greater{}, &Pair::score));
    FlagCounts counts{.groups = clusterPairs(above, *analysis.cohort, std::mem_fn(&Pair::substantial)).size()};
    std::vector<bool> counted(analysis.sides.size());
    for (const Pair& pair : above) {
        if (!pair.substantial) {
            continue;
        }
        ++counts.pairs;
        for (const SubmissionId id : {pair.a, pair.b}) {
            counts.students += counted[id.value] || (*analysis.cohort)[id].prior ? 0 : 1;
            counted[id.value] = true;
        }
    }
    return counts;
}

} // namespace kindred
