#include "report/content/id_order.h"

#include "analysis/align/mirror.h"
#include "base/lists.h"

#include <algorithm>
#include <tuple>

namespace kindred {

namespace {

template <class Position>
void follow(std::vector<Position>& positions, const std::vector<Position>& moved) {
    for (Position& position : positions) {
        position = moved[position.value];
    }
    std::ranges::sort(positions);
}

/// `moved` holds each submission's new position.
void renumber(Analysis& analysis, const std::vector<SubmissionId>& moved) {
    for (Pair& pair : analysis.pairs) {
        pair.a = moved[pair.a.value];
        pair.b = moved[pair.b.value];
        if (pair.b < pair.a) {
            std::swap(pair.a, pair.b);
            pair.alignment = pair.alignment ? std::make_shared<const Alignment>(mirrored(*pair.alignment)) : nullptr;
        }
    }
    // Pairs of one score are in the order of their students, so they are sorted again.
    const std::vector<std::size_t> order = sortedBy(positionsIn(analysis.pairs), [&](std::size_t at) {
        const Pair& pair = analysis.pairs[at];
        return std::tuple(-pair.score, pair.a, pair.b);
    });
    std::vector<PairId> movedPairs(order.size());
    std::vector<Pair> pairs;
    pairs.reserve(order.size());
    for (const std::size_t at : order) {
        movedPairs[at] = PairId(pairs.size());
        pairs.push_back(std::move(analysis.pairs[at]));
    }
    analysis.pairs = std::move(pairs);
    for (Group& group : analysis.groups) {
        follow(group.members, moved);
        follow(group.pairs, movedPairs);
    }
    std::ranges::sort(analysis.groups, {}, &Group::pairs);
    for (CommonPassage& common : analysis.commonCode) {
        common.example = moved[common.example.value];
        follow(common.holders, moved);
    }
    for (Source& source : analysis.sources) {
        source.example = moved[source.example.value];
        follow(source.holders, moved);
    }
}

} // namespace

Report inOrderOfIds(const Report& report) {
    const std::vector<Submission>& submissions = report.analysis->cohort->submissions;
    const std::vector<std::size_t> order = sortedBy(
        positionsIn(submissions), [&](std::size_t at) { return std::tie(submissions[at].prior, submissions[at].id); });
    if (std::ranges::is_sorted(order)) {
        return report;
    }
    const auto cohort = std::make_shared<Cohort>(*report.analysis->cohort);
    const auto analysis = std::make_shared<Analysis>(*report.analysis);
    analysis->cohort = cohort;
    std::vector<SubmissionId> moved(order.size());
    for (std::size_t place = 0; place < order.size(); ++place) {
        cohort->submissions[place] = submissions[order[place]];
        analysis->sides[place] = report.analysis->sides[order[place]];
        for (std::size_t task = 0; task < analysis->tasks.size(); ++task) {
            analysis->tasks[task].files[place] = report.analysis->tasks[task].files[order[place]];
        }
        moved[order[place]] = SubmissionId(place);
    }
    renumber(*analysis, moved);
    Report ordered = report;
    ordered.analysis = analysis;
    for (SubmissionId& student : ordered.focus) {
        student = moved[student.value];
    }
    return ordered;
}

} // namespace kindred
