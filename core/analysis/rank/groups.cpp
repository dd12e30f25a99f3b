// A group is those who share one piece of work, so each task is clustered by itself, and a student can be in several.
// Pairs are taken best first, and a pair joins two clusters only if at least half of all pairs between them are
// flagged. Connected components would be simpler, but one weak link would then chain two rings, or a string of
// look-alikes, into one accusation.
//
// A student who is then still alone joins the group of their best flagged partner. That joins nobody else, and it
// spares the teacher a separate decision for each heavily disguised copy at the edge of a ring. Whoever is flagged with
// most of a group is in it too. A pair is decided once, so it is held by the largest group that has both. What is left
// is the flagged pairs between two groups, which store/group_review.h lists.

#include "analysis/rank/groups.h"

#include "base/lists.h"

#include <algorithm>
#include <functional>
#include <map>
#include <unordered_map>
#include <utility>

namespace kindred {
namespace {

using Members = std::vector<SubmissionId>;
using Links = std::vector<const Pair*>; ///< Best first.

/// By student: their partners, best first.
std::vector<Members> partnersIn(const Links& links, std::size_t students) {
    std::vector<Members> partners(students);
    for (const Pair* pair : links) {
        partners[pair->a.value].push_back(pair->b);
        partners[pair->b.value].push_back(pair->a);
    }
    return partners;
}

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

std::vector<Members> clustersOf(const Links& links, std::size_t students) {
    const std::vector<Members> partners = partnersIn(links, students);
    std::vector<Members> clusters(students);
    std::vector<std::uint32_t> clusterOf(students);
    for (std::uint32_t index = 0; index < students; ++index) {
        clusters[index] = {SubmissionId(index)};
        clusterOf[index] = index;
    }
    // The sizes at which two clusters were last found too loosely linked; until one grows, asking again is no use.
    std::unordered_map<std::uint64_t, std::uint64_t> refused;
    for (const Pair* pair : links) {
        std::uint32_t large = clusterOf[pair->a.value];
        std::uint32_t small = clusterOf[pair->b.value];
        if (large == small) {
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
        std::uint64_t between = 0;
        for (const SubmissionId member : clusters[small]) {
            between +=
                std::ranges::count(partners[member.value], large, [&](SubmissionId id) { return clusterOf[id.value]; });
        }
        if (between * 2 < possible) {
            refusedAt = possible;
            continue;
        }
        for (const SubmissionId member : std::exchange(clusters[small], {})) {
            clusterOf[member.value] = large;
            clusters[large].push_back(member);
        }
    }
    attachLoners(clusters, clusterOf, partners);

    std::erase_if(clusters, [](const Members& cluster) { return cluster.size() < 2; });
    return clusters;
}

/// By task, the pairs that reach the line in it. One that does so in none goes with its best task.
std::map<TaskId, Links> linksByTask(const Links& links) {
    std::map<TaskId, Links> byTask;
    for (const Pair* pair : links) {
        if (pair->tasks.empty()) {
            byTask[TaskId(0)].push_back(pair);
            continue;
        }
        const float least = std::min(links.back()->score, std::ranges::max(pair->tasks, {}, &TaskScore::score).score);
        for (const TaskScore& each : pair->tasks) {
            if (each.score >= least) {
                byTask[each.task].push_back(pair);
            }
        }
    }
    return byTask;
}

/// With everyone who is flagged with more than half of them, in order. A pair stays a pair.
Members completed(const Members& cluster, const std::vector<Members>& partners) {
    Members members;
    Members linked;
    std::vector<bool> isMember(partners.size());
    std::vector<std::uint32_t> linksInto(partners.size());
    const auto joins = [&](SubmissionId student) {
        return members.size() > 2 && linksInto[student.value] > members.size() / 2 && !isMember[student.value];
    };
    for (Members joining = cluster; !joining.empty(); joining = filtered(linked, joins)) {
        for (const SubmissionId member : joining) {
            members.push_back(member);
            isMember[member.value] = true;
            for (const SubmissionId partner : partners[member.value]) {
                if (linksInto[partner.value]++ == 0) {
                    linked.push_back(partner);
                }
            }
        }
    }
    return distinct(std::move(members));
}

template <class IsFlagged>
std::vector<Group> clusterPairs(std::span<const Pair> pairs, const Cohort& cohort, IsFlagged isOverLine) {
    const std::size_t students = cohort.submissions.size();
    Links links;
    for (const Pair& pair : pairs) {
        if (isOverLine(pair) && !cohort[pair.b].reference) {
            links.push_back(&pair);
        }
    }
    const std::vector<Members> partners = partnersIn(links, students);
    std::vector<Group> groups;
    for (const auto& [task, own] : linksByTask(links)) {
        for (const Members& cluster : clustersOf(own, students)) {
            groups.push_back({completed(cluster, partners)});
        }
    }
    std::ranges::stable_sort(groups, std::greater{}, [](const Group& group) { return group.members.size(); });
    std::vector<std::vector<std::size_t>> groupsOfStudent(students);
    for (std::size_t index = 0; index < groups.size(); ++index) {
        for (const SubmissionId member : groups[index].members) {
            groupsOfStudent[member.value].push_back(index);
        }
    }
    for (const Pair* pair : links) {
        const std::vector<std::size_t>& ofA = groupsOfStudent[pair->a.value];
        if (const auto both = std::ranges::find_first_of(ofA, groupsOfStudent[pair->b.value]); both != ofA.end()) {
            groups[*both].pairs.emplace_back(pair - pairs.data());
        }
    }
    std::erase_if(groups, [](const Group& group) { return group.pairs.empty(); });
    std::ranges::sort(groups, {}, &Group::pairs);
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
