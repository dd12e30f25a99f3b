#include "analysis/evidence/shared_code.h"

#include "base/lists.h"

#include <algorithm>
#include <map>

namespace kindred {
namespace {

/// About half a page of a report.
constexpr std::size_t mostPassages = 20;

SubmissionId bestConnected(const Analysis& analysis, const Group& group) {
    std::map<SubmissionId, float> strength;
    for (const PairId id : group.pairs) {
        strength[analysis[id].a] += analysis[id].score;
        strength[analysis[id].b] += analysis[id].score;
    }
    return std::ranges::max(group.members, {}, [&](SubmissionId member) { return strength[member]; });
}

} // namespace

std::vector<GroupPassage> passagesSharedIn(const Analysis& analysis, const Group& group, const SpreadIndex& index,
                                           const Control& control) {
    const SubmissionId centre = bestConnected(analysis, group);
    std::vector<std::vector<Passage>> passagesOf(group.members.size());
    parallelFor(group.members.size(), control, Stage::Aligning, [&](Task task) {
        const SubmissionId member = group.members[task.index];
        if (member == centre) {
            return;
        }
        const AlignmentPtr alignment =
            alignmentOf(analysis, {std::min(centre, member), std::max(centre, member)}, control);
        for (const Match& match : alignment->matches) {
            passagesOf[task.index].push_back(centre < member ? match.a : match.b);
        }
    });
    const std::vector<Passage> candidates = distinct(flattened(std::move(passagesOf)));

    const auto overlap = [](const Passage& x, const Passage& y) {
        return x.file != y.file || !x.tokens.overlaps(y.tokens)
                   ? 0
                   : std::min(x.tokens.end, y.tokens.end) - std::max(x.tokens.begin, y.tokens.begin);
    };
    std::vector<GroupPassage> shared;
    for (const Passage& candidate : candidates) {
        control.checkpoint();
        GroupPassage found{{centre, candidate}};
        for (const HeldShare& each : index.holdingsOf(centre, candidate, HeldShare::most)) {
            if (std::ranges::binary_search(group.members, each.submission)) {
                found.holders.push_back(each.submission);
            } else {
                found.outside.add((*analysis.cohort)[each.submission]);
            }
        }
        if (found.holders.size() > 1) {
            shared.push_back(std::move(found));
        }
    }
    // Of passages that overlap, keep the one that accounts for the most shared code.
    std::ranges::stable_sort(shared, std::greater{}, [](const CommonPassage& found) {
        return (found.holders.size() - 1) * found.passage.tokens.size();
    });
    std::vector<GroupPassage> result;
    for (GroupPassage& found : shared) {
        if (result.size() < mostPassages && std::ranges::none_of(result, [&](const CommonPassage& kept) {
                return overlap(kept.passage, found.passage) * 2 > found.passage.tokens.size();
            })) {
            result.push_back(std::move(found));
        }
    }
    std::ranges::stable_sort(result, std::greater{}, [](const CommonPassage& found) { return found.holders.size(); });
    return result;
}

} // namespace kindred
