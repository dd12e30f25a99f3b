#pragma once

// Reads the entries of an open library, in either format, a few megabytes at a time.
//
// Format 2 has a row for each entry, which is fetched by its number. Format 1 has batches of them, which are numbered
// here by counting from the first.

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
    Shelf(const Database& database, const Control& control);

    std::size_t size() const;
    std::vector<LibraryEntry> list() const;

    /// In rising order. `clause` may follow "FROM entries" in format 2; format 1 gives all.
    std::vector<EntryNumber> numbers(const QString& clause = {}) const;

    /// Hands these entries to `visit` in pieces. The numbers must rise, and each must be in use.
    void read(std::span<const EntryNumber> numbers, const std::function<void(ShelvedEntries)>& visit) const;

private:
    class Rows;

    void fetchEntries(std::span<const EntryNumber> numbers, Rows& rows) const;
    void fetchBatches(std::span<const EntryNumber> numbers, Rows& rows) const;

    const Database& database_;
    const Control& control_;
    Version version_;
};

/// A blob of the query's present row.
std::string bytesAt(const QSqlQuery& row, int column);

} // namespace kindred::store
