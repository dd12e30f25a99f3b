#include "analysis/rank/ranking.h"

#include "analysis/rank/scorer.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kindred {
namespace {

constexpr std::size_t fineBins = ClassFigures::bins * 20;
constexpr std::size_t closestKept = 3;

struct Candidate {
    float score = 0;
    std::uint32_t a = 0;
    std::uint32_t b = 0;
    float rareTokens = 0;
};

/// A total order, so that what is kept does not depend on which thread saw it.
constexpr auto isBetter = [](const Candidate& x, const Candidate& y) {
    if (x.score != y.score) {
        return x.score > y.score;
    }
    if (x.rareTokens != y.rareTokens) {
        return x.rareTokens > y.rareTokens;
    }
    return x.a != y.a ? x.a < y.a : x.b < y.b;
};

using Histogram = std::array<std::uint64_t, fineBins>;

std::size_t binOf(float score) {
    return std::min(static_cast<std::size_t>(static_cast<int>(score * fineBins)), fineBins - 1);
}

float medianOf(const Histogram& histogram) {
    const std::uint64_t total = std::reduce(histogram.begin(), histogram.end());
    std::size_t bin = 0;
    for (std::uint64_t below = histogram[0]; below * 2 < total; below += histogram[bin]) {
        ++bin;
    }
    return static_cast<float>(bin) / fineBins;
}

/// What one thread keeps of the rows that it scores.
class Sieve {
public:
    /// Keeps the `best` pairs, all that may be flagged at `lowestLine`, and each submission's closest.
    Sieve(std::size_t size, std::size_t best, float lowestLine)
        : closest_(size), closestFloors_(size), best_(best), lowestLine_(lowestLine) {}

    void add(std::uint32_t a, const ScoreRow& row) {
        for (std::uint32_t b = a + 1; b < row.scores.size(); ++b) {
            const float score = row.scores[b];
            ++histogram[binOf(score)];
            scoring += score > 0 ? 1 : 0;
            if (score < std::min({floor_, lowestLine_, closestFloors_[a], closestFloors_[b]}) || score <= 0) {
                continue;
            }
            const Candidate candidate{score, a, b, row.rareTokens[b]};
            if (score >= lowestLine_ && isSubstantial(candidate.rareTokens)) {
                flaggable_.push_back(candidate);
            } else if (score >= floor_) {
                others_.push_back(candidate);
            }
            offer(a, candidate);
            offer(b, candidate);
        }
        if (others_.size() / 2 > best_) {
            std::ranges::nth_element(others_, others_.begin() + static_cast<std::ptrdiff_t>(best_), isBetter);
            floor_ = others_[best_].score;
            others_.resize(best_);
        }
    }

    void moveTo(std::vector<Candidate>& kept, Sieve& first) {
        for (const std::vector<Candidate>& list : {std::move(flaggable_), std::move(others_)}) {
            kept.insert(kept.end(), list.begin(), list.end());
        }
        if (this == &first) {
            return;
        }
        for (std::uint32_t submission = 0; submission < closest_.size(); ++submission) {
            for (const Candidate& candidate : closest_[submission]) {
                first.offer(submission, candidate);
            }
        }
        std::ranges::transform(histogram, first.histogram, first.histogram.begin(), std::plus{});
        first.scoring += scoring;
    }

    std::span<const Candidate> closestTo(std::size_t submission) const { return closest_[submission]; }

    Histogram histogram{};
    std::uint64_t scoring = 0;

private:
    void offer(std::uint32_t submission, Candidate candidate) {
        if (candidate.score < closestFloors_[submission]) {
            return;
        }
        for (Candidate& place : closest_[submission]) {
            if (isBetter(candidate, place)) {
                std::swap(candidate, place);
            }
        }
        closestFloors_[submission] = closest_[submission].back().score;
    }

