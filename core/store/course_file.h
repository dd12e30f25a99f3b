#pragma once

// A course on disk: one SQLite file with each assignment's results, so that it opens without the downloads, and the
// teacher's corrections. Who is who, and the ranking, are quick to work out and are not stored.
// Every call needs a QCoreApplication, and throws Error with the file's name when it fails.

#include "store/case_file.h"

namespace kindred {

constexpr const char* courseEnding = "kindred-course";

struct Assignment {
    std::string name; ///< Unique in its course.
    Origin origin;
    AnalysisPtr analysis;
    Review review;                  ///< A copy of the case's, if there is one. Else the course keeps it.
    std::filesystem::path caseFile; ///< Empty if it was read from a download.
};

/// One student's work in one assignment. It outlives a re-run of the class, and the adding of other assignments.
struct WorkKey {
    std::string assignment;
    std::string id;     ///< Of the submission.
    std::string member; ///< The student's name, if the submission is a team's.
    friend auto operator<=>(const WorkKey&, const WorkKey&) = default;
};

struct WorkLink {
    WorkKey a;
    WorkKey b;
    friend bool operator==(const WorkLink&, const WorkLink&) = default;
};

/// Where the teacher knows better than the matching.
struct CourseCorrections {
    std::vector<WorkLink> same;  ///< By one student.
    std::vector<WorkKey> apart;  ///< Joined to other work only where `same` says so.
    std::vector<WorkLink> teams; ///< By two students who may work together.
    friend bool operator==(const CourseCorrections&, const CourseCorrections&) = default;
};

/// All that a course is made from.
struct CourseSources {
    std::string title;
    std::vector<Assignment> assignments;
    CourseCorrections corrections;
    std::vector<std::string> warnings; ///< About this reading of it. They are not stored.
    std::size_t firstNew = 0; ///< How many assignments it had before the rest were just added, or 0. It is not stored.
};

/// By its ending, or else by its first bytes.
bool isCourseFile(const std::filesystem::path& path);

/// Refuses a damaged or newer file, and leaves it as it is.
CourseSources loadCourse(const std::filesystem::path& path, const Control& control = {});

/// All or nothing. It replaces no file but a course. If that would lose work, decisions or corrections, a copy of the
/// file is kept, and the sentence that says so is returned.
/// `known` is the course as the caller last read or saved it there. With it, what others have decided since is kept,
/// and what the caller has taken back is no loss.
std::string saveCourse(const std::filesystem::path& path, const CourseSources& course, const Control& control = {},
                       const CourseSources* known = nullptr);

/// The same with just this, and no copy.
void overwriteCourse(const std::filesystem::path& path, const CourseSources& course, const Control& control = {});

/// Where to save a course that has no name yet. Discard the draft by deleting the file.
std::filesystem::path newCourseDraft(const std::filesystem::path& folder);
bool isCourseDraft(const std::filesystem::path& path);
/// Newest first. A draft's paths are those of its assignments. Never throws.
std::vector<Draft> courseDraftsIn(const std::filesystem::path& folder);

} // namespace kindred
