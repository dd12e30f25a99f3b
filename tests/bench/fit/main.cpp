// Finds the weights of core/analysis/rank/model.cpp again, and judges them on sets that were left out of the fit.
// Usage: bench_fit CORPORA [PART...], with flags.json and targets.json in that folder. The parts are:
//
//   weights      the signals' weights and the line: fitted on all sets, and on all but each source in turn
//   signals      the loss on sources left out, without each signal: one that does not raise it can go
//   allowances   the figures on either half of the classes, as each allowance is moved
//   sizes        the share of honest students at each level, by the size of the class

#include "tests/bench/fit/goals.h"
#include "tests/bench/fit/minimise.h"

#include <QCoreApplication>

#include <algorithm>
#include <cstdio>
#include <optional>
#include <set>

using namespace kindred;
using namespace kindred::bench;

namespace {

using Sets = std::vector<std::string>;

/// Sets with the same authors or the same generator are left out together. The small classes that are drawn from
/// homework-c always stay in, since nothing else bears on the line of a few.
const std::vector<Sets> sources{
    {"homework-c", "irplag"},
    {"insert-cpp", "insert-java", "refactor-java", "rewrite-cpp", "rewrite-java", "stacked-cpp", "stacked-java"},
    {"honest-gcj09-python", "honest-gcj17-cpp", "honest-gcj20-java", "honest-gcjtop-python", "rewrite-gcj-java"},
    {"conplag", "vkcup", "honest-onsite-cpp"},
    {"honest-cpack-c", "stacked-python"}};

struct Allowance {
    const char* name;
    float Weights::* weight;
    Sets sets;
};

const std::vector<Allowance> allowances{
    {"perLogTask", &Weights::perLogTask, {"one-part-cpp", "whole-c"}},
    {"part", &Weights::part, {"one-part-cpp", "honest-gcj17-cpp", "honest-onsite-cpp", "honest-gcj09-python", "vkcup"}},
    {"shortPart", &Weights::shortPart, {"one-part-cpp", "honest-gcj17-cpp", "honest-gcj09-python", "vkcup"}},
    {"reference", &Weights::reference, {"ai-java", "ai-python"}},
    {"referencedShare", &Weights::referencedShare, {"ai-java", "ai-python"}}};

void print(std::span<const Outcome> outcomes) {
    for (const Outcome& outcome : outcomes) {
        std::printf("  %-24s %-9s %.3f  (%.3f)%s\n", outcome.goal.set.c_str(), outcome.goal.figure.c_str(),
                    outcome.value, outcome.goal.target, outcome.isShort() ? "  short" : "");
    }
}

class Fitter {
public:
    explicit Fitter(std::filesystem::path corpora) : corpora_(std::move(corpora)) {
        for (const char* table : {"flags.json", "targets.json"}) {
            std::ranges::copy(readGoals(corpora_ / table), std::back_inserter(goals_));
        }
    }

    void weights() {
        const Weights weights = fit(std::nullopt, std::nullopt);
        for (std::size_t signal = 0; signal < signals().size(); ++signal) {
            std::printf("%-20s %6.1f\n", std::string(signals()[signal].name).c_str(), weights.signals[signal]);
        }
        std::printf("shortness %.1f  lineBase %.2f  linePerLogStudent %.2f  lineOfFew %.1f\n", weights.shortness,
                    weights.lineBase, weights.linePerLogStudent, weights.lineOfFew);
        std::puts("Fitted on all sets:");
        print(outcomesOf(goals_, measured(), weights));
        std::puts("Each left out of the fit, with the rest of its source:");
        const Judged unseen = leftOut(std::nullopt);
        print(unseen.outcomes);
        std::printf("  loss %.3f\n", unseen.loss);
    }

    void signalsLeftOut() {
        std::printf("%-20s %.3f\n", "with all", leftOut(std::nullopt).loss);
        for (std::size_t signal = 0; signal < signals().size(); ++signal) {
            std::printf("%-20s %.3f\n", std::string(signals()[signal].name).c_str(), leftOut(signal).loss);
        }
    }

    void allowancesMoved() {
        for (const Allowance& allowance : allowances) {
            for (const float factor : {0.75F, 1.0F, 1.25F}) {
                Weights weights = fittedWeights();
                weights.*allowance.weight *= factor;
                std::array<std::vector<MeasuredClass>, 2> halves;
                for (const std::string& set : allowance.sets) {
                    for (std::size_t index = 0; index < classesOf(set).size(); ++index) {
                        halves[index % 2].push_back(measure(classesOf(set)[index], weights));
                    }
                }
                std::printf("%s %.2f: loss %.2f on one half, %.2f on the other\n", allowance.name,
                            weights.*allowance.weight, lossOf(halves[0], weights), lossOf(halves[1], weights));
                std::ranges::move(halves[1], std::back_inserter(halves[0]));
                print(outcomesOf(goals_, halves[0], weights));
            }
        }
    }

    void sizes() {
        const Weights& fitted = fittedWeights();
        std::puts("Students at or above each level, as the mean of the sets: strong, flagged, borderline");
        for (const std::size_t size : {2, 5, 10, 30, 60, 120}) {
            std::vector<Goal> goals;
            std::vector<MeasuredClass> classes;
            for (const char* set : {"honest-onsite-cpp", "honest-gcj17-cpp", "honest-cpack-c", "honest-gcj20-java",
                                    "honest-gcj09-python", "honest-gcjtop-python"}) {
                goals.push_back({set, "others"});
                std::ranges::move(drawn(set, size, 240), std::back_inserter(classes));
            }
            std::printf("  %4zu:", size);
            for (const float above : {fitted.strong, 0.0F, -fitted.borderline}) {
                Weights weights = fitted;
                weights.lineBase += above;
                const std::vector<Outcome> shares = outcomesOf(goals, classes, weights);
                double mean = 0;
                for (const Outcome& share : shares) {
                    mean += share.value / static_cast<double>(shares.size());
                }
                std::printf(" %.4f", mean);
            }
            std::puts("");
        }
    }

private:
    const std::vector<LabelledClass>& classesOf(const std::string& set) {
        return classes_.contains(set) ? classes_[set] : classes_[set] = readSet(corpora_, set);
    }

