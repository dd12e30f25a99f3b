#include "analysis/align/mirror.h"

#include <algorithm>

namespace kindred {

Alignment mirrored(Alignment alignment) {
    std::swap(alignment.filesA, alignment.filesB);
    std::swap(alignment.coverageA, alignment.coverageB);
    for (Match& match : alignment.matches) {
        for (std::uint32_t& token : match.unrenamed) {
            if (const auto after = std::ranges::upper_bound(match.runs, token, {}, &Run::a);
                after != match.runs.begin()) {
                token = std::prev(after)->b + (token - std::prev(after)->a);
            }
        }
        std::ranges::sort(match.unrenamed);
        std::swap(match.a, match.b);
        for (Run& run : match.runs) {
            std::swap(run.a, run.b);
        }
        std::ranges::sort(match.runs);
    }
    std::ranges::sort(alignment.matches, {}, &Match::a);
    return alignment;
}

} // namespace kindred
