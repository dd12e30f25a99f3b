#include "course/surprise.h"

#include <algorithm>
#include <cmath>

namespace kindred {
namespace {

/// About how many honest students a class's automatic line flags. A course's line aims at the same.
constexpr double falseFlagShare = 0.03;

/// Honest pairs reach a class's strong line about so many times less often than its line.
constexpr double strongRarity = 20;
/// A format-1 case has no strong line. In others it lies about this far from the line to 1.
constexpr float strongInFormat1 = 0.4F;
/// Keeps the slope finite, whatever lines a case holds.
constexpr double leastRise = 0.1;

/// What all but a pair's best assignment count for. Two who are alike once by their style are so again more often than
/// chance would have it.
constexpr double furtherWeight = 0.5;

/// Scores crowd together towards 1, which this undoes. Beyond the cap the code is simply the same.
double stretched(float score) {
    return -std::log(1 - std::min(static_cast<double>(score), 0.995));
}

/// The p at which that share of students would have a flagged partner by chance.
double chanceAtLine(std::size_t students) {
    return falseFlagShare / static_cast<double>(std::max<std::size_t>(students, 2) - 1);
}

} // namespace

std::vector<double> surprisesOf(const Analysis& analysis) {
    const Cohort& cohort = *analysis.cohort;
    const auto students = static_cast<std::size_t>(std::ranges::count(cohort.submissions, false, &Submission::prior));
    const double allPairs = static_cast<double>(students) * static_cast<double>(students - 1) / 2;
    const double chance = chanceAtLine(students);
    // The teacher's own line says what they want to read, and not what is rare.
    const float line = analysis.figures.automaticFlagLine;
    // Above the line ranks count copies and not honest pairs, so the rise to the strong line is carried on.
    const float strong = analysis.figures.strongLine.value_or(std::lerp(line, 1.0F, strongInFormat1));
    const double slope = std::log(strongRarity) / std::max(stretched(strong) - stretched(line), leastRise);

    const std::vector<Pair>& pairs = analysis.pairs;
    std::vector<double> surprises(pairs.size());
    const auto isOfClass = [&](const Pair& pair) { return !cohort[pair.b].prior; };
    const auto isAbove = [&](const Pair& pair) { return pair.substantial && pair.score >= line; };
    double rank = 0; // Among the pairs below the line. Those with one score all take the last of their ranks.
    for (std::size_t first = 0, end = 0; first < pairs.size(); first = end) {
        for (; end < pairs.size() && pairs[end].score == pairs[first].score; ++end) {
            rank += isOfClass(pairs[end]) && !isAbove(pairs[end]) ? 1 : 0;
        }
        const double share = chance + rank / allPairs;
        const bool nearTop = share < nearTopShare && end < nearTopPairs;
        for (std::size_t index = first; index < end; ++index) {
            if (isOfClass(pairs[index]) && isAbove(pairs[index])) {
                surprises[index] = slope * (stretched(pairs[index].score) - stretched(line)) -
                                   std::log(std::min(chance, nearTopShare));
            } else if (isOfClass(pairs[index]) && nearTop) {
                surprises[index] = -std::log(share);
            }
        }
    }
    return surprises;
}

float courseScoreOf(std::span<const double> surprises, std::size_t assignments, std::size_t students) {
    if (surprises.empty()) {
        return 0;
    }
    double excess = 0;
    for (const double surprise : surprises) {
        excess += surprise + std::log(nearTopShare);
    }
    excess = std::lerp(std::ranges::max(surprises) + std::log(nearTopShare), excess, furtherWeight);
    // By chance, k assignments are near the top with the binomial probability, and their excess is then Erlang
    // distributed. Its tail is e^-excess times a partial sum of the exponential series. The factor is kept out, and the
    // excess capped, so that nothing leaves the range of a double.
    const double capped = std::min(excess, 600.0);
    double binomial = std::pow(1 - nearTopShare, static_cast<double>(assignments));
    double term = 1;
    double series = 0;
    double tail = 0;
    for (std::size_t k = 1; k <= assignments; ++k) {
        binomial *=
            static_cast<double>(assignments - k + 1) / static_cast<double>(k) * nearTopShare / (1 - nearTopShare);
        series += term;
        term *= capped / static_cast<double>(k);
        tail += binomial * series;
    }
    const double surprise = std::max(excess - std::log(tail), 0.0);
    return static_cast<float>(surprise / (surprise - std::log(chanceAtLine(students))));
}

} // namespace kindred
