#pragma once

// The term as one piece of work: whom to call in, what was decided on a pair before, and what a new week changed.

#include "course/course.h"
#include "store/standing.h"

namespace kindred {

/// Where one student stands over the whole course.
struct TermStanding {
    StudentId student;
    Level level = Level::Usual; ///< That of their best pair in the course.
    float score = 0;            ///< Likewise.
    /// Best first. The pair is flagged in the course, or is confirmed or to be discussed in an assignment.
    std::vector<StudentId> partners;
    /// The most assignments in which they have something to answer with one and the same partner. See isLive().
    std::uint32_t recurrence = 0;
    GravestDecision gravest;
};

/// By StudentId.
std::vector<TermStanding> termStandingsOf(const Course& course);

/// The students who have a partner: by level, then by recurrence, then by score.
std::vector<TermStanding> whomToCallIn(const Course& course);

/// How two students stand in one assignment.
struct PairRecord {
    AssignmentId assignment;
    PairMembers members;
    Level level = Level::Usual;
    const PairReview* review = nullptr; ///< Never null. It lives as long as the course.

    bool isLive() const { return kindred::isLive(level >= Level::Flagged, review->decision); }
};

/// The assignments in which the pair is flagged or reviewed, in order.
std::vector<PairRecord> recordsOf(const Course& course, const CoursePair& pair);

/// The pairs of students who wrote two submissions. Teams make several.
std::vector<const CoursePair*> pairsBehind(const Course& course, AssignmentId assignment, PairMembers members);

/// recordsOf() for the authors of two submissions, in the other assignments.
std::vector<PairRecord> recordsElsewhere(const Course& course, AssignmentId assignment, PairMembers members);

/// What the assignments from CourseSources::firstNew on have changed. Each list has the best first.
struct TermChanges {
    std::vector<const CoursePair*> newlyFlagged; ///< In the course.
    std::vector<const CoursePair*> flaggedAgain; ///< Flagged in the course before, and in a new assignment.
    std::vector<const CoursePair*> noLongerFlagged;
};

/// None unless assignments were added to an earlier course.
std::optional<TermChanges> changesOf(const Course& course);

} // namespace kindred
