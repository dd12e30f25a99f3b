// Where the time of checking a whole course goes. Usage: bench_stages CORPORA

#include "analysis/analysis.h"
#include "ingest/read.h"

#include <chrono>
#include <cstdio>
#include <map>

using namespace kindred;

int main(int argc, char** argv) {
    if (argc < 2) {
        std::fputs("Usage: bench_stages CORPORA\n", stderr);
        return 2;
    }
    using Clock = std::chrono::steady_clock;
    std::map<Stage, std::chrono::duration<double>> spent;
    Stage current = Stage::Reading;
    const Clock::time_point start = Clock::now();
    Clock::time_point last = start;
    const auto note = [&](Progress progress) {
        const Clock::time_point now = Clock::now();
        spent[current] += now - last;
        last = now;
        current = progress.stage;
    };
    const Control control{.progress = note};
    const ReadRequest request{.paths = {std::filesystem::path(argv[1]) / "course-cpp/B2017/submissions"}};
    const Analysis analysis = analyse(std::make_shared<const Cohort>(readCohort(request, control)), {}, control);
    note({});

    const std::map<Stage, const char*> names{{Stage::Reading, "reading and lexing"},
                                             {Stage::Indexing, "features and vocabulary"},
                                             {Stage::Ranking, "scoring every pair"},
                                             {Stage::Aligning, "aligning"},
                                             {Stage::Searching, "searching for sources"}};
    for (const auto& [stage, name] : names) {
        std::printf("%-26s %5.2f s %3.0f%%\n", name, spent[stage].count(), 100 * spent[stage] / (last - start));
    }
    return 0;
}
