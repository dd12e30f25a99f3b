#pragma once

// Review by the group. A group has no lasting identity, since it changes with the line and with late work. So what
// the teacher decides about it is written on each of its pairs, and read back from them. That needs nothing new in a
// case file, and a pair that joins later is undecided, as it should be: nobody has looked at it.

#include "store/review.h"

namespace kindred {

/// One thing to decide. As a Group it lacks the pairs that the analysis did not keep, so `pairs` may be empty.
struct ReviewedGroup : Group {
    std::vector<Pair> links;   ///< The pairs that hold it together, best first. Never empty.
    std::vector<Pair> dropped; ///< Dismissed, and so no longer in it. A group that is dismissed whole keeps its links.
    /// Undecided while any link is. Otherwise Confirmed if any is, then Discuss, then Dismissed.
    Decision decision = Decision::Undecided;
    std::string note; ///< The one that its links have in common. A link may have a note of its own instead.
    /// No group, but the flagged pairs between two groups that are too few to join them; confirming them does.
    /// Also a student's pairs with reference answers, which join nobody.
    bool loose = false;
    /// Pairs of its members that a larger group holds, and that are decided there. Best first.
    std::vector<Pair> heldElsewhere;
};

/// Analysis::groups as the review has changed them: a confirmed pair joins its group, even if it is not flagged, and a
/// dismissed one leaves it. Every flagged or confirmed pair is in one entry. Groups come first, by their best pair,
/// dropped or not, so that deciding one does not renumber them. Loose entries follow.
std::vector<ReviewedGroup> reviewedGroups(const Analysis& analysis, const Review& review);

struct GroupMember {
    SubmissionId student;
    SubmissionId closest; ///< Their best partner in the group.
    float score = 0;      ///< With that partner.
    /// Of their links, by the rule for a group. Dismissed for one who has left the group.
    Decision decision = Decision::Undecided;
    std::optional<std::size_t> handInPlace; ///< From 1, among those whose time is known. Equal times share a place.
    std::size_t links = 0;                  ///< How many of the other members they are linked to.
    bool weak = false; ///< That is fewer than half. Show such members before a decision on the whole group.
};

/// In the order of handing in where it is known, and else best first. Those who have left the group come last.
std::vector<GroupMember> membersOf(const Cohort& cohort, const Review& review, const ReviewedGroup& group);

/// Changes the links that have the group's decision, so exceptions stay as they are.
ReviewChanges decidingGroup(const Cohort& cohort, const Review& review, const ReviewedGroup& group, Decision decision);
/// An exception: changes the student's pairs with the rest of the group, dropped ones too.
ReviewChanges decidingMember(const Cohort& cohort, const Review& review, const ReviewedGroup& group,
                             SubmissionId student, Decision decision);
/// Links with a note of their own keep it.
ReviewChanges notingGroup(const Cohort& cohort, const Review& review, const ReviewedGroup& group,
                          const std::string& note);

struct ReviewProgress {
    std::size_t groups = 0;
    std::size_t groupsLeft = 0;
    std::size_t looseLeft = 0;
};

ReviewProgress progressOf(const std::vector<ReviewedGroup>& groups);

/// The students of each confirmed pair or group, best first, for Report::focus. Only confirmed pairs join a case, so
/// a member who is still to be discussed is in none.
std::vector<std::vector<SubmissionId>> confirmedCases(const Analysis& analysis, const Review& review);

} // namespace kindred
