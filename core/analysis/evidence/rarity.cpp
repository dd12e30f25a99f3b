#include "analysis/evidence/rarity.h"

#include "base/lists.h"

#include <algorithm>
#include <utility>

namespace kindred {
namespace {

float shareOf(SubmissionId holder, std::span<const HeldShare> holdings) {
    const auto found = std::ranges::find(holdings, holder, &HeldShare::submission);
    return found == holdings.end() ? 0 : found->share;
}

} // namespace

Rarity Spread::rarity() const {
    if (outside.total() == 0) {
        return inGroup == 0 ? Rarity::OnlyThePair : Rarity::OnlyTheGroup;
    }
    return common ? Rarity::Common : Rarity::Rare;
}

// A tenth of a class is too many to have copied from one another unnoticed. In a small class, a ring is that large.
Rarities::Rarities(const Analysis& analysis, SpreadIndex index)
    : analysis_(analysis), index_(std::move(index)), partners_(analysis.sides.size()),
      many_(std::max<std::size_t>(4, headcountOf(*analysis.cohort).students / 10)) {
    for (const Pair& pair : analysis.pairs) {
        if (pair.flagged) {
            partners_[pair.a.value].push_back(pair.b);
            partners_[pair.b.value].push_back(pair.a);
        }
    }
}

std::vector<Rarities::Tie> Rarities::tiesTo(const Pair& pair) const {
    std::vector<Tie> ties(partners_.size());
    const auto mark = [&ties](std::span<const SubmissionId> students, Tie tie) {
        for (const SubmissionId student : students) {
            ties[student.value] = tie;
        }
    };
    mark(partners_[pair.a.value], Tie::Flagged);
    mark(partners_[pair.b.value], Tie::Flagged);
    mark(groupAround(analysis_, pair), Tie::Group);
    mark(std::array{pair.a, pair.b}, Tie::Pair);
    return ties;
}

std::size_t Rarities::unrelatedTo(const Pair& pair) const {
    const std::vector<Tie> ties = tiesTo(pair);
    return std::count(ties.begin(), ties.begin() + headcountOf(*analysis_.cohort).students, Tie::None);
}

/// Everyone but a pair, by SubmissionId.
struct Rarities::Others {
    Others(std::vector<Tie> all, const Cohort& cohort)
        : ties(std::move(all)), group(ties.size()), students(ties.size()), prior(ties.size()) {
        for (std::size_t each = 0; each < ties.size(); ++each) {
            const Submission& submission = cohort.submissions[each];
            if (ties[each] == Tie::Group) {
                group.set(each);
            } else if (ties[each] < Tie::Group && !submission.reference) {
                (submission.prior ? prior : students).set(each);
            }
        }
    }

