#include "analysis/evidence/honest_rates.h"

#include "analysis/code/own_code.h"

#include <algorithm>
#include <map>

namespace kindred {
namespace {

constexpr std::array measuredRates{HonestRates{2, 0.001F, 0.001F, 0.003F},  HonestRates{5, 0.002F, 0.004F, 0.011F},
                                   HonestRates{10, 0.004F, 0.008F, 0.018F}, HonestRates{30, 0.009F, 0.026F, 0.056F},
                                   HonestRates{60, 0.008F, 0.028F, 0.067F}, HonestRates{120, 0.009F, 0.033F, 0.071F}};

constexpr std::array<std::string_view, 4> measuredLanguages{"c", "cpp", "java", "python"};
constexpr std::size_t longestMeasured = 2000; // Tokens in a typical answer.

std::span<const Side> studentsOf(const Analysis& analysis) {
    return std::span(analysis.sides).first(std::ranges::count(analysis.cohort->submissions, false, &Submission::prior));
}

} // namespace

HonestRates honestRatesFor(const Analysis& analysis) {
    const auto students = static_cast<float>(std::max<std::size_t>(studentsOf(analysis).size(), 1));
    return std::ranges::min(measuredRates, {}, [students](const HonestRates& rates) {
        const auto size = static_cast<float>(rates.classSize);
        return std::max(size / students, students / size);
    });
}

Unmeasured unmeasuredIn(const Analysis& analysis) {
    const std::span<const Side> students = studentsOf(analysis);
    const std::size_t tasks = std::max<std::size_t>(analysis.tasks.size(), 1);
    std::map<std::string_view, std::size_t> tokens; // By language.
    std::size_t projects = 0;
    for (const Side& side : students) {
        std::size_t files = 0;
        for (const MaskedFile& file : side) {
            const std::size_t own = file.file->superseded ? 0 : ownTokenCount({&file, 1});
            tokens[file.file->language->name] += own;
            files += own > 0 ? 1 : 0;
        }
        projects += files > 2 * tasks || ownTokenCount(side) > longestMeasured * tasks ? 1 : 0;
    }
    const auto most = std::ranges::max_element(tokens, {}, [](const auto& language) { return language.second; });
    const bool isMeasured = most == tokens.end() || std::ranges::count(measuredLanguages, most->first) > 0;
    return {isMeasured ? nullptr : languageNamed(most->first), projects * 2 > students.size()};
}

} // namespace kindred
