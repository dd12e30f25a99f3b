#pragma once

// What the teacher decided. Nothing here depends on positions in an Analysis, so a review outlives a re-run.

#include "analysis/analysis.h"

#include <map>
#include <string>
#include <vector>

namespace kindred {

/// Case files store these numbers.
enum class Decision : std::uint8_t { Undecided = 0, Confirmed = 1, Dismissed = 2, Discuss = 3 };

/// Two submissions by their ids, the smaller first.
struct PairKey {
    std::string a;
    std::string b;
    friend auto operator<=>(const PairKey&, const PairKey&) = default;
};

PairKey keyOf(const Cohort& cohort, const Pair& pair);

/// A passage by its content. The fingerprints ignore names, literals and comments, so anonymising keeps them.
struct PassageKey {
    std::uint64_t file = 0; ///< The fingerprint of the whole file.
    std::uint64_t code = 0; ///< That of the passage, which finds it again once the file has changed.
    TokenRange tokens;
    friend bool operator==(const PassageKey&, const PassageKey&) = default;
};

/// Its sides are in the order of the PairKey.
struct MatchKey {
    PassageKey a;
    PassageKey b;
    friend bool operator==(const MatchKey&, const MatchKey&) = default;
};

struct PairReview {
    Decision decision = Decision::Undecided;
    std::string note;
    std::vector<MatchKey> dismissedMatches;

    bool empty() const { return decision == Decision::Undecided && note.empty() && dismissedMatches.empty(); }
    /// True also of a match that a re-run cut shorter, or moved within its file.
    bool isDismissed(const Cohort& cohort, const Pair& pair, const Match& match) const;
    void setDismissed(const Cohort& cohort, const Pair& pair, const Match& match, bool dismissed);
    friend bool operator==(const PairReview&, const PairReview&) = default;
};

/// The new review of each pair that one step changes.
using ReviewChanges = std::map<PairKey, PairReview>;

class Review {
public:
    /// An empty review if there is none.
    const PairReview& of(const PairKey& key) const;
    const PairReview& of(const Cohort& cohort, const Pair& pair) const;
    /// An empty review removes the entry.
    void set(const PairKey& key, PairReview review);

    /// Students who are no longer in the class keep their entries.
    const std::map<PairKey, PairReview>& entries() const { return entries_; }
    friend bool operator==(const Review&, const Review&) = default;

private:
    std::map<PairKey, PairReview> entries_;
};

struct PairMembers {
    SubmissionId a; ///< Below b.
    SubmissionId b;
    friend auto operator<=>(PairMembers, PairMembers) = default;
};

/// The entries whose students are both in the cohort, for looking up many pairs quickly.
std::map<PairMembers, PairReview> reviewsIn(const Cohort& cohort, const Review& review);

/// Reviewed pairs whose students are both in the class, but which are not in Analysis::pairs. Their score is 0.
std::vector<Pair> unlistedPairs(const Analysis& analysis, const Review& review);

} // namespace kindred
