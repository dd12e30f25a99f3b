#include "report/content/id_order.h"

#include "analysis/rank/groups.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace kindred {

namespace {

AlignmentPtr mirrored(Alignment alignment) {
    std::swap(alignment.filesA, alignment.filesB);
    std::swap(alignment.coverageA, alignment.coverageB);
    for (Match& match : alignment.matches) {
        std::swap(match.a, match.b);
        for (Run& run : match.runs) {
            std::swap(run.a, run.b);
        }
        std::ranges::sort(match.runs);
    }
    std::ranges::sort(alignment.matches, {}, &Match::a);
    return std::make_shared<const Alignment>(std::move(alignment));
}

/// `moved` holds each submission's new position.
void renumber(Analysis& analysis, const std::vector<SubmissionId>& moved) {
    for (Pair& pair : analysis.pairs) {
        pair.a = moved[pair.a.value];
        pair.b = moved[pair.b.value];
        if (pair.b < pair.a) {
            std::swap(pair.a, pair.b);
            pair.alignment = pair.alignment ? mirrored(*pair.alignment) : nullptr;
        }
    }
    std::ranges::sort(analysis.pairs, {}, [](const Pair& pair) { return std::tuple(-pair.score, pair.a, pair.b); });
    analysis.groups = groupsOf(analysis.pairs, moved.size());
    for (CommonPassage& common : analysis.commonCode) {
        common.example = moved[common.example.value];
        for (SubmissionId& holder : common.holders) {
            holder = moved[holder.value];
        }
        std::ranges::sort(common.holders);
    }
}

} // namespace

Report inOrderOfIds(const Report& report) {
    const std::vector<Submission>& submissions = report.analysis->cohort->submissions;
    std::vector<std::size_t> order(submissions.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {},
                             [&](std::size_t at) { return std::tie(submissions[at].prior, submissions[at].id); });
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
        moved[order[place]] = SubmissionId(place);
    }
    renumber(*analysis, moved);
    Report ordered{analysis, report.review, report.focus, report.allPairs};
    for (SubmissionId& student : ordered.focus) {
        student = moved[student.value];
    }
    return ordered;
}

} // namespace kindred
