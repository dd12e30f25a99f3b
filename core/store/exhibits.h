#pragma once

// Exhibits are kept by what their lines say, so a re-run finds them though files were renamed or lines were added.

#include "store/review.h"

namespace kindred {

struct FileLines {
    FileId file;
    LineSpan lines;
    friend auto operator<=>(FileLines, FileLines) = default;
};

/// An exhibit where it stands now. Its sides are in the order of the Pair.
struct PlacedExhibit {
    FileLines a;
    FileLines b;
    std::string reason;
    std::size_t position = 0; ///< In PairReview::exhibits, for changing or removing it. pinned() ignores it.
};

/// For PairReview::exhibits. Lines beyond a file's end are left out.
Exhibit pinned(const Cohort& cohort, const Pair& pair, const PlacedExhibit& exhibit);

/// In the teacher's order. One whose lines either student no longer has stays in the review, but is not among these.
std::vector<PlacedExhibit> placedExhibits(const Cohort& cohort, const Pair& pair, const PairReview& review);

} // namespace kindred
