#include "analysis/rank/ranking.h"

#include "analysis/rank/class_scorer.h"
#include "base/lists.h"
#include "match/processor.h"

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
class Shortlist {
public:
    /// Keeps all pairs from the score `listed` up, the `best` of the others, and each submission's closest.
    Shortlist(std::size_t size, std::size_t best, float listed)
        : closest_(size), closestFloors_(size), best_(best), listed_(listed) {}

    void add(SubmissionId student, const ClassScorer& scorer) {
        scorer.score(student, row_);
        const std::uint32_t a = student.value;
        scores_.resize(row_.evidence.size());
        runFastest(
            [&] { std::transform(row_.evidence.begin() + a, row_.evidence.end(), scores_.begin() + a, scoreOf); });
        const std::span<const float> later = std::span(scores_).subspan(a + 1);
        for (const float score : later) {
            ++histogram[binOf(score)];
        }
        scoring += countIf(later, [](float score) { return score > 0; });
        for (std::uint32_t b = a + 1; b < scores_.size(); ++b) {
            const float score = scores_[b];
            if (score < std::min({floor_, listed_, closestFloors_[a], closestFloors_[b]}) || score <= 0) {
                continue;
            }
            const Candidate candidate{score, a, b, scorer.whole().rareTokens(row_, AnswerId(b))};
            if (score >= listed_) {
                high_.push_back(candidate);
            } else if (score >= floor_) {
                others_.push_back(candidate);
            }
            offer(a, candidate);
            offer(b, candidate);
        }
        for (const float score : std::span(scores_).subspan(scorer.classSize())) {
            ++withPrior[binOf(score)];
        }
        if (others_.size() / 2 > best_) {
            std::ranges::nth_element(others_, others_.begin() + static_cast<std::ptrdiff_t>(best_), isBetter);
            floor_ = others_[best_].score;
            others_.resize(best_);
        }
    }

    void moveTo(std::vector<Candidate>& kept, Shortlist& first) {
        for (const std::vector<Candidate>& list : {std::move(high_), std::move(others_)}) {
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
        std::ranges::transform(withPrior, first.withPrior, first.withPrior.begin(), std::plus{});
        first.scoring += scoring;
    }

    std::span<const Candidate> closestTo(std::size_t submission) const { return closest_[submission]; }

    Histogram histogram{};
    Histogram withPrior{}; ///< The part of it that says nothing of a typical pair.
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

    ScoreRow row_;
    std::vector<float> scores_;
    std::vector<Candidate> high_;
    std::vector<Candidate> others_;
    std::vector<std::array<Candidate, closestKept>> closest_;
    std::vector<float> closestFloors_;
    std::size_t best_;
    float listed_;
    float floor_ = 0;
};

} // namespace

Ranking rankPairs(const Analysis& analysis, const ClassGrams& shapes, const Weights& weights, const Control& control) {
    const ClassScorer scorer(analysis, shapes, weights, control);
    const Settings& settings = analysis.settings;
    const std::size_t size = analysis.sides.size();
    const auto classSize =
        static_cast<std::size_t>(std::ranges::count(analysis.cohort->submissions, false, &Submission::prior));
    const float line = scorer.whole().line();
    ClassFigures figures{.comparedPairs = classSize * (2 * size - classSize - 1) / 2,
                         .automaticFlagLine = scoreOf(line),
                         .strongLine = scoreOf(line + weights.strong),
                         .borderlineLine = scoreOf(line - weights.borderline)};

    const float listed = std::min(settings.flagLine.value_or(1), scoreOf(line - weights.borderline));
    std::vector<Shortlist> lists(control.workerCount(), Shortlist(size, settings.keptPairs, listed));
    parallelFor(classSize, control, Stage::Ranking,
                [&](Task task) { lists[task.worker].add(SubmissionId(task.index), scorer); });
    std::vector<Candidate> kept;
    for (Shortlist& list : lists) {
        list.moveTo(kept, lists.front());
    }
    const Shortlist& all = lists.front();
    Histogram ofClass{};
    std::ranges::transform(all.histogram, all.withPrior, ofClass.begin(), std::minus{});
    figures.medianScore = medianOf(ofClass);
    figures.scoringPairs = all.scoring;
    for (std::size_t bin = 0; bin < fineBins; ++bin) {
        figures.histogram[bin * ClassFigures::bins / fineBins] += all.histogram[bin];
    }

    if (kept.size() > settings.keptPairs) {
        const auto cut = kept.begin() + static_cast<std::ptrdiff_t>(settings.keptPairs);
        std::ranges::nth_element(kept, cut, isBetter);
        kept.erase(std::remove_if(cut, kept.end(), [listed](const Candidate& pair) { return pair.score < listed; }),
                   kept.end());
    }
    for (std::size_t submission = 0; submission < classSize; ++submission) {
        std::ranges::copy_if(all.closestTo(submission), std::back_inserter(kept),
                             [](const Candidate& pair) { return pair.score > 0; });
    }
    control.checkpoint();
    std::ranges::sort(kept, isBetter);
    control.checkpoint();
    std::vector<Pair> pairs;
    pairs.reserve(kept.size());
    for (const Candidate& pair : kept) {
        const SubmissionId a(pair.a);
        const SubmissionId b(pair.b);
        if (pairs.empty() || pairs.back().a != a || pairs.back().b != b) {
            pairs.push_back({.a = a,
                             .b = b,
                             .score = pair.score,
                             .rareTokens = static_cast<std::uint32_t>(std::lround(pair.rareTokens)),
                             .substantial = true});
        }
    }
    constexpr std::size_t pairsPerStep = 1024;
    parallelFor(analysis.tasks.empty() ? 0 : pairs.size() / pairsPerStep + 1, control, Stage::Ranking, [&](Task step) {
        const std::span<Pair> rest = std::span(pairs).subspan(step.index * pairsPerStep);
        for (Pair& pair : rest.first(std::min(pairsPerStep, rest.size()))) {
            pair.tasks = scorer.taskScores(pair.a, pair.b);
        }
    });
    return {std::move(pairs), figures};
}

} // namespace kindred
