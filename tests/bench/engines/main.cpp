#include "suites.h"

#include <algorithm>
#include <cstdio>
#include <map>

using namespace kindred::bench;

int main(int argc, char** argv) try {
    const std::set<std::string> chosen(argv + std::min(argc, 2), argv + argc);
    const std::map<std::string, decltype(&raceSbi)> suites{{"sbi", raceSbi}, {"mpm", raceMpm}, {"dea", raceDea}};
    if (argc < 2 || !std::ranges::all_of(chosen, [&](const std::string& name) { return suites.contains(name); })) {
        std::fputs("Usage: bench_engines CORPORA [sbi|mpm|dea]...\n", stderr);
        return 2;
    }
    const std::vector<std::string> course = readAll(std::filesystem::path(argv[1]) / "course-cpp/B2017/submissions");
    Scoreboard board;
    for (const auto& [name, suite] : suites) {
        if (chosen.empty() || chosen.contains(name)) {
            suite(board, course);
        }
    }
    return board.finish();
} catch (const std::exception& error) {
    std::fprintf(stderr, "bench_engines: %s\n", error.what());
    return 2;
}
