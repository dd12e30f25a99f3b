#include "race.h"

#include <algorithm>
#include <chrono>
#include <cstdio>

namespace kindred::bench {

double secondsOf(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void Scoreboard::race(const std::string& title, const std::vector<Runner>& runners) {
    constexpr int mostRounds = 15;
    constexpr int fewestRounds = 2;
    constexpr double enoughSeconds = 0.4;
    struct Result {
        Tally tally;
        double best = 1e9;
        double spent = 0;
    };
    std::vector<Result> results(runners.size());
    for (int round = 0; round < mostRounds; ++round) {
        for (std::size_t i = 0; i < runners.size(); ++i) {
            Result& result = results[i];
            if (round < fewestRounds || result.spent < enoughSeconds) {
                const double seconds = secondsOf([&] { result.tally = runners[i].search(); });
                result.best = std::min(result.best, seconds);
                result.spent += seconds;
            }
        }
    }

    std::printf("%s: %llu hits\n", title.c_str(), static_cast<unsigned long long>(results[0].tally.hits));
    for (std::size_t i = 0; i < runners.size(); ++i) {
        const std::string what = title + ", against " + runners[i].name;
        const double ratio = results[i].best / results[0].best;
        std::printf("  %-36s %9.2f ms", runners[i].name.c_str(), results[i].best * 1000);
        if (i > 0) {
            std::printf(" %8.2fx", ratio);
        }
        if (const std::optional<double> target = runners[i].target) {
            std::printf("  target %.1fx: %s", *target, judge(ratio >= *target, what));
        }
        if (results[i].tally != results[0].tally) {
            std::printf("  %llu hits: %s", static_cast<unsigned long long>(results[i].tally.hits),
                        judge(false, what + " (the hits differ)"));
        }
        std::puts("");
    }
    std::fflush(stdout);
}

const char* Scoreboard::judge(bool met, const std::string& what) {
    if (!met) {
        faults_.push_back(what);
    }
    return met ? "met" : "MISSED";
}

int Scoreboard::finish() const {
    for (const std::string& fault : faults_) {
        std::printf("short: %s\n", fault.c_str());
    }
    if (faults_.empty()) {
        std::puts("all engines agree, and every target is met");
    }
    return faults_.empty() ? 0 : 1;
}

} // namespace kindred::bench