    std::vector<Tie> ties;
    BitColumn group;
    BitColumn students; ///< Outside the group, as is the next.
    BitColumn prior;
};

/// The match as one of its two sides words it.
struct Rarities::Wording {
    std::vector<TokenRange> rare;
    std::uint32_t pairsTokens = 0;
    std::uint32_t rareTokens = 0;
    std::uint32_t commonTokens = 0;
    std::vector<HeldShare> holdings;
    float shareInPair = 0; ///< What the other side has of it.
};

Rarities::Wording Rarities::wordingOf(SubmissionId owner, Passage passage, SubmissionId partner,
                                      const Others& others) const {
    Wording wording;
    const auto count = [&](TokenRange statement, const BitColumn& holders) {
        if (!holders.has(partner.value)) {
            return;
        }
        const std::size_t students = holders.countShared(others.students);
        wording.commonTokens += students >= many_ ? statement.size() : 0;
        if (students == 0 && holders.countShared(others.prior) == 0) {
            wording.rare.push_back(statement);
            wording.rareTokens += statement.size();
            wording.pairsTokens += holders.countShared(others.group) == 0 ? statement.size() : 0;
        }
    };
    wording.holdings = index_.holdingsOf(owner, passage, 0, count);
    wording.shareInPair = shareOf(partner, wording.holdings);
    return wording;
}

/// Many outsiders have about as much of it as the other side does. Statements are counted under any names, which says
/// nothing of how usual the very same words are at length. So of a long exact match they must have some of those too.
bool Rarities::isCommon(const Pair& pair, const Match& match, std::span<const HeldShare> holdings, SubmissionId partner,
                        const std::vector<Tie>& ties) const {
    constexpr std::uint32_t longestUsualWording = 80;
    constexpr std::uint32_t probeLength = 24;
    const Cohort& cohort = *analysis_.cohort;
    std::span<const Token> probe;
    if (match.kind == MatchKind::Exact && match.sharedTokens() > longestUsualWording) {
        probe = std::span(cohort[pair.a].files[match.a.file.value]->tokens.code)
                    .subspan(match.a.tokens.begin + match.a.tokens.size() / 2, probeLength);
    }
    const float least = std::max(HeldShare::most, shareOf(partner, holdings) - 0.05F);
    const auto isAsClose = [&](const HeldShare& each) {
        const Submission& holder = cohort[each.submission];
        return each.share >= least && ties[each.submission.value] < Tie::Group && !holder.prior &&
               std::ranges::search(holder.files[each.file.value]->tokens.code, probe, {}, &Token::symbol,
                                   &Token::symbol)
                       .size() == probe.size();
    };
    return holdings.size() >= many_ && std::cmp_greater_equal(std::ranges::count_if(holdings, isAsClose), many_);
}

// Each figure is the one of the two sides that says less against the pair, so none depends on which side is a.
Spread Rarities::spreadOf(const Pair& pair, const Match& match, const Others& others) const {
    const Cohort& cohort = *analysis_.cohort;
    const std::vector<Tie>& ties = others.ties;
    const std::uint32_t tokens = match.sharedTokens();
    Spread spread{.tokens = tokens, .pairsTokens = tokens, .rareTokens = tokens};
    std::vector<SubmissionId> holders;
    for (const bool ofB : {false, true}) {
        Wording wording = ofB ? wordingOf(pair.b, match.b, pair.a, others) : wordingOf(pair.a, match.a, pair.b, others);
        spread.pairsTokens = std::min(spread.pairsTokens, wording.pairsTokens);
        spread.rareTokens = std::min(spread.rareTokens, wording.rareTokens);
        spread.commonTokens = std::max(spread.commonTokens, wording.commonTokens);
        spread.common = spread.common || isCommon(pair, match, wording.holdings, ofB ? pair.a : pair.b, ties);
        (ofB ? spread.rareB : spread.rareA) = std::move(wording.rare);
        for (const HeldShare& each : wording.holdings) {
            if (each.share >= HeldShare::most && ties[each.submission.value] != Tie::Pair) {
                holders.push_back(each.submission);
            }
            const bool isNearer =
                !spread.nearest || std::pair(each.share, -wording.shareInPair) >
                                       std::pair(spread.nearest->holding.share, -spread.nearest->shareInPair);
            if (isNearer && ties[each.submission.value] == Tie::None && !cohort[each.submission].prior) {
                spread.nearest = {each, wording.shareInPair, ofB};
            }
        }
    }
    spread.commonTokens = std::min(spread.commonTokens, tokens - spread.rareTokens);
    for (const SubmissionId holder : distinct(std::move(holders))) {
        if (ties[holder.value] == Tie::Group) {
            ++spread.inGroup;
        } else {
            spread.outside.add(cohort[holder]);
        }
    }
    return spread;
}

std::vector<Spread> Rarities::spreadsOf(const Pair& pair, const Alignment& alignment) const {
    const Others others(tiesTo(pair), *analysis_.cohort);
    return mapped(alignment.matches, [&](const Match& match) { return spreadOf(pair, match, others); });
}

bool Rarities::isAllCommon(const Pair& pair, const Alignment& alignment) const {
    const auto mayBeCommon = [&](const Match& match) {
        return index_.mayBeHeldBy(many_, pair.a, match.a) || index_.mayBeHeldBy(many_, pair.b, match.b);
    };
    if (!std::ranges::all_of(alignment.matches, mayBeCommon)) {
        return false;
    }
    const std::vector<Tie> ties = tiesTo(pair);
    return std::ranges::all_of(alignment.matches, [&](const Match& match) {
        return isCommon(pair, match, index_.holdingsOf(pair.a, match.a, HeldShare::most), pair.b, ties) ||
               isCommon(pair, match, index_.holdingsOf(pair.b, match.b, HeldShare::most), pair.a, ties);
    });
}

std::vector<std::size_t> strongestFirst(const Alignment& alignment, std::span<const Spread> spreads) {
    std::vector<double> strengths;
    strengths.reserve(alignment.matches.size());
    for (const Match& match : alignment.matches) {
        // More copies in the group, or of a reference, make a match no weaker.
        const Spread* spread = spreads.empty() ? nullptr : &spreads[strengths.size()];
        strengths.push_back(spread == nullptr ? match.sharedTokens()
                                              : spread->rareTokens + spread->tokens / (1.0 + spread->outside.students +
                                                                                       spread->outside.prior));
    }
    return sortedBy(positionsIn(strengths), [&](std::size_t match) { return strengths[match]; }, std::greater{});
}

} // namespace kindred
