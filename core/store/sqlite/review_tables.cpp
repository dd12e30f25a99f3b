#include "store/sqlite/review_tables.h"

#include "base/hash.h"
#include "store/codec/case_codec.h"

namespace kindred::store {

namespace {

/// SQLite checks the structure of its pages, but not what they hold.
qint64 checksumOf(const PairKey& key, const PairReview& review) {
    const std::vector<std::string> texts{key.a, key.b, review.note, encoded(review.dismissedMatches)};
    return static_cast<qint64>(hashText(encoded(texts, static_cast<unsigned>(review.decision))));
}

/// The review as it was last written here. Where the rows differ, an older Kindred has changed them since.
Review readDetails(const Database& database) {
    if (database.version() < Version::Three) {
        QSqlQuery table = database.run("SELECT 1 FROM sqlite_master WHERE name = 'review_details'");
        if (!database.next(table)) {
            return {};
        }
    }
    const QSqlQuery row = database.firstRow("SELECT format, data FROM review_details");
    const auto format = static_cast<Version>(row.value(0).toUInt());
    require(format >= Version::Three && format <= Version::Newest);
    return decoded<Review>(unpacked(bytesAt(row, 1)), format);
}

} // namespace

Review readReview(const Database& database) {
    database.verify("reviews");
    const Review details = readDetails(database);
    ReviewStep all{.outcomes = details.outcomes(), .invitation = details.invitation()};
    QSqlQuery row = database.run("SELECT a, b, decision, note, dismissed_matches, checksum FROM reviews");
    while (database.next(row)) {
        const uint decision = row.value(2).toUInt();
        require(decision <= static_cast<uint>(Decision::Discuss));
        const PairKey key{bytesAt(row, 0), bytesAt(row, 1)};
        PairReview& entry = all.pairs[key] = details.of(key);
        if (std::exchange(entry.decision, static_cast<Decision>(decision)) != static_cast<Decision>(decision)) {
            entry.decided = {};
        }
        entry.note = bytesAt(row, 3);
        entry.dismissedMatches = decoded<std::vector<MatchKey>>(bytesAt(row, 4), Version::One);
        require(row.value(5).toLongLong() == checksumOf(key, entry));
    }
    Review review;
    review.apply(all);
    return review;
}

void writeReview(const Database& database, const Review& stored, const Review& review) {
    for (const auto& [key, entry] : stepBetween(stored, review).pairs) {
        if (entry.empty()) {
            database.run("DELETE FROM reviews WHERE a = ? AND b = ?", {asBlob(key.a), asBlob(key.b)});
        } else {
            database.run("INSERT OR REPLACE INTO reviews VALUES (?, ?, ?, ?, ?, ?)",
                         {asBlob(key.a), asBlob(key.b), static_cast<int>(entry.decision), asBlob(entry.note),
                          asBlob(encoded(entry.dismissedMatches)), checksumOf(key, entry)});
        }
    }
    database.run("CREATE TABLE IF NOT EXISTS review_details (format INTEGER NOT NULL, data BLOB NOT NULL)");
    database.run("DELETE FROM review_details");
    database.run("INSERT INTO review_details VALUES (?, ?)",
                 {static_cast<int>(Version::Newest), asBlob(packed(encoded(review)))});
}

} // namespace kindred::store
