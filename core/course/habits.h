#pragma once

// Whose habits the shared code follows. Only what both versions have in common counts, as either student may have laid
// theirs out anew. It is set against each one's other assignments, where they were flagged with nobody.
//
// That is never who copied: a student may write as a friend taught them, or have had the code from someone who writes
// as they do. Nor can habits tell a stranger's work from a student's own.

#include "course/course.h"
#include "course/style.h"
#include "lex/lines.h"

namespace kindred {

struct HabitExample {
    AssignmentId assignment;
    std::string path;
    LineSpan lines;
    std::string text; ///< Those lines, without the indent that they have in common.
};

/// What one of the two does in their other assignments.
struct HabitElsewhere {
    std::string words;         ///< "No space after a comma".
    std::uint32_t usedIn = 0;  ///< The assignments that are mostly written so,
    std::uint32_t shownIn = 0; ///< of those that are mostly written in any one way.
    HabitExample example;
};

struct Habit {
    HabitExample shared;  ///< In the student's version of the shared code.
    HabitElsewhere own;   ///< As in the shared code.
    HabitElsewhere other; ///< The partner's way, which differs.
};

struct WrittenLike {
    StudentId student;
    StudentId partner;
    std::vector<Habit> habits; ///< Three, the most telling first.
};

/// Reads every student's work once. It may then be asked from several threads. The course must outlive it.
class CourseHabits {
public:
    explicit CourseHabits(const Course& course, const Control& control = {});

    /// None unless the pair is flagged in that assignment, and the answer is clear.
    std::optional<WrittenLike> writtenLike(const CoursePair& pair, const Sighting& sighting) const;
    /// The same for the authors of two submissions.
    std::optional<WrittenLike> writtenLike(AssignmentId assignment, PairMembers members) const;

private:
    struct OwnWork {
        AssignmentId assignment;
        const Submission* submission = nullptr;
        CodeStyle style;
    };

    std::vector<const OwnWork*> ownWorkOf(StudentId student, const Language* language) const;
    double usualShare(std::size_t habit, std::uint8_t choice) const;
    static HabitElsewhere elsewhere(std::span<const OwnWork* const> works, std::size_t habit, std::uint8_t choice);

    const Course& course_;
    std::vector<std::vector<OwnWork>> works_;                  ///< By StudentId.
    std::vector<std::map<std::uint8_t, std::uint32_t>> usual_; ///< By habit: how many works make each choice.
};

} // namespace kindred
