#pragma once

// Which pairs and students a report shows. Every format asks here, so that none can list other pairs than the rest,
// or let a classmate's name into the evidence on a pair.

#include "report/export.h"

#include <QString>

#include <span>

namespace kindred {

/// It points into the report, which must outlive it.
class Listing {
public:
    explicit Listing(const Report& report);
    Listing(const Listing&) = delete;
    Listing& operator=(const Listing&) = delete;

    const Report& report() const { return report_; }
    const Analysis& analysis() const { return *report_.analysis; }
    const Cohort& cohort() const { return *report_.analysis->cohort; }
    bool wholeClass() const { return report_.focus.empty(); }

    /// Best first.
    const std::vector<const Pair*>& pairs() const { return pairs_; }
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
    const PairReview& reviewOf(const Pair& pair) const;
    /// The number, from 1, of the group that holds both students, or 0.
    std::uint32_t groupOf(const Pair& pair) const;
    /// Whether the pair's matches are part of the report.
    bool detailed(const Pair& pair) const;
    std::vector<const Pair*> detailedPairs() const;

private:
    void listClass();
    void listFocus();

    const Report& report_;
    std::map<PairMembers, PairReview> reviews_;
    PairReview noReview_;
    std::vector<bool> shown_;
    std::vector<std::uint32_t> groups_;
    std::vector<QString> names_;
    std::vector<Pair> unlisted_;
    std::vector<const Pair*> pairs_;
    std::uint64_t leftOut_ = 0;
};

/// For CSV and JSON: "confirmed", "exact".
std::string_view keywordFor(Decision decision);
std::string_view keywordFor(MatchKind kind);

} // namespace kindred
