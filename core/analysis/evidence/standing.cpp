#include "analysis/evidence/standing.h"

#include "base/lists.h"

#include <algorithm>

namespace kindred {

std::uint64_t rankOf(const Analysis& analysis, const Pair& pair) {
    const std::size_t higher =
        std::ranges::lower_bound(analysis.pairs, pair.score, std::greater{}, &Pair::score) - analysis.pairs.begin();
    const bool noneIsMissing =
        higher < analysis.settings.keptPairs || analysis.pairs.size() >= analysis.figures.scoringPairs;
    return pair.score > 0 && noneIsMissing ? higher + 1 : 0;
}

Standing standingOf(const Analysis& analysis, const Pair& pair) {
    Standing standing{rankOf(analysis, pair), analysis.figures.comparedPairs, analysis.figures.medianScore};
    for (const Pair& other : analysis.pairs) {
        const bool hasA = other.a == pair.a || other.b == pair.a;
        const bool hasB = other.a == pair.b || other.b == pair.b;
        if (hasA != hasB) {
            float& nextBest = hasA ? standing.nextBestA : standing.nextBestB;
            nextBest = std::max(nextBest, other.score);
            if (standing.nextBestA > 0 && standing.nextBestB > 0) {
                break;
            }
        }
    }
    return standing;
}

std::span<const SubmissionId> groupAround(const Analysis& analysis, const Pair& pair) {
    std::span<const SubmissionId> largest;
    for (const Group& group : analysis.groups) {
        if (group.members.size() > largest.size() && std::ranges::binary_search(group.members, pair.a) &&
            std::ranges::binary_search(group.members, pair.b)) {
            largest = group.members;
        }
    }
    return largest;
}

Headcount headcountOf(const Cohort& cohort) {
    Headcount count;
    for (const Submission& submission : cohort.submissions) {
        count.add(submission);
    }
    return count;
}

std::vector<TaskStanding> tasksOf(const Analysis& analysis, const Pair& pair) {
    return mapped(pair.tasks, [&](const TaskScore& each) {
        return TaskStanding{each.task, each.score, pair.flagged && each.score >= analysis.flagLine()};
    });
}

} // namespace kindred
