#pragma once

// Several assignments of one class, seen together. One resemblance may be chance; the same two students near the top
// week after week seldom is. A Course is plain data, made from its sources in a moment, so a correction or a new
// assignment simply makes a new one. It only reads the assignments' decisions, and never changes them.

#include "store/course_file.h"

namespace kindred {

using AssignmentId = Id<struct AssignmentTag>; ///< A position in CourseSources::assignments.
using StudentId = Id<struct StudentTag>;       ///< A position in Course::students.

/// Why the teacher should look at how a student was matched.
enum class Unmatched : std::uint8_t {
    No,
    OneAssignment, ///< Nobody in any other assignment has their number, login or name.
    Namesake,      ///< Other work bears this name, but nothing shows that it is theirs.
};

/// What one student handed in for one assignment, alone or in a team.
struct Work {
    SubmissionId submission;
    WorkKey key;
    std::optional<PairId> closest; ///< Its best pair in that assignment, which may be with prior work.
};

struct CourseStudent {
    std::string id; ///< That of their first assignment, made unique. For a member of a team there, their name.
    std::string name;
    std::vector<std::optional<Work>> work; ///< By AssignmentId.
    Unmatched unmatched = Unmatched::No;

    const Work& firstWork() const;
    bool handedIn(const WorkKey& key) const;
    /// Whether they are in two assignments or more.
    bool recurs() const;
    /// Whether no assignment has work by both, so that they could be one person.
    bool complements(const CourseStudent& other) const;
};

/// An assignment in which a pair was near the top, flagged or reviewed.
struct Sighting {
    AssignmentId assignment;
    std::optional<PairId> pair; ///< None for a reviewed pair that the analysis did not keep.
    bool nearTop = false;
};

struct CoursePair {
    StudentId a; ///< Always below b.
    StudentId b;
    float score = 0;            ///< The evidence of all assignments together, from 0 to 1. It is not a probability.
    std::uint32_t compared = 0; ///< The assignments that both handed in, apart.
    std::vector<Sighting> sightings; ///< In the order of the assignments.
    float scoreBefore = 0;           ///< Without the assignments from CourseSources::firstNew on.

    Level level() const;
    bool flagged() const { return level() >= Level::Flagged; }
};

/// Three or more students, joined by flagged pairs as in a class.
struct CourseGroup {
    std::vector<StudentId> members;
    std::vector<CoursePair> pairs; ///< The flagged pairs among them, best first.
};

struct Course {
    // The score is made so that these are the same in every course.
    static constexpr float borderlineLine = 0.43F;
    static constexpr float flagLine = 0.5F;
    static constexpr float strongLine = 0.67F;

    CourseSources sources;
    std::vector<CourseStudent> students; ///< By id.
    std::vector<CoursePair> pairs;       ///< Best first. Those with a sighting, but no team.
    std::vector<CoursePair> teams;       ///< Those that the teacher declared. They score 0.
    std::vector<CourseGroup> groups;

    const Assignment& operator[](AssignmentId id) const { return sources.assignments[id.value]; }
    const CourseStudent& operator[](StudentId id) const { return students[id.value]; }
};

using CoursePtr = std::shared_ptr<const Course>;

/// Matches the students and ranks their pairs. Throws Error if no student is in two assignments.
Course makeCourse(CourseSources sources, const Control& control = {});

/// The second half of that, for students who are matched already.
Course rankCourse(CourseSources sources, std::vector<CourseStudent> students, const Control& control = {});

// The teacher's corrections. Each gives those from which makeCourse() makes it anew.

/// Throws Error if both have work in one assignment: making them one would hide a copy between them.
CourseCorrections joining(const Course& course, StudentId a, StudentId b);
/// This assignment's work is someone else's.
CourseCorrections separating(const Course& course, StudentId student, AssignmentId assignment);
/// Whether each two of these students may work together.
CourseCorrections declaringTeam(const Course& course, const std::vector<StudentId>& members, bool isTeam);

} // namespace kindred
