#pragma once

// Reads the entries of an open library, in any format, a few megabytes at a time.
//
// An entry is a row, which is fetched by its number. Format 1 has batches of them, which are numbered here by counting
// from the first.

#include "analysis/rank/resemblance.h"
#include "store/library.h"
#include "store/sqlite/database.h"

namespace kindred::store {

struct ShelvedEntry {
    EntryNumber number;
    std::string label;
    Submission submission;
};

using ShelvedEntries = std::vector<ShelvedEntry>;

/// The database must be in a transaction, and outlive this. A call throws Damaged, or Error.
class Shelf {
public:
    /// Of the table `entries`. Format 2 lacks the last two. The format is that of the entry's work.
    enum Column { Number, Label, Identifier, Name, Files, Tokens, Reference, Format, Checksum };

    Shelf(const Database& database, const Control& control);

    std::size_t size() const;
    std::vector<LibraryEntry> list() const;

    /// In rising order. `clause` may follow "FROM entries"; format 1 gives all.
    std::vector<EntryNumber> numbers(const QString& clause = {}) const;

    /// Hands these entries to `visit` in pieces. The numbers must rise, and each must be in use.
    void read(std::span<const EntryNumber> numbers, const std::function<void(ShelvedEntries)>& visit) const;

private:
    class Rows;

    /// Moves to the next row of `entries`, and checks it.
    bool nextEntry(QSqlQuery& row) const;
    void fetchEntries(std::span<const EntryNumber> numbers, Rows& rows) const;
    void fetchBatches(std::span<const EntryNumber> numbers, Rows& rows) const;

    const Database& database_;
    const Control& control_;
    Version version_;
};

/// The columns of an entry before its checksum.
QVariantList entryAt(const QSqlQuery& row);
qint64 checksumOfEntry(const QVariantList& columns);

} // namespace kindred::store
