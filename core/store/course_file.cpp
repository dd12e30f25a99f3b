#include "store/course_file.h"

#include "store/codec/case_codec.h"
#include "store/path_text.h"
#include "store/sqlite/database.h"

namespace kindred {

using namespace store;

namespace {

/// Every blob is packed, and so has a checksum. The parts are those of a case.
constexpr FileKind courseKind{"course", 0x4B6E644F,
                              "CREATE TABLE about (details BLOB NOT NULL);"
                              "CREATE TABLE assignments (position INTEGER PRIMARY KEY, details BLOB NOT NULL);"
                              "CREATE TABLE parts (assignment INTEGER NOT NULL, position INTEGER NOT NULL,"
                              " data BLOB NOT NULL, UNIQUE (assignment, position));"};

struct About {
    std::string title;
    std::size_t assignments = 0;
    CourseCorrections corrections;
};

std::string encodeAbout(const CourseSources& course) {
    Writer writer;
    const auto writeKey = [&](const WorkKey& key) {
        writer.text(key.assignment);
        writer.text(key.id);
        writer.text(key.member);
    };
    const auto writeLink = [&](const WorkLink& link) {
        writeKey(link.a);
        writeKey(link.b);
    };
    writer.text(course.title);
    writer.number(course.assignments.size());
    writer.list(course.corrections.same, writeLink);
    writer.list(course.corrections.apart, writeKey);
    writer.list(course.corrections.teams, writeLink);
    return packed(writer.bytes());
}

About readAbout(const Database& database) {
    QSqlQuery row = database.run("SELECT details FROM about");
    require(database.next(row));
    const std::string bytes = unpacked(viewOf(row.value(0).toByteArray()));
    Reader reader(bytes, database.version());
    const auto key = [&] { return WorkKey{reader.text(), reader.text(), reader.text()}; };
    const auto link = [&] { return WorkLink{key(), key()}; };
    return {reader.text(), reader.upTo(), {reader.list(link), reader.list(key), reader.list(link)}};
}

std::string encodeAssignment(const Assignment& assignment) {
    Writer writer;
    writer.text(assignment.name);
    writer.text(encodeOrigin(assignment.origin));
    writer.text(assignment.caseFile.empty() ? std::string() : utf8Of(absolutePath(assignment.caseFile)));
    writer.list(assignment.review.entries(), [&](const auto& entry) {
        const auto& [key, review] = entry;
        writer.text(key.a);
        writer.text(key.b);
        writer.number(static_cast<std::uint64_t>(review.decision));
        writer.text(review.note);
        writer.text(encodeMatchKeys(review.dismissedMatches));
    });
    return packed(writer.bytes());
}

Assignment decodeAssignment(std::string_view blob, Version version) {
    const std::string bytes = unpacked(blob);
    Reader reader(bytes, version);
    Assignment assignment{
        .name = reader.text(), .origin = decodeOrigin(reader.view(), version), .caseFile = pathFromUtf8(reader.view())};
    for (std::uint32_t left = reader.count(); left > 0; --left) {
        const PairKey key{reader.text(), reader.text()};
        assignment.review.set(key, {reader.choice(Decision::Discuss), reader.text(), decodeMatchKeys(reader.view())});
    }
    return assignment;
}

AnalysisPtr readAnalysis(const Database& database, qint64 assignment, const Control& control) {
    std::vector<std::string> blobs;
    QSqlQuery part = database.run("SELECT data FROM parts WHERE assignment = ? ORDER BY position", {assignment});
    while (database.next(part)) {
        blobs.push_back(part.value(0).toByteArray().toStdString());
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
        const About about = readAbout(database);
        CourseSources course{.title = about.title, .corrections = about.corrections};
        QSqlQuery row = database.run("SELECT position, details FROM assignments ORDER BY position");
        while (database.next(row)) {
            Assignment assignment = decodeAssignment(viewOf(row.value(1).toByteArray()), database.version());
            assignment.analysis = readAnalysis(database, row.value(0).toLongLong(), control);
            course.assignments.push_back(std::move(assignment));
        }
        require(course.assignments.size() == about.assignments);
        return course;
    });
}

CourseCorrections loadCourseCorrections(const std::filesystem::path& path) {
    return isFree(path) ? CourseCorrections()
                        : blaming(path, [&] { return readAbout(Database(path, courseKind)).corrections; });
}

void saveCourse(const std::filesystem::path& path, const CourseSources& course, const Control& control) {
    loadCourseCorrections(path); // Refuses what is not a course, or is a damaged or newer one.
    Replacement replacement(path, courseKind);
    const Database& database = replacement.database();
    database.run("INSERT INTO about VALUES (?)", {asBlob(encodeAbout(course))});
    qint64 position = 0;
    for (const Assignment& assignment : course.assignments) {
        database.run("INSERT INTO assignments VALUES (?, ?)", {++position, asBlob(encodeAssignment(assignment))});
        qint64 number = 0;
        for (const std::string& part : encodeAnalysis(*assignment.analysis, control)) {
            database.run("INSERT INTO parts VALUES (?, ?, ?)", {position, ++number, asBlob(part)});
        }
    }
    control.checkpoint();
    replacement.commit();
}

} // namespace kindred
