#include "store/sqlite/database.h"

#include "store/phrase.h"

#include <QSqlError>
#include <QUuid>
#include <QtEndian>

#include <cerrno>
#include <fstream>

namespace kindred::store {

namespace {

constexpr auto newestFormat = static_cast<quint32>(Version::Newest);

constexpr qsizetype headerSize = 100;
constexpr qsizetype userVersionAt = 60;
constexpr qsizetype applicationIdAt = 68;

/// Empty unless the file is an SQLite database.
std::string headerOf(const std::filesystem::path& path) {
    std::error_code ignored;
    std::string header(headerSize, '\0');
    const bool whole = std::filesystem::is_regular_file(path, ignored) &&
                       std::ifstream(path, std::ios::binary).read(header.data(), headerSize);
    return whole && header.starts_with("SQLite format 3") ? header : std::string();
}

std::filesystem::path checked(const std::filesystem::path& path, const FileKind& kind) {
    std::error_code ignored;
    if (!std::filesystem::exists(path, ignored)) {
        refuse(path, phrase("no such file"));
    }
    if (std::filesystem::is_regular_file(path, ignored) && !std::ifstream(path)) {
        refuse(path, phrase("cannot be read: %1", std::generic_category().message(errno)));
    }
    const std::string header = headerOf(path);
    if (header.empty() || qFromBigEndian<quint32>(header.data() + applicationIdAt) != kind.applicationId) {
        refuse(path, phrase("not a Kindred %1, or a damaged one. It has been left as it is.", kind.noun));
    }
    const auto format = qFromBigEndian<quint32>(header.data() + userVersionAt);
    if (format > newestFormat) {
        refuse(
            path,
            phrase("made by a newer Kindred, in format %1; this one reads up to format %2. It has been left as it is.",
                   std::to_string(format), newestFormat));
    }
    if (format == 0) {
        refuseAsDamaged(path);
    }
    return path;
}

} // namespace

std::uint32_t applicationIdOf(const std::filesystem::path& path) {
    const std::string header = headerOf(path);
    return header.empty() ? 0 : qFromBigEndian<quint32>(header.data() + applicationIdAt);
}

bool isOfKind(const std::filesystem::path& path, const QString& ending, const FileKind& kind) {
    std::error_code ignored;
    return !std::filesystem::is_directory(path, ignored) &&
           (Words(path).endsWith('.' + ending, Qt::CaseInsensitive) || applicationIdOf(path) == kind.applicationId);
}

void refuseAsDamaged(const std::filesystem::path& path) {
    refuse(path, phrase("the file is damaged. It has been left as it is."));
}

QVariant asBlob(std::string_view bytes) {
    return QByteArray::fromRawData(bytes.empty() ? "" : bytes.data(), static_cast<qsizetype>(bytes.size()));
}

std::string_view viewOf(const QByteArray& bytes) {
    return {bytes.data(), static_cast<std::size_t>(bytes.size())};
}

std::string bytesAt(const QSqlQuery& row, int column) {
    return row.value(column).toByteArray().toStdString();
}

Database::Database(const std::filesystem::path& path, const FileKind& kind)
    : Database(linkTarget(checked(path, kind)), path) {
    // Deleted rows are overwritten, and a commit outlasts a power cut.
    run("PRAGMA secure_delete = ON");
    run("PRAGMA synchronous = EXTRA");
    run("PRAGMA fullfsync = ON");
}

Database::Database(const std::filesystem::path& file, std::filesystem::path shownAs)
    : shownAs_(std::move(shownAs)), registration_{QUuid::createUuid().toString()},
      connection_(QSqlDatabase::addDatabase("QSQLITE", registration_.name)) {
    if (const std::string name = utf8Of(file); Words(file).toStdString() == name) {
        connection_.setDatabaseName(Words(file));
    } else {
        // A QString cannot hold bytes that are not UTF-8, but a URI can spell them.
        connection_.setConnectOptions("QSQLITE_OPEN_URI");
        connection_.setDatabaseName("file:" + QByteArray::fromStdString(name).toPercentEncoding("/"));
    }
    if (!connection_.isValid()) {
        refuse(shownAs_, phrase("cannot be used, as Qt's SQLite driver is not installed."));
    }
    if (!connection_.open()) {
        refuse(shownAs_, phrase("cannot be opened: its folder is missing or read-only, or the disk is full."));
    }
    run("PRAGMA trusted_schema = OFF");
}

QSqlQuery Database::run(const QString& statement, const QVariantList& values) const {
    QSqlQuery query(connection_);
    query.setForwardOnly(true);
    if (!query.prepare(statement)) {
        fail(query.lastError());
    }
    for (const QVariant& value : values) {
        query.addBindValue(value);
    }
    if (!query.exec()) {
        fail(query.lastError());
    }
    return query;
}

QSqlQuery Database::firstRow(const QString& statement, const QVariantList& values) const {
    QSqlQuery query = run(statement, values);
    require(next(query));
    return query;
}

bool Database::next(QSqlQuery& query) const {
    if (query.next()) {
        return true;
    }
    if (query.lastError().isValid()) {
        fail(query.lastError());
    }
    return false;
}

Version Database::version() const {
    QSqlQuery query = run("PRAGMA user_version");
    const quint32 format = next(query) ? query.value(0).toUInt() : 0;
    if (format == 0 || format > newestFormat) {
        refuseAsDamaged(shownAs_);
    }
    return static_cast<Version>(format);
}

void Database::markAsNewest() const {
    run(QString("PRAGMA user_version = %1").arg(newestFormat));
}

void Database::create(const FileKind& kind) const {
    for (const QString& statement : QString(kind.schema).split(';', Qt::SkipEmptyParts)) {
        run(statement);
    }
}

void Database::verify(const QString& table) const {
    QSqlQuery query = run("PRAGMA integrity_check(" + table + ")");
    if (!next(query) || query.value(0).toString() != "ok") {
        refuseAsDamaged(shownAs_);
    }
}

void Database::fail(const QSqlError& error) const {
    enum Code {
        Statement = 1,
        Busy = 5,
        ReadOnly = 8,
        InputOutput = 10,
        Corrupt = 11,
        Full = 13,
        CannotOpen = 14,
        NotADatabase = 26
    };
    switch (error.nativeErrorCode().toInt() & 0xFF) {
    case Statement:
    case Corrupt:
    case NotADatabase:
        refuseAsDamaged(shownAs_);
    case Busy:
        refuse(shownAs_, phrase("another program is using the file. Try again in a moment."));
    case ReadOnly:
    case CannotOpen:
        refuse(shownAs_, phrase("cannot be written: the file or its folder is missing or read-only."));
    case Full:
        refuse(shownAs_, phrase("cannot be written: the disk is full. What was saved before is safe."));
    case InputOutput:
        refuse(shownAs_, phrase("the disk is full or failing. What was saved before has not been changed."));
    default:
        refuse(shownAs_, error.text());
    }
}

Replacement::Replacement(const std::filesystem::path& target, const FileKind& kind)
    : target_(linkTarget(target)), file_(target), database_(new Database(file_.path(), target)) {
    // A file that is thrown away on failure needs no journal.
    for (const char* setting : {"page_size = 8192", "journal_mode = OFF", "synchronous = FULL"}) {
        database_->run(QString("PRAGMA ") + setting);
    }
    database_->run("BEGIN");
    database_->run(QString("PRAGMA application_id = %1").arg(kind.applicationId));
    database_->markAsNewest();
    database_->create(kind);
}

void Replacement::flush() {
    database_->run("COMMIT");
    database_->run("BEGIN");
}

void Replacement::commit() {
    database_->run("COMMIT");
    database_.reset();
    std::error_code ignored;
    if (isFree(target_)) {
        // SQLite would play the journal of a deleted file into the new one.
        std::filesystem::remove(std::filesystem::path(target_) += "-journal", ignored);
    }
    file_.commit();
}

} // namespace kindred::store
