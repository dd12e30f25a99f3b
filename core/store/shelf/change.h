#pragma once

// Changes a library, in one transaction. Entries that are added together make a segment, with postings of its own. So
// adding touches nothing that was there before, and a removal rewrites the postings of one segment only.

#include "store/shelf/shelf.h"

#include <set>

namespace kindred::store {

constexpr FileKind libraryKind{
    "library", 0x4B6E644C,
    "CREATE TABLE entries (number INTEGER PRIMARY KEY, label BLOB NOT NULL, id BLOB NOT NULL, name BLOB NOT NULL,"
    " files INTEGER NOT NULL, tokens INTEGER NOT NULL, reference INTEGER NOT NULL,"
    " format INTEGER NOT NULL, checksum INTEGER NOT NULL);"
    "CREATE INDEX entries_by_id ON entries (label, id);"
    "CREATE INDEX reference_entries ON entries (number) WHERE reference;"
    "CREATE TABLE works (number INTEGER PRIMARY KEY, symbols BLOB NOT NULL, sources BLOB NOT NULL);"
    "CREATE TABLE segments (first INTEGER PRIMARY KEY, size INTEGER NOT NULL, sketching INTEGER NOT NULL,"
    " postings BLOB NOT NULL);"
    "CREATE TABLE answers (id BLOB PRIMARY KEY, answer BLOB NOT NULL);"};

/// The clause for Shelf::numbers() that gives a segment's entries. The query is at a row of `first, size`.
QString entriesOfSegment(const QSqlQuery& segment);

/// Nothing is changed until commit(), not even an older library's format. A call throws Damaged, or Error.
class LibraryChange {
public:
    LibraryChange(const Database& database, const Control& control);

    /// Does nothing if there is no such entry.
    void remove(const std::string& label, const std::string& id);
    /// Their numbers are of no account.
    void add(std::span<const ShelvedEntry> entries);
    void commit();

private:
    void unbatch();
    void extendFormat2();
    void addSegment(std::span<const ShelvedEntry> entries);
    void renewSegment(EntryNumber first);

    const Database& database_;
    const Control& control_;
    std::set<EntryNumber> outdated_; ///< Segments, by their first number.
};

} // namespace kindred::store
