#include "report/content/pictures.h"

#include <algorithm>
#include <cmath>

namespace kindred {

std::size_t barAt(float score) {
    return std::min(static_cast<std::size_t>(score * ClassFigures::bins), ClassFigures::bins - 1);
}

std::vector<HistogramBar> histogramOf(const Analysis& analysis) {
    std::vector<HistogramBar> bars(ClassFigures::bins);
    for (const Pair& pair : analysis.pairs) {
        bars[barAt(pair.score)].flagged += pair.flagged ? 1 : 0;
    }
    const auto scaled = [](std::uint64_t count) { return std::log1p(static_cast<double>(count)); };
    const double tallest = scaled(std::max<std::uint64_t>(1, std::ranges::max(analysis.figures.histogram)));
    for (std::size_t index = 0; index < bars.size(); ++index) {
        HistogramBar& bar = bars[index];
        bar.pairs = analysis.figures.histogram[index];
        bar.height = scaled(bar.pairs) / tallest;
        bar.flaggedHeight = scaled(bar.flagged) / tallest;
    }
    return bars;
}

ScoreGrid::ScoreGrid(const Listing& listing, const std::vector<SubmissionId>& members)
    : members_(listing.shownOf(members)), cells_(members_.size() * members_.size()), closest_(members_.size()) {
    std::ranges::stable_sort(members_, {}, [&](SubmissionId member) {
        return listing.cohort()[member].handedIn.value_or(std::chrono::sys_seconds::max());
    });
    const std::size_t size = members_.size();
    std::vector<std::size_t> positions(listing.cohort().submissions.size(), size);
    for (std::size_t position = 0; position < size; ++position) {
        positions[members_[position].value] = position;
    }
    for (const Pair& pair : listing.analysis().pairs) {
        const std::size_t a = positions[pair.a.value];
        const std::size_t b = positions[pair.b.value];
        if (a < size && b < size) {
            cells_[a * size + b] = cells_[b * size + a] = &pair;
            closest_[a] = closest_[a] == nullptr ? &pair : closest_[a];
            closest_[b] = closest_[b] == nullptr ? &pair : closest_[b];
        }
    }
}

} // namespace kindred
