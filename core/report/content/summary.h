#pragma once

// What a pair has in common, as a teacher would say it: one headline, and a few facts of one line each. The window and
// every report show these same words. A sentence is chosen only where the alignment bears all of it out, so "the same"
// is said of nothing less than every token.

#include "analysis/evidence/rarity.h"

#include <QStringList>

namespace kindred {

/// Plain text, which may hold students' names and code.
struct PairSummary {
    QString headline;    ///< "The two programs are the same but for names."
    QStringList facts;   ///< The most telling first.
    QStringList notable; ///< Two at most of those facts: what sets this pair apart, for it or against it.
    /// The facts again in two lists, for a hearing. Those on scores and tasks are in neither, as tables have them.
    QStringList against;
    QStringList inFavour;
};

/// `spreads` has one for each match. Until they are known, the fact about who else has the code is left out.
PairSummary summaryOf(const Analysis& analysis, const Pair& pair, const Alignment& alignment,
                      std::span<const Spread> spreads = {});

} // namespace kindred
