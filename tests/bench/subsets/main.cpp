// How flags behave in small classes, drawn at random from the labelled homework. Every other class is drawn around a
// pair that copied. Usage: bench_subsets CORPORA

#include "analysis/analysis.h"
#include "ingest/read.h"

#include <algorithm>
#include <cstdio>
#include <fstream>
#include <map>
#include <random>
#include <set>

using namespace kindred;

namespace {

struct Names {
    std::string first;
    std::string second;
    auto operator<=>(const Names&) const = default;
};

/// A pair that is not listed is independent. Label 1 is a copy, and any other is not judged.
std::map<Names, bool> readLabels(const std::filesystem::path& file) {
    std::map<Names, bool> labels;
    std::ifstream in(file);
    for (std::string a, b, label; std::getline(in, a, ',') && std::getline(in, b, ',') && std::getline(in, label);) {
        labels[{std::min(a, b), std::max(a, b)}] = label.starts_with('1');
    }
    return labels;
}

struct Tally {
    double copies = 0;
    double caught = 0;
    double independent = 0;
    double cleared = 0;

    void add(const Analysis& analysis, const std::map<Names, bool>& labels) {
        const std::vector<Submission>& students = analysis.cohort->submissions;
        for (std::size_t b = 0; b < students.size(); ++b) {
            for (std::size_t a = 0; a < b; ++a) {
                const std::optional<PairId> pair = findPair(analysis, SubmissionId(a), SubmissionId(b));
                const bool flagged = pair && analysis[*pair].flagged;
                const auto label = labels.find({students[a].id, students[b].id});
                if (label == labels.end()) {
                    ++independent;
                    cleared += flagged ? 0 : 1;
                } else if (label->second) {
                    ++copies;
                    caught += flagged ? 1 : 0;
                }
            }
        }
    }
};

Cohort draw(const Cohort& whole, std::set<std::string> ids, std::size_t size, std::mt19937& random) {
    while (ids.size() < size) {
        ids.insert(whole.submissions[random() % whole.submissions.size()].id);
    }
    Cohort cohort;
    std::ranges::copy_if(whole.submissions, std::back_inserter(cohort.submissions),
                         [&ids](const Submission& one) { return ids.contains(one.id); });
    return cohort;
}

} // namespace

int main(int argc, char** argv) {
    if (argc < 2) {
        std::fputs("Usage: bench_subsets CORPORA\n", stderr);
        return 2;
    }
    std::map<std::size_t, Tally> tallies{{2, {}}, {3, {}}, {5, {}}, {10, {}}, {20, {}}};
    for (const auto& task : std::filesystem::directory_iterator(std::filesystem::path(argv[1]) / "homework-c")) {
        if (!task.is_directory()) {
            continue;
        }
        const Cohort whole = readCohort({.paths = {task.path() / "submissions"}});
        const std::map<Names, bool> labels = readLabels(task.path() / "labels.csv");
        std::vector<std::set<std::string>> copies;
        for (const auto& [names, copied] : labels) {
            if (copied) {
                copies.push_back({names.first, names.second});
            }
        }
        std::mt19937 random(1);
        for (auto& [size, tally] : tallies) {
            for (std::size_t round = 0; round < 200 / size; ++round) {
                const std::set<std::string> planted =
                    round % 2 == 0 ? copies[random() % copies.size()] : std::set<std::string>();
                tally.add(analyse(std::make_shared<const Cohort>(draw(whole, planted, size, random)),
                                  {.findCommonCode = false}, {.threads = 1}),
                          labels);
            }
        }
    }
    for (const auto& [size, tally] : tallies) {
        std::printf("classes of %2zu: caught %.3f of %.0f, cleared %.3f of %.0f\n", size, tally.caught / tally.copies,
                    tally.copies, tally.cleared / tally.independent, tally.independent);
    }
    return 0;
}
