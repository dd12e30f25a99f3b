#pragma once

// Who else has some code. It is worked out once for the class, statement by statement, and every figure, sentence and
// shade about rarity derives from that. "Only these two" counts against a student, so doubt goes the other way: a
// statement is the same under any names, values and braces, and it may stand anywhere in the other's file.
// A short statement is everywhere, so it is taken together with what follows it, or with what comes before it.

#include "analysis/analysis.h"
#include "index/bit_column.h"

#include <span>

namespace kindred {

/// A submission, other than the pair's own two, that has a match. It may be prior work.
struct Holder {
    SubmissionId submission;
    Passage passage;
    bool whole = false; ///< It has every statement, not just most of them.
    friend bool operator==(const Holder&, const Holder&) = default;
};

/// How much of a passage a submission has, in the one file that has most of it.
struct HeldShare {
    /// From this share on, it is said to have the passage.
    static constexpr float most = 2.0F / 3;

    SubmissionId submission;
    FileId file;
    float share = 0; ///< Of the passage's tokens, those in statements that the file has too.
};

/// Building takes one pass over the class. Copies are cheap, and calls are safe from several threads.
class SpreadIndex {
public:
    explicit SpreadIndex(const Cohort& cohort, const Control& control = {});

    /// The holders are by SubmissionId. The owner is among them unless nobody else is.
    using Visit = std::function<void(TokenRange statement, const BitColumn& holders)>;
    /// Visits each statement of the owner's passage. Returns, in order, everyone who has any of them and at least the
    /// `least` share.
    std::vector<HeldShare> holdingsOf(SubmissionId owner, Passage passage, float least, const Visit& visit = {}) const;

    /// False if `many` submissions cannot each have most of the passage. It reads no list of holders, and so is quick.
    bool mayBeHeldBy(std::size_t many, SubmissionId owner, Passage passage) const;

    /// For each match of the pair's alignment, those who have either side's wording of it, in order.
    std::vector<std::vector<Holder>> holdersOf(const Pair& pair, const Alignment& alignment,
                                               const Control& control = {}) const;

private:
    struct Index;
    std::shared_ptr<const Index> index_;
};

} // namespace kindred