    std::vector<Candidate> flaggable_;
    std::vector<Candidate> others_;
    std::vector<std::array<Candidate, closestKept>> closest_;
    std::vector<float> closestFloors_;
    std::size_t best_;
    float lowestLine_;
    float floor_ = 0;
};

/// A line safely under the one that the whole class will give, from a few rows.
float lowestLikelyLine(const Scorer& scorer, std::uint32_t classSize, std::uint64_t comparedPairs) {
    constexpr std::uint32_t sampledRows = 32;
    Histogram histogram{};
    ScoreRow row;
    for (std::uint32_t a = 0; a < classSize; a += classSize / sampledRows + 1) {
        scorer.score(SubmissionId(a), row);
        for (const float score : std::span(row.scores).subspan(a + 1)) {
            ++histogram[binOf(score)];
        }
    }
    return flagLineFor(medianOf(histogram) / 2, comparedPairs);
}

} // namespace

Ranking rankPairs(std::span<const Side> sides, std::uint32_t classSize, const Side& starter, const Settings& settings,
                  const Control& control) {
    const Scorer scorer(sides, classSize, starter, control);
    Ranking ranking;
    ClassFigures& figures = ranking.figures;
    figures.comparedPairs = std::uint64_t{classSize} * (2 * sides.size() - classSize - 1) / 2;

    std::vector<Sieve> sieves;
    std::vector<Candidate> kept;
    // The line is known only once every pair is scored. Should the guess prove too high, the rows are scored again.
    float line = 0;
    for (float lowestLine = settings.flagLine.value_or(lowestLikelyLine(scorer, classSize, figures.comparedPairs));;
         lowestLine = line) {
        sieves.assign(control.workerCount(), Sieve(sides.size(), settings.keptPairs, lowestLine));
        std::vector<ScoreRow> rows(sieves.size());
        parallelFor(classSize, control, Stage::Ranking, [&](Task task) {
            scorer.score(SubmissionId(task.index), rows[task.worker]);
            sieves[task.worker].add(static_cast<std::uint32_t>(task.index), rows[task.worker]);
        });
        kept.clear();
        for (Sieve& sieve : sieves) {
            sieve.moveTo(kept, sieves.front());
        }
        figures.medianScore = medianOf(sieves.front().histogram);
        figures.automaticFlagLine = flagLineFor(figures.medianScore, figures.comparedPairs);
        line = settings.flagLine.value_or(figures.automaticFlagLine);
        if (line >= lowestLine) {
            break;
        }
    }
    figures.scoringPairs = sieves.front().scoring;
    for (std::size_t bin = 0; bin < fineBins; ++bin) {
        figures.histogram[bin * ClassFigures::bins / fineBins] += sieves.front().histogram[bin];
    }

    if (kept.size() > settings.keptPairs) {
        const auto cut = kept.begin() + static_cast<std::ptrdiff_t>(settings.keptPairs);
        std::ranges::nth_element(kept, cut, isBetter);
        kept.erase(std::remove_if(
                       cut, kept.end(),
                       [line](const Candidate& pair) { return pair.score < line || !isSubstantial(pair.rareTokens); }),
                   kept.end());
    }
    for (std::size_t submission = 0; submission < classSize; ++submission) {
        std::ranges::copy_if(sieves.front().closestTo(submission), std::back_inserter(kept),
                             [](const Candidate& pair) { return pair.score > 0; });
    }
    control.checkpoint();
    std::ranges::sort(kept, isBetter);
    control.checkpoint();
    ranking.pairs.reserve(kept.size());
    for (const Candidate& pair : kept) {
        if (ranking.pairs.empty() || ranking.pairs.back().a.value != pair.a || ranking.pairs.back().b.value != pair.b) {
            ranking.pairs.push_back({.a = SubmissionId(pair.a),
                                     .b = SubmissionId(pair.b),
                                     .score = pair.score,
                                     .rareTokens = static_cast<std::uint32_t>(std::lround(pair.rareTokens)),
                                     .substantial = isSubstantial(pair.rareTokens)});
        }
    }
    return ranking;
}

} // namespace kindred