    /// Of `size` students each, or with 0 the classes as they are.
    std::vector<MeasuredClass> drawn(const std::string& set, std::size_t size, std::size_t studentsFromEach) {
        std::vector<MeasuredClass> classes;
        for (const LabelledClass& whole : classesOf(set)) {
            for (const LabelledClass& part : size == 0 ? std::vector{whole} : drawFrom(whole, size, studentsFromEach)) {
                classes.push_back(measure(part, fittedWeights()));
            }
        }
        return classes;
    }

    const std::vector<MeasuredClass>& measured() {
        if (!measured_.empty()) {
            return measured_;
        }
        for (const Sets& source : sources) {
            for (const std::string& set : source) {
                std::ranges::move(drawn(set, 0, 0), std::back_inserter(measured_));
            }
        }
        // The corpora have few small classes, and the line must hold for those too.
        for (const std::size_t size : {2, 4, 10}) {
            const std::string name = "homework-c, " + std::to_string(size) + " at a time";
            goals_.insert(goals_.end(), {{name, "found", 0.7}, {name, "others", 0.025}});
            for (MeasuredClass& small : drawn("homework-c", size, 80)) {
                small.set = name;
                measured_.push_back(std::move(small));
            }
        }
        return measured_;
    }

    /// Starts from even weights. Only their ratios to the line matter, so the line of a class of 100 is held at 18.
    Weights fit(std::optional<std::size_t> withoutSource, std::optional<std::size_t> withoutSignal) {
        std::vector<MeasuredClass> classes;
        std::ranges::copy_if(measured(), std::back_inserter(classes), [&](const MeasuredClass& one) {
            return !withoutSource || std::ranges::count(sources[*withoutSource], one.set) == 0;
        });
        const std::size_t count = signals().size();
        const auto weightsAt = [&](const Point& point) {
            // Squared, since sharing more must never count in a pair's favour.
            const auto weight = [&point](std::size_t axis, double unit) {
                return static_cast<float>(unit * point[axis] * point[axis]);
            };
            Weights weights = fittedWeights();
            for (std::size_t signal = 0; signal < count; ++signal) {
                const Signal& row = signals()[signal];
                // A fourth power or a share of the code is seldom near 1, and what is scarce overlaps what is usual.
                // Few sets have comments, so that weight stays near its start: three shared ones flag a short copy.
                const double start = row.name == "comments"                          ? 64
                                     : row.isSteep || row.overlap == Overlap::Detail ? 20
                                     : row.commonness == Commonness::InAFew          ? 5
                                                                                     : 10;
                weights.signals[signal] = signal == withoutSignal ? 0 : weight(signal, start);
            }
            weights.shortness = weight(count, 120);
            weights.linePerLogStudent = weight(count + 1, 4);
            weights.lineOfFew = weight(count + 2, 25);
            weights.lineBase += 18 - lineAmong(100, weights);
            return weights;
        };
        const auto lossAt = [&](const Point& point) {
            // A pull to the start keeps weights that the sets hardly bear on from wandering.
            double pull = 0;
            for (const double coordinate : point) {
                pull += (coordinate - 1) * (coordinate - 1) / 2;
            }
            return pull + lossOf(classes, weightsAt(point));
        };
        return weightsAt(minimise(lossAt, Point(count + 3, 1)));
    }

    struct Judged {
        std::vector<Outcome> outcomes;
        double loss = 0;
    };

    Judged leftOut(std::optional<std::size_t> withoutSignal) {
        Judged judged;
        for (std::size_t source = 0; source < sources.size(); ++source) {
            const Weights weights = fit(source, withoutSignal);
            std::vector<MeasuredClass> unseen;
            std::ranges::copy_if(measured(), std::back_inserter(unseen), [&](const MeasuredClass& one) {
                return std::ranges::count(sources[source], one.set) > 0;
            });
            std::ranges::copy(outcomesOf(goals_, unseen, weights), std::back_inserter(judged.outcomes));
            judged.loss += lossOf(unseen, weights);
        }
        return judged;
    }

    std::filesystem::path corpora_;
    std::vector<Goal> goals_;
    std::map<std::string, std::vector<LabelledClass>> classes_;
    std::vector<MeasuredClass> measured_;
};

} // namespace

int main(int argc, char** argv) try {
    const QCoreApplication application(argc, argv);
    if (argc < 2) {
        std::fputs("Usage: bench_fit CORPORA [weights] [signals] [allowances] [sizes]\n", stderr);
        return 2;
    }
    std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
    const std::set<std::string> parts(argv + 2, argv + argc);
    Fitter fitter(argv[1]);
    for (const auto& [name, run] : {std::pair{"weights", &Fitter::weights},
                                    {"signals", &Fitter::signalsLeftOut},
                                    {"allowances", &Fitter::allowancesMoved},
                                    {"sizes", &Fitter::sizes}}) {
        if (parts.empty() || parts.contains(name)) {
            (fitter.*run)();
        }
    }
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
