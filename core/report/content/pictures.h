#pragma once

// The figures behind the two pictures that the web page and the PDF both draw.

#include "report/content/listing.h"

namespace kindred {

/// One step of the histogram of scores. The line may cut through it, so its flagged pairs are counted, not inferred.
struct HistogramBar {
    std::uint64_t pairs = 0;
    std::uint64_t flagged = 0;
    double height = 0;        ///< From 0 to 1, on a logarithmic scale so that a single pair shows.
    double flaggedHeight = 0; ///< On the same scale.
};

std::vector<HistogramBar> histogramOf(const Analysis& analysis);
std::size_t barAt(float score);

/// Each member of a group against each other. Drawn as a graph, a ring of more than a few is a tangle of lines.
class ScoreGrid {
public:
    /// The cells of a larger one would be too small to read.
    static constexpr std::size_t mostDrawn = 40;

    /// Reads the kept pairs once.
    ScoreGrid(const Listing& listing, const std::vector<SubmissionId>& members);

    /// Those who are shown, in the order of handing in where that is known.
    const std::vector<SubmissionId>& members() const { return members_; }
    /// By positions in members(). Null if the pair was not kept.
    const Pair* at(std::size_t row, std::size_t column) const { return cells_[row * members_.size() + column]; }
    /// The member's best pair in the group, or null.
    const Pair* closestTo(std::size_t member) const { return closest_[member]; }

private:
    std::vector<SubmissionId> members_;
    std::vector<const Pair*> cells_;
    std::vector<const Pair*> closest_;
};

} // namespace kindred
