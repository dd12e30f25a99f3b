#include "tests/bench/fit/goals.h"

#include "base/error.h"

#include <QFile>
#include <QJsonDocument>
#include <QJsonObject>

#include <algorithm>
#include <numeric>

namespace kindred::bench {
namespace {

/// Whether a margin of evidence is positive. Blurred, that takes from -1 to 1 to become true.
double stepAt(double margin, Blur blur) {
    if (blur == Blur::Off) {
        return margin >= 0 ? 1 : 0;
    }
    const double share = std::clamp((margin + 1) / 2, 0.0, 1.0);
    return share * share * (3 - 2 * share);
}

double evidenceOf(const MeasuredPair& pair, const Weights& weights) {
    if (pair.measures.empty()) {
        return pair.otherwise;
    }
    const double sum = std::inner_product(weights.signals.begin(), weights.signals.end(), pair.measures.begin(), 0.0);
    return std::max<double>(sum - weights.shortness * pair.measures.back(), pair.otherwise);
}

/// The evidence of some pairs that are ranked together.
struct Ranked {
    std::vector<double> copied;
    std::vector<double> apart;
};

struct Share {
    double sum = 0;
    double count = 0;

    void add(double value) {
        sum += value;
        ++count;
    }
};

struct RankFigures {
    Share precision;
    Share above;

    void add(Ranked ranked, Blur blur) {
        std::ranges::sort(ranked.copied, std::greater{});
        std::ranges::sort(ranked.apart, std::greater{});
        auto near = ranked.apart.begin();
        for (std::size_t found = 1; found <= ranked.copied.size(); ++found) {
            const double own = ranked.copied[found - 1];
            near = std::find_if(near, ranked.apart.end(), [own](double other) { return other < own + 1; });
            auto higher = static_cast<double>(near - ranked.apart.begin());
            for (auto other = near; other != ranked.apart.end() && *other > own - 1; ++other) {
                higher += stepAt(*other - own, blur);
            }
            precision.add(static_cast<double>(found) / (static_cast<double>(found) + higher));
            above.add(1 - higher / std::max(static_cast<double>(ranked.apart.size()), 1.0));
        }
    }
};

struct SetFigures {
    Share found;
    Share others;
    RankFigures byClass;
    Ranked pooled;

    void add(const MeasuredClass& measured, const Weights& weights, Blur blur) {
        Ranked ranked;
        std::vector<double> best(measured.copied.size(), noEvidence);
        for (const MeasuredPair& pair : measured.pairs) {
            const double evidence = evidenceOf(pair, weights);
            (pair.copied ? ranked.copied : ranked.apart).push_back(evidence);
            (pair.copied ? pooled.copied : pooled.apart).push_back(evidence);
            for (const SubmissionId id : {pair.a, pair.b}) {
                if (id.value < best.size() && measured.copied[id.value] == pair.copied) {
                    best[id.value] = std::max(best[id.value], evidence);
                }
            }
        }
        const double line = lineAmong(measured.independentStudents, weights);
        for (std::size_t student = 0; student < best.size(); ++student) {
            (measured.copied[student] ? found : others).add(stepAt(best[student] - line, blur));
        }
        byClass.add(std::move(ranked), blur);
    }

    Share operator()(const std::string& figure, Blur blur) const {
        if (figure == "pooled_ap") {
            RankFigures together;
            together.add(pooled, blur);
            return together.precision;
        }
        return figure == "found"    ? found
               : figure == "others" ? others
               : figure == "ap"     ? byClass.precision
                                    : byClass.above;
    }
};

} // namespace

std::vector<Goal> readGoals(const std::filesystem::path& file) {
    QFile in(file);
    if (!in.open(QIODevice::ReadOnly)) {
        throw Error("Cannot read " + file.string());
    }
    const QJsonObject sets = QJsonDocument::fromJson(in.readAll()).object();
    std::vector<Goal> goals;
    for (const QString& set : sets.keys()) {
        for (const QString& figure : sets[set].toObject().keys()) {
            goals.push_back({set.toStdString(), figure.toStdString(), sets[set][figure].toDouble()});
        }
    }
    return goals;
}

std::vector<Outcome> outcomesOf(std::span<const Goal> goals, std::span<const MeasuredClass> classes,
                                const Weights& weights, Blur blur) {
    std::map<std::string, SetFigures> sets;
    for (const MeasuredClass& measured : classes) {
        sets[measured.set].add(measured, weights, blur);
    }
    std::vector<Outcome> outcomes;
    for (const Goal& goal : goals) {
        if (const auto set = sets.find(goal.set); set != sets.end()) {
            const Share share = set->second(goal.figure, blur);
            const double value = share.sum / std::max(share.count, 1.0);
            const double sampling = std::sqrt(goal.target * (1 - goal.target) / std::max(share.count, 1.0));
            // A flag on an honest student costs most, so that figure has the smallest unit. A ranking varies less than
            // a count of students does.
            const double unit = goal.figure == "others"
                                    ? std::max(sampling / 2, 0.002)
                                    : std::clamp(sampling, 0.01, 0.02) / (goal.figure == "found" ? 1 : 2);
            outcomes.push_back(
                {goal, value, (goal.figure == "others" ? value - goal.target : goal.target - value) / unit});
        }
    }
    return outcomes;
}

double lossOf(std::span<const Outcome> outcomes) {
    double loss = 0;
    for (const Outcome& outcome : outcomes) {
        loss += std::max(outcome.shortfall, 0.0) + std::log1p(std::exp(-3 * std::abs(outcome.shortfall))) / 3;
    }
    return loss;
}

} // namespace kindred::bench
