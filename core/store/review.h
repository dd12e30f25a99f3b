#pragma once

// What the teacher decided. Nothing here depends on positions in an Analysis, so a review outlives a re-run.

#include "analysis/analysis.h"
#include "lex/lines.h"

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

/// Whole lines of a file by their content. See exhibits.h.
struct PinnedLines {
    std::uint64_t file = 0; ///< The fingerprint of the whole file's text.
    std::uint64_t text = 0; ///< That of the lines, which finds them again once the file has changed.
    LineSpan lines;
    friend bool operator==(const PinnedLines&, const PinnedLines&) = default;
};

/// Lines that the teacher has picked to show. Its sides are in the order of the PairKey.
struct Exhibit {
    PinnedLines a;
    PinnedLines b;
    std::string reason; ///< Written for the panel and the student, unlike a note.
    friend bool operator==(const Exhibit&, const Exhibit&) = default;
};

/// Who decided, and when. Either may be unknown.
struct Signature {
    std::string reviewer;
    std::optional<std::chrono::sys_seconds> time;
    friend bool operator==(const Signature&, const Signature&) = default;
};

/// A fingerprint of each file that was judged, in rising order. None stands for the work that the review comes with.
/// See judged_work.h.
using JudgedWork = std::vector<std::uint64_t>;

/// What was decided and noted before the students' work changed. It says nothing about their present work.
struct EarlierDecision {
    Decision decision = Decision::Undecided;
    std::string note;
    Signature decided;
    JudgedWork judged;
    friend bool operator==(const EarlierDecision&, const EarlierDecision&) = default;
};

struct PairReview {
    Decision decision = Decision::Undecided;
    std::string note;
    std::vector<MatchKey> dismissedMatches;
    std::vector<Exhibit> exhibits;
    Signature decided;
    JudgedWork judged;                    ///< What the decision and the note are about.
    std::vector<EarlierDecision> earlier; ///< The latest last.

    bool empty() const {
        return decision == Decision::Undecided && note.empty() && dismissedMatches.empty() && exhibits.empty() &&
               earlier.empty();
    }
    /// The pair was reviewed, but their work has changed since, and nobody has decided on it anew.
    bool isAboutEarlierWork() const { return decision == Decision::Undecided && !earlier.empty(); }
    /// True also of a match that a re-run cut shorter, or moved within its file.
    bool isDismissed(const Cohort& cohort, const Pair& pair, const Match& match) const;
    void setDismissed(const Cohort& cohort, const Pair& pair, const Match& match, bool dismissed);
    friend bool operator==(const PairReview&, const PairReview&) = default;
};

/// The new review of each pair that one step changes.
using ReviewChanges = std::map<PairKey, PairReview>;

/// How one student's case ended. The words are the teacher's, as each institution has its own.
struct StudentOutcome {
    std::string role;     ///< "Gave their work", "Worked together".
    std::string response; ///< What the student said.
    std::string outcome;  ///< "No case to answer", "Mark of zero".
    Signature decided;
    JudgedWork judged;
    bool aboutEarlierWork = false; ///< The student's work has changed since.

    bool empty() const { return role.empty() && response.empty() && outcome.empty(); }
    friend bool operator==(const StudentOutcome&, const StudentOutcome&) = default;
};

/// By the id of the student's submission.
using Outcomes = std::map<std::string, StudentOutcome>;

/// The new value of all that one step changes. An empty value removes its entry.
struct ReviewStep {
    ReviewChanges pairs;
    Outcomes outcomes;
    std::optional<std::string> invitation;

    bool empty() const { return pairs.empty() && outcomes.empty() && !invitation; }
    friend bool operator==(const ReviewStep&, const ReviewStep&) = default;
};

class Review {
public:
    /// An empty review if there is none.
    const PairReview& of(const PairKey& key) const;
    const PairReview& of(const Cohort& cohort, const Pair& pair) const;
    /// An empty review removes the entry.
    void set(const PairKey& key, PairReview review);

    /// Students who are no longer in the class keep their entries.
    const std::map<PairKey, PairReview>& entries() const { return entries_; }

    /// An empty outcome if there is none.
    const StudentOutcome& outcomeOf(const std::string& id) const;
    const Outcomes& outcomes() const { return outcomes_; }
    /// The teacher's template for inviting a student to a meeting. Empty for Kindred's own.
    const std::string& invitation() const { return invitation_; }

    /// Returns the step that undoes it, which is empty if nothing changed.
    ReviewStep apply(const ReviewStep& step);
    bool empty() const { return entries_.empty() && outcomes_.empty() && invitation_.empty(); }
    friend bool operator==(const Review&, const Review&) = default;

private:
    std::map<PairKey, PairReview> entries_;
    Outcomes outcomes_;
    std::string invitation_;
};

/// The step that makes `after` of `before`.
ReviewStep stepBetween(const Review& before, const Review& after);

/// `stored` with the changes that made `after` of `before`. It goes field by field, so that editing a note does not
/// bring back a decision that was cleared elsewhere.
Review withChanges(Review stored, const Review& before, const Review& after);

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
