#pragma once

// Which pairs and students a report shows. Every format asks here, so that none can list other pairs than the rest,
// or let a classmate's name into the evidence on a pair.

#include "analysis/evidence/rarity.h"
#include "analysis/evidence/standing.h"
#include "analysis/evidence/telltales.h"
#include "report/export.h"
#include "store/group_review.h"

#include <QString>

#include <span>
#include <unordered_set>

namespace kindred {

struct PairEvidence;

/// It points into the report, which must outlive it.
class Listing {
public:
    explicit Listing(const Report& report);
    /// Another report on the same class. It shares what the first has worked out, and gives the evidence much sooner.
    Listing(const Report& report, const Listing& first, const Control& control);
    Listing(const Listing&) = delete;
    Listing& operator=(const Listing&) = delete;

    const Report& report() const { return report_; }
    /// Its groups are those that stand after the review.
    const Analysis& analysis() const { return *analysis_; }
    const Cohort& cohort() const { return *report_.analysis->cohort; }
    bool wholeClass() const { return report_.focus.empty(); }

    /// Best first.
    const std::vector<const Pair*>& pairs() const { return pairs_; }
    /// For a person to read, so it grows with the students and not with their pairs: the first `count`, each student's
    /// three best flagged pairs, and those that the teacher decided or noted one by one. Twenty references would fill
    /// the list with one student, so only the closest is among them.
    std::vector<const Pair*> firstPairs(std::size_t count) const;
    /// Numbered from 1, as in the window. Dismissed groups are among them.
    const std::vector<ReviewedGroup>& groups() const { return groups_; }
    /// Pairs of the class that score above 0 and are not listed.
    std::uint64_t leftOut() const { return leftOut_; }
    /// The class and then prior work, each by id.
    std::vector<SubmissionId> students() const;
    /// Those of them that are shown, in the same order as students().
    std::vector<SubmissionId> shownOf(std::vector<SubmissionId> students) const;
    /// Empty in a report on a pair or group, which shows nobody else's code.
    std::span<const CommonPassage> commonCode() const;
    bool shows(SubmissionId student) const { return shown_[student.value]; }
    bool shows(const Notice& notice) const;

    /// Tells the student from all others, and marks prior work.
    const QString& nameOf(SubmissionId student) const { return names_[student.value]; }
    /// "Ana Ruiz, Ben Okafor and 3 more".
    QString namesOf(const std::vector<SubmissionId>& students, std::size_t most = SIZE_MAX) const;
    Headcount headcount(std::span<const SubmissionId> students) const;
    const PairReview& reviewOf(const Pair& pair) const;
    /// A group's note is kept on each of its pairs. This is empty where the report gives it once, with the group.
    std::string ownNoteOf(const Pair& pair) const;
    /// For a report on a group: the decision and the note that its pairs have in common, if any.
    Decision decisionInFocus() const;
    std::string noteInFocus() const;
    /// The number, from 1, of the group that holds the pair, or else of one that has both students, or 0.
    std::uint32_t groupOf(const Pair& pair) const;
    /// Whether the pair's matches are part of the report.
    bool detailed(const Pair& pair) const { return detailed_.contains(&pair); }
    std::vector<const Pair*> detailedPairs() const;

    /// Aligns those of the pairs that are not aligned yet, on all threads, so that no format or table does it again.
    void align(std::span<const Pair* const> pairs, const Control& control) const;
    /// Of a pair that align() was given.
    const AlignmentPtr& alignmentOf(const Pair& pair) const { return alignments_.at({pair.a, pair.b}); }

    // Each of these takes a pass over the class, so it is made when it is first asked for, and serves every format.
    // That first call must not be made from several threads.
    const TelltaleIndex& telltales(const Control& control) const;
    const SpreadIndex& spreadIndex(const Control& control) const;
    const Rarities& rarities(const Control& control) const;
    /// On each of detailedPairs().
    const std::vector<PairEvidence>& evidence(const Control& control) const;

private:
    void listClass();
    void listFocus();
    void listStudent(SubmissionId student);
    std::vector<const Pair*> thinned(std::span<const Pair* const> pairs, std::size_t count) const;

    const Report& report_;
    std::vector<ReviewedGroup> groups_;
    AnalysisPtr analysis_;
    mutable std::optional<TelltaleIndex> telltales_;
    mutable std::optional<SpreadIndex> spreadIndex_;
    mutable std::optional<Rarities> rarities_;
    mutable std::shared_ptr<const std::vector<PairEvidence>> evidence_;
    mutable std::map<PairMembers, AlignmentPtr> alignments_;
    std::map<PairMembers, PairReview> reviews_;
    PairReview noReview_;
    std::vector<bool> shown_;
    std::vector<std::vector<std::uint32_t>> groupNumbers_; ///< By SubmissionId. Dismissed groups come last.
    std::vector<std::uint32_t> holdingGroups_;             ///< By PairId.
    std::vector<QString> names_;
    std::vector<Pair> unlisted_;
    std::vector<const Pair*> pairs_;
    std::unordered_set<const Pair*> detailed_;
    std::uint64_t leftOut_ = 0;
};

/// For CSV and JSON: "confirmed", "exact", "borderline". There is none for Decision::Undecided.
std::string_view keywordFor(Level level);
std::string_view keywordFor(Decision decision);
std::string_view keywordFor(MatchKind kind);

} // namespace kindred
