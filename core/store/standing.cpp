#include "store/standing.h"

#include <algorithm>
#include <array>

namespace kindred {

void GravestDecision::add(const PairReview& review) {
    static constexpr std::array order{Decision::Undecided, Decision::Dismissed, Decision::Discuss, Decision::Confirmed};
    const auto own = std::ranges::find(order, decision);
    const auto other = std::ranges::find(order, review.decision);
    if (other > own || (other == own && review.decided.time > decided.time)) {
        decision = review.decision;
        decided = review.decided;
    }
    onEarlierWork = onEarlierWork || review.isAboutEarlierWork();
}

bool isLive(bool flagged, Decision decision) {
    return decision == Decision::Undecided ? flagged : decision != Decision::Dismissed;
}

std::vector<StudentStanding> standingsOf(const Analysis& analysis, const Review& review) {
    std::vector<StudentStanding> standings(analysis.cohort->submissions.size());
    const std::map<PairMembers, PairReview> reviews = reviewsIn(*analysis.cohort, review);
    const PairReview none;
    const auto add = [&](const Pair& pair) {
        const auto found = reviews.find({pair.a, pair.b});
        const PairReview& entry = found == reviews.end() ? none : found->second;
        for (const auto& [student, partner] : {std::pair(pair.a, pair.b), std::pair(pair.b, pair.a)}) {
            StudentStanding& standing = standings[student.value];
            standing.level = std::max(standing.level, analysis.levelOf(pair));
            standing.gravest.add(entry);
            if (isLive(pair.flagged, entry.decision)) {
                standing.partners.push_back(partner);
            }
        }
    };
    std::ranges::for_each(analysis.pairs, add);
    std::ranges::for_each(unlistedPairs(analysis, review), add);
    return standings;
}

} // namespace kindred
