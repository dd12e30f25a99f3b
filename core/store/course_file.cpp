#include "store/course_file.h"

#include "base/lists.h"
#include "store/codec/case_codec.h"
#include "store/drafts.h"
#include "store/judged_work.h"
#include "store/losses.h"
#include "store/phrase.h"
#include "store/sqlite/database.h"

namespace kindred {

namespace store {

/// All of a course but its assignments.
struct CourseDetails {
    std::string title;
    std::size_t assignments = 0;
    CourseCorrections corrections;
};

void fields(Codec& codec, WorkKey& key) {
    codec(key.assignment, key.id, key.member);
}

void fields(Codec& codec, WorkLink& link) {
    codec(link.a, link.b);
}

void fields(Codec& codec, CourseDetails& course) {
    codec(course.title, course.assignments);
    codec(course.corrections.same, course.corrections.apart, course.corrections.teams);
}

/// Without its analysis.
void fields(Codec& codec, Assignment& assignment) {
    std::string origin = encodeOrigin(assignment.origin);
    codec(assignment.name, origin, assignment.caseFile, assignment.review);
    if (codec.reading()) {
        assignment.origin = decodeOrigin(origin, codec.version());
    }
}

} // namespace store

using namespace store;

namespace {

constexpr const char* courseDraftEnding = ".kindred-course-draft";

/// Every blob is packed, and so has a checksum. The parts are those of a case.
constexpr FileKind courseKind{"course", 0x4B6E644F,
                              "CREATE TABLE about (details BLOB NOT NULL);"
                              "CREATE TABLE assignments (position INTEGER PRIMARY KEY, details BLOB NOT NULL);"
                              "CREATE TABLE parts (assignment INTEGER NOT NULL, position INTEGER NOT NULL,"
                              " data BLOB NOT NULL, UNIQUE (assignment, position));"};

CourseDetails readDetails(const Database& database) {
    return decoded<CourseDetails>(unpacked(bytesAt(database.firstRow("SELECT details FROM about"), 0)),
                                  database.version());
}

AnalysisPtr readAnalysis(const Database& database, qint64 assignment, const Control& control) {
    const auto blobs = database.rows("SELECT data FROM parts WHERE assignment = ? ORDER BY position", {assignment},
                                     [](const QSqlQuery& part) { return bytesAt(part, 0); });
    return std::make_shared<const Analysis>(decodeAnalysis({blobs.begin(), blobs.end()}, database.version(), control));
}

/// Adds to `course` what others have decided in the stored one, and lists what of that it still lacks.
QStringList catchUpWith(const CourseSources& stored, const CourseSources& known, CourseSources& course) {
    QStringList losses;
    for (const Assignment& old : stored.assignments) {
        const auto now = std::ranges::find(course.assignments, old.name, &Assignment::name);
        if (now == course.assignments.end()) {
            losses << phrase("the assignment %1", old.name);
            continue;
        }
        QStringList lost = workLost(*old.analysis->cohort, *now->analysis->cohort);
        if (old.caseFile.empty()) {
            const auto seen = std::ranges::find(known.assignments, old.name, &Assignment::name);
            if (seen != known.assignments.end()) {
                now->review = withChanges(carriedOver(old.review, *old.analysis->cohort, *now->analysis->cohort),
                                          seen->review, now->review);
            }
            lost += reviewLost(old.review, seen != known.assignments.end() ? seen->review : Review(), now->review);
        }
        for (const QString& each : lost) {
            losses << phrase("%1 in %2", each, old.name);
        }
    }
    if (stored.corrections != known.corrections && stored.corrections != course.corrections &&
        stored.corrections != CourseCorrections()) {
        losses << phrase("the corrections of who is who");
    }
    return losses;
}

} // namespace

bool isCourseFile(const std::filesystem::path& path) {
    return isOfKind(path, courseEnding, courseKind);
}

CourseSources loadCourse(const std::filesystem::path& path, const Control& control) {
    return reading(path, courseKind, [&](const Database& database) {
        const CourseDetails about = readDetails(database);
        CourseSources course{.title = about.title, .corrections = about.corrections};
        QSqlQuery row = database.run("SELECT position, details FROM assignments ORDER BY position");
        while (database.next(row)) {
            auto assignment = decoded<Assignment>(unpacked(bytesAt(row, 1)), database.version());
            assignment.analysis = readAnalysis(database, row.value(0).toLongLong(), control);
            course.assignments.push_back(std::move(assignment));
        }
        require(course.assignments.size() == about.assignments);
        return course;
    });
}

std::string saveCourse(const std::filesystem::path& path, const CourseSources& course, const Control& control,
                       const CourseSources* known) {
    if (isCourseDraft(path)) {
        makeDraftFolder(path.parent_path());
    }
    const WriteLock lock(path, WriteLock::Saving, control);
    CourseSources joined = course;
    // Reading also refuses what is not a course, or is a damaged or newer one.
    const QStringList losses =
        isFree(path) ? QStringList()
                     : catchUpWith(loadCourse(path, control), known != nullptr ? *known : CourseSources(), joined);
    std::string notice = losses.isEmpty() || isCourseDraft(path) ? "" : keepCopy(path, lossWords(losses));
    overwriteCourse(path, joined, control);
    return notice;
}

void overwriteCourse(const std::filesystem::path& path, const CourseSources& course, const Control& control) {
    Replacement replacement(path, courseKind);
    const Database& database = replacement.database();
    const CourseDetails details{course.title, course.assignments.size(), course.corrections};
    database.run("INSERT INTO about VALUES (?)", {asBlob(packed(encoded(details)))});
    qint64 position = 0;
    for (const Assignment& assignment : course.assignments) {
        database.run("INSERT INTO assignments VALUES (?, ?)", {++position, asBlob(packed(encoded(assignment)))});
        qint64 number = 0;
        for (const std::string& part : encodeAnalysis(*assignment.analysis, control)) {
            database.run("INSERT INTO parts VALUES (?, ?, ?)", {position, ++number, asBlob(part)});
        }
    }
    control.checkpoint();
    replacement.commit();
}

std::filesystem::path newCourseDraft(const std::filesystem::path& folder) {
    return newDraftPath(folder, courseDraftEnding);
}

bool isCourseDraft(const std::filesystem::path& path) {
    return path.extension() == courseDraftEnding;
}

std::vector<Draft> courseDraftsIn(const std::filesystem::path& folder) {
    return describedDrafts(folder, courseDraftEnding, [](Draft& draft) {
        const Database database(draft.path, courseKind);
        draft.title = readDetails(database).title;
        for (QSqlQuery row = database.run("SELECT details FROM assignments ORDER BY position"); database.next(row);) {
            const auto assignment = decoded<Assignment>(unpacked(bytesAt(row, 0)), database.version());
            draft.reviewedPairs += assignment.review.entries().size();
            appendAll(draft.paths,
                      assignment.caseFile.empty() ? assignment.origin.request.paths : std::vector{assignment.caseFile});
        }
        return true;
    });
}

} // namespace kindred
