#include "store/shelf/change.h"

#include "analysis/code/own_code.h"
#include "store/codec/library_codec.h"

namespace kindred::store {

namespace {

/// Larger segments are searched a little faster, and take longer to rewrite for one removal.
constexpr std::uint64_t tokensPerSegment = 4'000'000;

std::uint64_t tokensIn(const Submission& submission) {
    return ownTokenCount(unmasked(submission.files));
}

/// The sketches are of the entries from `first` on.
void insertSegment(const Database& database, quint64 first, std::span<const Sketch> sketches) {
    database.run("INSERT INTO segments VALUES (?, ?, ?, ?)",
                 {first, quint64{sketches.size()}, sketchVersion, asBlob(encodePostings(sketches))});
}

} // namespace

QString entriesOfSegment(const QSqlQuery& segment) {
    return QString("WHERE number >= %1 AND number < %1 + %2")
        .arg(segment.value(0).toUInt())
        .arg(segment.value(1).toUInt());
}

LibraryChange::LibraryChange(const Database& database, const Control& control)
    : database_(database), control_(control) {
    database.run("BEGIN IMMEDIATE");
    if (database.version() == Version::One) {
        unbatch();
    } else if (database.version() == Version::Two) {
        extendFormat2();
    }
    database.markAsNewest();
    QSqlQuery row = database.run("SELECT first FROM segments WHERE sketching != ?", {sketchVersion});
    while (database.next(row)) {
        outdated_.emplace(row.value(0).toUInt());
    }
}

void LibraryChange::unbatch() {
    const Shelf old(database_, control_);
    database_.create(libraryKind);
    old.read(old.numbers(), [this](const ShelvedEntries& entries) { add(entries); });
    database_.run("DROP TABLE batches");
}

void LibraryChange::extendFormat2() {
    database_.run("CREATE TABLE answers (id BLOB PRIMARY KEY, answer BLOB NOT NULL)");
    database_.run("ALTER TABLE entries ADD COLUMN format INTEGER NOT NULL DEFAULT 2");
    database_.run("ALTER TABLE entries ADD COLUMN checksum INTEGER NOT NULL DEFAULT 0");
    for (QSqlQuery row = database_.run("SELECT * FROM entries"); database_.next(row);) {
        database_.run("UPDATE entries SET checksum = ? WHERE number = ?",
                      {checksumOfEntry(entryAt(row)), row.value(Shelf::Number)});
    }
}

void LibraryChange::remove(const std::string& label, const std::string& id) {
    control_.checkpoint();
    std::vector<QVariant> numbers;
    QSqlQuery row = database_.run("SELECT number, (SELECT max(first) FROM segments WHERE first <= number) "
                                  "FROM entries WHERE label = ? AND id = ?",
                                  {asBlob(label), asBlob(id)});
    while (database_.next(row)) {
        numbers.push_back(row.value(0));
        outdated_.emplace(row.value(1).toUInt());
    }
    for (const QVariant& number : numbers) {
        database_.run("DELETE FROM entries WHERE number = ?", {number});
        database_.run("DELETE FROM works WHERE number = ?", {number});
    }
}

void LibraryChange::add(std::span<const ShelvedEntry> entries) {
    while (!entries.empty()) {
        std::size_t size = 0;
        for (std::uint64_t tokens = 0; size < entries.size() && tokens < tokensPerSegment; ++size) {
            tokens += tokensIn(entries[size].submission) + 1;
        }
        addSegment(entries.first(size));
        entries = entries.subspan(size);
    }
}

void LibraryChange::addSegment(std::span<const ShelvedEntry> entries) {
    std::vector<CodedWork> works(entries.size());
    std::vector<Sketch> sketches(entries.size());
    parallelFor(entries.size(), control_, Stage::Writing, [&](Task task) {
        works[task.index] = encodeWork(entries[task.index].submission);
        sketches[task.index] = sketchOf(entries[task.index].submission);
    });
    QSqlQuery last = database_.run("SELECT first + size FROM segments ORDER BY first DESC LIMIT 1");
    const quint64 first = database_.next(last) ? last.value(0).toUInt() : 0;
    last.finish();
    for (std::size_t at = 0; at < entries.size(); ++at) {
        control_.checkpoint();
        const Submission& work = entries[at].submission;
        const quint64 number = first + at;
        QVariantList entry{number,
                           asBlob(entries[at].label),
                           asBlob(work.id),
                           asBlob(work.name),
                           quint64{work.files.size()},
                           quint64{tokensIn(work)},
                           work.reference ? 1 : 0,
                           static_cast<int>(Version::Newest)};
        entry.append(checksumOfEntry(entry));
        database_.run("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", entry);
        database_.run("INSERT INTO works VALUES (?, ?, ?)",
                      {number, asBlob(works[at].symbols), asBlob(works[at].sources)});
    }
    insertSegment(database_, first, sketches);
}

/// From the entries that are left in it.
void LibraryChange::renewSegment(EntryNumber first) {
    const QString clause =
        entriesOfSegment(database_.firstRow("SELECT first, size FROM segments WHERE first = ?", {first.value}));
    const Shelf shelf(database_, control_);
    const std::vector<EntryNumber> left = shelf.numbers(clause);
    database_.run("DELETE FROM segments WHERE first = ?", {first.value});
    if (left.empty()) {
        return;
    }
    require(left.back().value - left.front().value < tokensPerSegment);
    std::vector<Sketch> sketches(left.back().value - left.front().value + 1);
    shelf.read(left, [&](const ShelvedEntries& entries) {
        parallelFor(entries.size(), control_, Stage::Writing, [&](Task task) {
            const ShelvedEntry& entry = entries[task.index];
            sketches[entry.number.value - left.front().value] = sketchOf(entry.submission);
        });
    });
    insertSegment(database_, left.front().value, sketches);
}

void LibraryChange::commit() {
    for (const EntryNumber first : outdated_) {
        renewSegment(first);
    }
    database_.run("COMMIT");
}

} // namespace kindred::store
