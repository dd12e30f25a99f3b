#pragma once

// From a flag to a hearing, for the window and the command line. A panel hears one student at a time, so all that is
// here is about one student, across tasks and across the term. A class is a term of one assignment.

#include "course/course.h"
#include "report/export.h"

namespace kindred {

/// Who handed in what.
struct Casebook {
    struct Student {
        std::string id;
        std::string name;
        std::vector<std::optional<SubmissionId>> work; ///< By AssignmentId.
    };

    /// A student's StudentId has the value of their SubmissionId. The report's focus is ignored.
    explicit Casebook(const Report& report);
    explicit Casebook(CoursePtr term);

    const Student& operator[](StudentId id) const { return students[id.value]; }
    /// The class's title, or the assignment's name.
    const std::string& nameOf(AssignmentId assignment) const;

    std::string title;
    std::vector<Report> assignments;
    std::vector<Student> students;
    CoursePtr course; ///< Null for a class.
};

/// The students who have a confirmed pair.
std::vector<StudentId> confirmedIn(const Casebook& book);

enum class Handout : std::uint8_t {
    Dossier, ///< For the panel. exportReport() with this one student in focus gives the same, in any format.
    OwnCopy, ///< The dossier without the teacher's notes, and with everyone else's name hidden.
    Meeting, ///< One page: the exhibits, questions on them, and room for the answers. It names nobody else.
};

/// As a PDF.
void exportHandout(const Casebook& book, StudentId student, Handout handout, const std::filesystem::path& file,
                   const Control& control = {});

/// Writes the dossier and the own copy of each student with a confirmed pair, and returns their paths. It makes the
/// folder if need be.
std::vector<std::filesystem::path> exportDossiers(const Casebook& book, const std::filesystem::path& folder,
                                                  const Control& control = {});

/// Kindred's own template. In any template, {name} is the student, and {work} what is to be discussed.
std::string defaultInvitation();
/// From the teacher's template in Review::invitation(), if an assignment has one.
std::string invitationFor(const Casebook& book, StudentId student);

} // namespace kindred
