#pragma once

// What case files and libraries need of SQLite. A failure throws Error, with the file's name and a plain cause.

#include "store/codec/codec.h"
#include "store/files.h"

#include <QSqlDatabase>
#include <QSqlQuery>
#include <QVariant>

#include <filesystem>

namespace kindred::store {

/// A kind of file, told by the application id in SQLite's header. The user version there is its Version.
struct FileKind {
    const char* noun = "";
    std::uint32_t applicationId = 0;
    const char* schema = ""; ///< Statements, each ended by a semicolon.
};

constexpr std::uint32_t applicationIdPrefix = 0x4B6E64; ///< "Knd". A fourth letter tells the kind.

/// By its ending, or else by its first bytes.
bool isOfKind(const std::filesystem::path& path, const QString& ending, const FileKind& kind);

/// 0 unless the file is an SQLite database.
std::uint32_t applicationIdOf(const std::filesystem::path& path);

[[noreturn]] void refuseAsDamaged(const std::filesystem::path& path);

/// Runs `read`, and reports any damage that it finds as that of this file.
template <class Read>
auto blaming(const std::filesystem::path& path, Read read) {
    try {
        return read();
    } catch (const Damaged&) {
        refuseAsDamaged(path);
    }
}

/// It does not copy, so the bytes must outlive the result.
QVariant asBlob(std::string_view bytes);
std::string_view viewOf(const QByteArray& bytes);
/// A blob of the query's present row.
std::string bytesAt(const QSqlQuery& row, int column);

/// A connection for one thread. What was not committed is rolled back when it closes.
class Database {
public:
    /// Opens an existing file of this kind, after refusing any other without writing to it.
    Database(const std::filesystem::path& path, const FileKind& kind);
    Database(const Database&) = delete;
    Database& operator=(const Database&) = delete;

    QSqlQuery run(const QString& statement, const QVariantList& values = {}) const;
    /// At its first row. Throws Damaged if there is none.
    QSqlQuery firstRow(const QString& statement, const QVariantList& values = {}) const;
    /// What `make` gives for each row.
    auto rows(const QString& statement, const QVariantList& values, auto make) const {
        std::vector<std::invoke_result_t<decltype(make), const QSqlQuery&>> all;
        for (QSqlQuery row = run(statement, values); next(row);) {
            all.push_back(make(row));
        }
        return all;
    }
    /// Moves to the next row, if there is one.
    bool next(QSqlQuery& query) const;
    /// Ask within the transaction that reads the blobs, as another program may be migrating the file.
    Version version() const;
    void markAsNewest() const;
    /// Makes the tables of this kind of file.
    void create(const FileKind& kind) const;
    /// Refuses the file unless this table's pages are sound.
    void verify(const QString& table) const;

private:
    friend class Replacement;

    /// Qt keeps connections by name until they are removed.
    struct Registration {
        ~Registration() { QSqlDatabase::removeDatabase(name); }
        QString name;
    };

    Database(const std::filesystem::path& file, std::filesystem::path shownAs);
    [[noreturn]] void fail(const QSqlError& error) const;

    std::filesystem::path shownAs_;
    Registration registration_;
    QSqlDatabase connection_;
};

/// Runs `read` on the file as it is at one moment.
auto reading(const std::filesystem::path& path, const FileKind& kind, auto read) {
    return blaming(path, [&] {
        const Database database(path, kind);
        database.run("BEGIN");
        return read(database);
    });
}

/// A new file that is filled beside its target, and then takes the target's place in one step.
class Replacement {
public:
    Replacement(const std::filesystem::path& target, const FileKind& kind);

    const Database& database() const { return *database_; }
    /// Puts what has been written so far on the disk, which leaves commit() little to do.
    void flush();
    void commit();

private:
    std::filesystem::path target_;
    PendingFile file_;
    std::unique_ptr<Database> database_;
};

} // namespace kindred::store
