#include "store/course_file.h"

#include "store/codec/case_codec.h"
#include "store/path_text.h"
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

/// Every blob is packed, and so has a checksum. The parts are those of a case.
constexpr FileKind courseKind{"course", 0x4B6E644F,
                              "CREATE TABLE about (details BLOB NOT NULL);"
                              "CREATE TABLE assignments (position INTEGER PRIMARY KEY, details BLOB NOT NULL);"
                              "CREATE TABLE parts (assignment INTEGER NOT NULL, position INTEGER NOT NULL,"
                              " data BLOB NOT NULL, UNIQUE (assignment, position));"};

CourseDetails readDetails(const Database& database) {
    QSqlQuery row = database.run("SELECT details FROM about");
    require(database.next(row));
    return decoded<CourseDetails>(unpacked(bytesAt(row, 0)), database.version());
}

AnalysisPtr readAnalysis(const Database& database, qint64 assignment, const Control& control) {
    std::vector<std::string> blobs;
    QSqlQuery part = database.run("SELECT data FROM parts WHERE assignment = ? ORDER BY position", {assignment});
    while (database.next(part)) {
        blobs.push_back(bytesAt(part, 0));
    }
    return std::make_shared<const Analysis>(decodeAnalysis({blobs.begin(), blobs.end()}, database.version(), control));
}

} // namespace

bool isCourseFile(const std::filesystem::path& path) {
    std::error_code ignored;
    return !std::filesystem::is_directory(path, ignored) &&
           (qtPath(path).endsWith(QString('.') + courseEnding, Qt::CaseInsensitive) ||
            applicationIdOf(path) == courseKind.applicationId);
}

CourseSources loadCourse(const std::filesystem::path& path, const Control& control) {
    return blaming(path, [&] {
        const Database database(path, courseKind);
        database.run("BEGIN");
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

CourseCorrections loadCourseCorrections(const std::filesystem::path& path) {
    return isFree(path) ? CourseCorrections()
                        : blaming(path, [&] { return readDetails(Database(path, courseKind)).corrections; });
}

void saveCourse(const std::filesystem::path& path, const CourseSources& course, const Control& control) {
    loadCourseCorrections(path); // Refuses what is not a course, or is a damaged or newer one.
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

} // namespace kindred
