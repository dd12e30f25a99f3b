#include "analysis/evidence/references.h"

#include <algorithm>
#include <map>

namespace kindred {

std::vector<ReferenceResemblance> resemblancesIn(const Analysis& analysis) {
    std::vector<ReferenceResemblance> found;
    std::map<SubmissionId, std::size_t> positions;
    for (std::size_t index = 0; index < analysis.pairs.size(); ++index) {
        const Pair& pair = analysis.pairs[index];
        if (!(*analysis.cohort)[pair.b].reference || analysis.levelOf(pair) == Level::Usual) {
            continue;
        }
        const auto [position, isNew] = positions.emplace(pair.a, found.size());
        if (isNew) {
            found.push_back({pair.a, PairId(index)});
        }
        found[position->second].references += pair.flagged ? 1 : 0;
    }
    return found;
}

std::optional<CommonSource> commonSourceOf(const Analysis& analysis, const Pair& pair) {
    std::vector<SubmissionId> ofA;
    std::vector<SubmissionId> ofB;
    for (const Pair& other : analysis.pairs) {
        if (other.score < analysis.flagLine()) {
            break;
        }
        if (!other.flagged || !(*analysis.cohort)[other.b].reference || (other.a != pair.a && other.a != pair.b)) {
            continue;
        }
        const std::vector<SubmissionId>& ofPartner = other.a == pair.a ? ofB : ofA;
        if (std::ranges::find(ofPartner, other.b) != ofPartner.end()) {
            return CommonSource{other.b, other.b};
        }
        (other.a == pair.a ? ofA : ofB).push_back(other.b);
    }
    return ofA.empty() || ofB.empty() ? std::nullopt : std::optional(CommonSource{ofA.front(), ofB.front()});
}

} // namespace kindred
