#include "analysis/evidence/rarity.h"

#include <algorithm>
#include <numeric>

namespace kindred {

namespace {

/// A tenth of a class is too many to have copied from one another unnoticed. In a small class, a ring is that large.
bool isCommon(std::size_t holders, const Cohort& cohort) {
    const std::size_t students =
        std::ranges::partition_point(cohort.submissions, std::not_fn(&Submission::prior)) - cohort.submissions.begin();
    return holders >= std::max<std::size_t>(4, students / 10);
}

} // namespace

Rarity Spread::rarity() const {
    if (outside.total() == 0) {
        return inGroup == 0 ? Rarity::OnlyThePair : Rarity::OnlyTheGroup;
    }
    return common ? Rarity::Common : Rarity::Rare;
}

Spread spreadOf(const Analysis& analysis, const Pair& pair, std::span<const Holder> holders) {
    const std::span<const SubmissionId> group = groupAround(analysis, pair);
    Spread spread;
    for (const Holder& holder : holders) {
        if (holder.submission == pair.a || holder.submission == pair.b) {
            continue;
        }
        if (std::ranges::binary_search(group, holder.submission)) {
            ++spread.inGroup;
        } else {
            spread.outside.add((*analysis.cohort)[holder.submission]);
        }
    }
    spread.common = isCommon(spread.outside.students, *analysis.cohort);
    return spread;
}

std::vector<Spread> spreadsOf(const Analysis& analysis, const Pair& pair,
                              std::span<const std::vector<Holder>> holders) {
    std::vector<Spread> spreads;
    spreads.reserve(holders.size());
    for (const std::vector<Holder>& ofMatch : holders) {
        spreads.push_back(spreadOf(analysis, pair, ofMatch));
    }
    return spreads;
}

std::vector<Headcount> outsidersOf(const Analysis& analysis, const Group& group,
                                   std::span<const CommonPassage> passages, const SpreadIndex& index,
                                   const Control& control) {
    // A passage is asked about as the match that its example has with itself.
    std::vector<Pair> selves;
    selves.reserve(passages.size());
    for (const CommonPassage& shared : passages) {
        const TokenRange tokens = shared.passage.tokens;
        const Match match{
            MatchKind::Exact, shared.passage, shared.passage, {{tokens.begin, tokens.begin, tokens.size()}}};
        selves.push_back({.a = shared.example,
                          .b = shared.example,
                          .alignment = std::make_shared<const Alignment>(Alignment{{match}})});
    }
    std::vector<Headcount> outsiders(passages.size());
    const auto count = [&](SpreadIndex::MatchOfPair at, std::span<const Holder> holders) {
        for (const Holder& holder : holders) {
            if (!std::ranges::binary_search(group.members, holder.submission)) {
                outsiders[at.pair].add((*analysis.cohort)[holder.submission]);
            }
        }
    };
    index.forEachMatch(selves, count, control);
    return outsiders;
}

std::vector<std::size_t> strongestFirst(const Alignment& alignment, std::span<const Spread> spreads) {
    std::vector<double> strengths;
    strengths.reserve(alignment.matches.size());
    for (const Match& match : alignment.matches) {
        // More copies in the group, or of a reference, make a match no weaker.
        const Headcount outside = spreads.empty() ? Headcount() : spreads[strengths.size()].outside;
        strengths.push_back(match.sharedTokens() / (1.0 + outside.students + outside.prior));
    }
    std::vector<std::size_t> order(strengths.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t match) { return strengths[match]; });
    return order;
}

} // namespace kindred
