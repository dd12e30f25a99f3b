#pragma once

// A panel is convinced by a few lines that it can read, and not by a score. The teacher pins such lines, and Kindred
// proposes some: the rarest details that both have, and their longest run of statements that nobody else has.

#include "analysis/evidence/rarity.h"
#include "analysis/evidence/telltales.h"
#include "store/exhibits.h"

#include <QString>

namespace kindred {

struct ShownExhibit : PlacedExhibit {
    bool isPinned = false;
    QString question; ///< A neutral one about these lines, for a meeting.
};

/// The pinned ones in the teacher's order, and then proposals on other lines, up to four in all.
/// `spreads` has one for each match of the alignment.
std::vector<ShownExhibit> exhibitsOf(const Cohort& cohort, const Pair& pair, const PairReview& review,
                                     const Alignment& alignment, std::span<const Spread> spreads,
                                     std::span<const Telltale> telltales);

} // namespace kindred
