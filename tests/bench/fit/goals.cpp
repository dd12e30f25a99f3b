#include "tests/bench/fit/goals.h"

#include "base/error.h"

#include <QFile>
#include <QJsonDocument>
#include <QJsonObject>

#include <algorithm>
#include <numeric>

namespace kindred::bench {
namespace {

double evidenceOf(const MeasuredPair& pair, const Weights& weights) {
    if (pair.measures.empty()) {
        return pair.otherwise;
    }
    const double sum = std::inner_product(weights.signals.begin(), weights.signals.end(), pair.measures.begin(), 0.0);
    return std::max<double>(sum - weights.shortness * pair.measures.back(), pair.otherwise);
}

/// By student, how far their best pair is above the line: a copier's best copy, and anyone else's best pair.
std::vector<double> marginsIn(const MeasuredClass& measured, const Weights& weights) {
    const double line = lineAmong(measured.independentStudents, weights);
    std::vector<double> margins(measured.copied.size(), noEvidence);
    for (const MeasuredPair& pair : measured.pairs) {
        const double margin = evidenceOf(pair, weights) - line;
        for (const SubmissionId id : {pair.a, pair.b}) {
            if (id.value < margins.size() && measured.copied[id.value] == pair.copied) {
                margins[id.value] = std::max(margins[id.value], margin);
            }
        }
    }
    return margins;
}

/// What a set's errors cost.
struct Stakes {
    double miss = 1;
    double falseFlag = 2;
};

/// A flag on someone who is known to have worked apart costs most. The real course has far the most copies, and many
/// that nobody labelled. Classes that were drawn from it count it again, and so count less.
Stakes stakesOf(const std::string& set) {
    return set.starts_with("honest") || set == "vkcup" || set == "rewrite-gcj-java" ? Stakes{1, 6}
           : set == "homework-c"                                                    ? Stakes{10, 7}
           : set.starts_with("homework")                                            ? Stakes{0.3, 0.9}
           : set == "irplag" ? Stakes{0.3, 0} // Three quarters of each class are one ring.
                             : Stakes{};
}

/// The evidence of some pairs that are ranked together.
struct Ranked {
    std::vector<double> copied;
    std::vector<double> apart;
};

Ranked rankedIn(const MeasuredClass& measured, const Weights& weights) {
    Ranked ranked;
    for (const MeasuredPair& pair : measured.pairs) {
        (pair.copied ? ranked.copied : ranked.apart).push_back(evidenceOf(pair, weights));
    }
    return ranked;
}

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

    /// With a `blur`, one pair overtakes another gradually, over so much evidence on either side.
    void add(Ranked ranked, double blur = 0) {
        std::ranges::sort(ranked.copied, std::greater{});
        std::ranges::sort(ranked.apart, std::greater{});
        auto near = ranked.apart.begin();
        for (std::size_t found = 1; found <= ranked.copied.size(); ++found) {
            const double own = ranked.copied[found - 1];
            near = std::find_if(near, ranked.apart.end(), [=](double other) { return other < own + blur; });
            auto higher = static_cast<double>(near - ranked.apart.begin());
            for (auto other = near; other != ranked.apart.end() && *other > own - blur; ++other) {
                const double share = (*other - own + blur) / (2 * blur);
                higher += share * share * (3 - 2 * share);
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

    void add(const MeasuredClass& measured, const Weights& weights) {
        Ranked ranked = rankedIn(measured, weights);
        pooled.copied.insert(pooled.copied.end(), ranked.copied.begin(), ranked.copied.end());
        pooled.apart.insert(pooled.apart.end(), ranked.apart.begin(), ranked.apart.end());
        const std::vector<double> margins = marginsIn(measured, weights);
        for (std::size_t student = 0; student < margins.size(); ++student) {
            (measured.copied[student] ? found : others).add(margins[student] >= 0 ? 1 : 0);
        }
        byClass.add(std::move(ranked));
    }

    Share operator()(const std::string& figure) const {
        if (figure == "pooled_ap") {
            RankFigures together;
            together.add(pooled);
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
                                const Weights& weights) {
    std::map<std::string, SetFigures> sets;
    for (const MeasuredClass& measured : classes) {
        sets[measured.set].add(measured, weights);
    }
    std::vector<Outcome> outcomes;
    for (const Goal& goal : goals) {
        if (const auto set = sets.find(goal.set); set != sets.end()) {
            const Share share = set->second(goal.figure);
            outcomes.push_back({goal, share.sum / std::max(share.count, 1.0)});
        }
    }
    return outcomes;
}

double lossOf(std::span<const MeasuredClass> classes, const Weights& weights) {
    constexpr double blur = 1.2; // In evidence: a flag comes on gradually, so that the loss is smooth.
    struct Errors {
        // A small set's rates are uncertain, so they count as if it had more students, all judged rightly.
        Share misses{0, 50};
        Share falseFlags{0, 200};
        RankFigures ranks;
    };
    std::map<std::string, Errors> sets;
    for (const MeasuredClass& measured : classes) {
        Errors& errors = sets[measured.set];
        if (std::ranges::count(measured.copied, true) > 0) {
            errors.ranks.add(rankedIn(measured, weights), blur);
        }
        const std::vector<double> margins = marginsIn(measured, weights);
        for (std::size_t student = 0; student < margins.size(); ++student) {
            const double flagged = margins[student] < -30 ? 0 : 1 / (1 + std::exp(-margins[student] / blur));
            measured.copied[student] ? errors.misses.add(1 - flagged) : errors.falseFlags.add(flagged);
        }
    }
    double loss = 0;
    for (const auto& [set, errors] : sets) {
        const Stakes stakes = stakesOf(set);
        const Share precision = errors.ranks.precision;
        loss += stakes.miss * 2 * (precision.count - precision.sum) / (precision.count + 20);
        loss += stakes.miss * errors.misses.sum / errors.misses.count +
                stakes.falseFlag * errors.falseFlags.sum / errors.falseFlags.count;
    }
    return loss;
}

} // namespace kindred::bench
